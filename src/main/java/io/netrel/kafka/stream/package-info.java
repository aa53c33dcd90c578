/**
 * The Kafka Streams topology, its two processors, the instance that runs them, and the journal of what became of their
 * records.
 *
 * <p>This package is internal: its public classes are not API, and only {@code kafka} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code json}, {@code event}, {@code history}, {@code monitor}, {@code kafka},
 * {@code kafka.client}, {@code kafka.recovery}, {@code kafka.status}.
 */
@NullMarked
package io.netrel.kafka.stream;

import org.jspecify.annotations.NullMarked;
