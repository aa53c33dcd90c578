/**
 * Reads notices of planned work: iCalendar, the JSON of circuit-maintenance-parser, and tables.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use
 * them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code format.source}, {@code format.table}, {@code json},
 * {@code maintenance}, {@code model}.
 */
@NullMarked
package io.netrel.format.calendar;

import org.jspecify.annotations.NullMarked;
