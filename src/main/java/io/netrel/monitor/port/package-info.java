/**
 * Matches the ports that feeds report to the ends of links.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code model}, {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.port;

import org.jspecify.annotations.NullMarked;
