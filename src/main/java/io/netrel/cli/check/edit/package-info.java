/**
 * Compares two versions of a network: their elements, and the state of each target.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code engine}, {@code analysis}, {@code json}, {@code cli.check.finding}.
 */
@NullMarked
package io.netrel.cli.check.edit;

import org.jspecify.annotations.NullMarked;
