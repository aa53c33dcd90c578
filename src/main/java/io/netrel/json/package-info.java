/** The model to and from JSON, for files, events, stores and routes alike. */
@NullMarked
package io.netrel.json;

import org.jspecify.annotations.NullMarked;
