/**
 * What {@code Inspector} keeps between requests: an evaluator for each network, and the answers that it has given.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code analysis}, {@code model}, {@code monitor}.
 */
@NullMarked
package io.netrel.monitor.inspect;

import org.jspecify.annotations.NullMarked;
