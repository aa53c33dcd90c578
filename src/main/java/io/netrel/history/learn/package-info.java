/**
 * Estimates failure rates and repair times from a history, and finds candidate risk groups. Start at {@link
 * io.netrel.history.learn.Learnt}.
 *
 * <p>This package is internal: its public classes are not API, and only {@code history} uses them.
 *
 * <p>May use: {@code history}, {@code json}, {@code maintenance}, {@code model}.
 */
@NullMarked
package io.netrel.history.learn;

import org.jspecify.annotations.NullMarked;
