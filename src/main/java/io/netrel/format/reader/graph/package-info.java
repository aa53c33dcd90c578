/**
 * Reads the files of drawing programs and graph libraries.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code format.reader}, {@code format.reader.graph.content},
 * {@code format.reader.graph.dot}, {@code format.source}, {@code format.table}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.reader.graph;

import org.jspecify.annotations.NullMarked;
