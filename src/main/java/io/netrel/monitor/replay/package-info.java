/**
 * Rebuilds the past of a network from its events, by the rules of the live state.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code history}, {@code json}, {@code maintenance}, {@code model}, {@code monitor},
 * {@code monitor.history}, {@code monitor.lineage}, {@code monitor.state}, {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.replay;

import org.jspecify.annotations.NullMarked;
