/**
 * Decides from the graph alone whether targets hold, and which single failures would end that. The engine does so only
 * for a network that it has compiled, which needs probabilities and takes minutes on the largest ones.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code format}.
 */
@NullMarked
package io.netrel.cli.check.structure;

import org.jspecify.annotations.NullMarked;
