/** The live network and its alert rules: plain objects with an injected clock. */
@NullMarked
package io.netrel.monitor;

import org.jspecify.annotations.NullMarked;
