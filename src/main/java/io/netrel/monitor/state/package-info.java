/**
 * Applies events to one network: its definition, its observations, and the expiry of unused events.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code json}, {@code model}, {@code monitor}, {@code monitor.lineage},
 * {@code monitor.port}, {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.state;

import org.jspecify.annotations.NullMarked;
