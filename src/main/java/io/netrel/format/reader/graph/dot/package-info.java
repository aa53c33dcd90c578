/**
 * Parses the DOT language into nodes and edges with attributes, as Graphviz does.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format.draft}, {@code format.source}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.reader.graph.dot;

import org.jspecify.annotations.NullMarked;
