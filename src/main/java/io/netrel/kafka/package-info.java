/**
 * Starts and restarts the stream from the input topics to results and alerts. It also has the embedded broker, and the
 * clients with which commands send events and read alerts.
 *
 * <p>Start reading at {@link io.netrel.kafka.Pipeline}.
 *
 * <p>May use: {@code task}, {@code model}, {@code json}, {@code event}, {@code monitor}, {@code kafka.client},
 * {@code kafka.recovery}, {@code kafka.status}, {@code kafka.stream}.
 */
@NullMarked
package io.netrel.kafka;

import org.jspecify.annotations.NullMarked;
