/**
 * Turns notices of planned work into windows on a network, and finds what those windows put at risk. The commands and
 * the daemon share it.
 *
 * <p>This package is internal: its public classes are not API.
 *
 * <p>May use: {@code analysis}, {@code json}, {@code maintenance.recurrence}, {@code maintenance.revision},
 * {@code model}.
 */
@NullMarked
package io.netrel.maintenance;

import org.jspecify.annotations.NullMarked;
