/**
 * Decides from the graph alone whether targets hold, and which single failures would end that. It compiles nothing and
 * bounds its work, so it serves networks of any size.
 *
 * <p>This package is internal: its public classes are not API, and only {@code engine} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code engine.graph}.
 */
@NullMarked
package io.netrel.engine.structure;

import org.jspecify.annotations.NullMarked;
