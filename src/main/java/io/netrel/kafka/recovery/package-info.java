/**
 * Detects and recovers from lost records, lost topics and hanging transactions.
 *
 * <p>This package is internal: its public classes are not API, and only {@code kafka} and its sub-packages use them.
 *
 * <p>May use: {@code history}, {@code monitor}, {@code kafka}, {@code kafka.client}.
 */
@NullMarked
package io.netrel.kafka.recovery;

import org.jspecify.annotations.NullMarked;
