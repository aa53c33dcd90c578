/**
 * Orders the revisions of notices, and finds until when each one holds.
 *
 * <p>This package is internal: its public classes are not API, and only {@code maintenance} and its sub-packages use
 * them.
 *
 * <p>May use: {@code maintenance.recurrence}, {@code model}.
 */
@NullMarked
package io.netrel.maintenance.revision;

import org.jspecify.annotations.NullMarked;
