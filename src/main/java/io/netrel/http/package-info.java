/** The routes, the console, and the client that reads them. */
@NullMarked
package io.netrel.http;

import org.jspecify.annotations.NullMarked;
