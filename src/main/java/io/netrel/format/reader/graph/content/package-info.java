/**
 * What a graph file holds, whatever its syntax, and the rules that turn its shapes and lines into nodes and links.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format.draft}, {@code format.reader}, {@code format.source}, {@code format.table},
 * {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.reader.graph.content;

import org.jspecify.annotations.NullMarked;
