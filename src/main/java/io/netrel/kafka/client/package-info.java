/**
 * Configures and opens Kafka's plain clients, names and creates topics, and finds the causes of the clients' failures.
 *
 * <p>This package is internal: its public classes are not API, and only {@code kafka} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code json}, {@code event}, {@code kafka}.
 */
@NullMarked
package io.netrel.kafka.client;

import org.jspecify.annotations.NullMarked;
