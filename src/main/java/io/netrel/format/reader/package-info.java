/**
 * Reads netrel's own format and plain tables, and has the code that all formats share. Each sub-package reads the files
 * of one kind of system.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code format.report}, {@code format.source}, {@code format.table},
 * {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.reader;

import org.jspecify.annotations.NullMarked;
