/**
 * Answers questions about the past of a network: its outages, its measured availability, and the failure rates of its
 * elements. The commands and the daemon share it.
 *
 * <p>This package is internal: its public classes are not API.
 *
 * <p>May use: {@code analysis}, {@code json}, {@code maintenance}, {@code model}, {@code history.learn},
 * {@code history.report}.
 */
@NullMarked
package io.netrel.history;

import org.jspecify.annotations.NullMarked;
