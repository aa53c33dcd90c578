/**
 * Looks for the usual mistakes of an inventory in a topology that has been read.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code engine}, {@code format}.
 */
@NullMarked
package io.netrel.cli.check.finding;

import org.jspecify.annotations.NullMarked;
