/**
 * Parses an input file as text, as a JSON or YAML tree, or as a grid of cells, and names the kinds of file that
 * netrel cannot read.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code format.table}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.source;

import org.jspecify.annotations.NullMarked;
