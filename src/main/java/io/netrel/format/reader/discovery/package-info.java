/**
 * Reads what devices report about their neighbours: LLDP and CDP tables, lldpctl, LibreNMS and Batfish. It also
 * reads Gephi's pair of tables.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code format.reader}, {@code format.report},
 * {@code format.source}, {@code format.table}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.reader.discovery;

import org.jspecify.annotations.NullMarked;
