/**
 * Finds the safest windows for a piece of work, within the allowed hours and among the other planned work.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code maintenance}.
 */
@NullMarked
package io.netrel.cli.maintenance.suggest;

import org.jspecify.annotations.NullMarked;
