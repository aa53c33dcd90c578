/** The commands, the daemon's settings, and the wiring of the other packages. */
@NullMarked
package io.netrel.cli;

import org.jspecify.annotations.NullMarked;
