/** The daemon's Prometheus metrics. */
@NullMarked
package io.netrel.metrics;

import org.jspecify.annotations.NullMarked;
