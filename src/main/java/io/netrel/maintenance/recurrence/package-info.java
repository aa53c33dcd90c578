/**
 * Expands the recurrence rules of RFC 5545 over a period, with bounded work.
 *
 * <p>This package is internal: its public classes are not API, and only {@code maintenance} and its sub-packages use
 * them.
 *
 * <p>May use: {@code model}.
 */
@NullMarked
package io.netrel.maintenance.recurrence;

import org.jspecify.annotations.NullMarked;
