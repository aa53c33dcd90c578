/**
 * Groups a network's firing alerts into incidents, words them, and decides when they page.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code json}, {@code maintenance}, {@code model}, {@code monitor}, {@code monitor.assess},
 * {@code monitor.maintenance}, {@code monitor.state}, {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.incident;

import org.jspecify.annotations.NullMarked;
