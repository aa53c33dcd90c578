/**
 * Tracks which partitions this replica owns, how far it lags behind its input, and whether it is ready.
 *
 * <p>This package is internal: its public classes are not API, and only {@code kafka} and its sub-packages use them.
 *
 * <p>May use: {@code history}, {@code maintenance}, {@code model}, {@code event}, {@code monitor}, {@code kafka}, {@code kafka.client}.
 */
@NullMarked
package io.netrel.kafka.status;

import org.jspecify.annotations.NullMarked;
