/**
 * Events: their JSON form, their order, and the Kafka records that carry them.
 *
 * <p>Start at {@link io.netrel.event.Event}. {@link io.netrel.event.Feed} decodes an input record into events.
 *
 * <p>May use: {@code event.feed}, {@code json}, {@code maintenance}, {@code model}.
 */
@NullMarked
package io.netrel.event;

import org.jspecify.annotations.NullMarked;
