/**
 * The daemon's Prometheus metrics.
 *
 * <p>Start reading at {@link io.netrel.metrics.DaemonMetrics}.
 *
 * <p>May use: {@code task}, {@code model}, {@code analysis}, {@code maintenance}, {@code history}, {@code monitor}.
 */
@NullMarked
package io.netrel.metrics;

import org.jspecify.annotations.NullMarked;
