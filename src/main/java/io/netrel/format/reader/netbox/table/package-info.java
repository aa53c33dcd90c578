/**
 * Reads tables of cables, as NetBox exports and imports them.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code format.reader}, {@code format.reader.netbox.cabling}, {@code
 * format.source}, {@code format.table}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.reader.netbox.table;

import org.jspecify.annotations.NullMarked;
