/**
 * Pushes the daemon's incidents, alerts and heartbeat to each replica of Alertmanager.
 *
 * <p>Start reading at {@link io.netrel.alertmanager.Alertmanager}.
 *
 * <p>May use: {@code task}, {@code model}, {@code json}, {@code monitor}.
 */
@NullMarked
package io.netrel.alertmanager;

import org.jspecify.annotations.NullMarked;
