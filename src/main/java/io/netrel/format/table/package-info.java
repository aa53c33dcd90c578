/**
 * Interprets tables: their rows, column titles, numbers and units.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.table;

import org.jspecify.annotations.NullMarked;
