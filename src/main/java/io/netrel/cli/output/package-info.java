/**
 * Tables, JSON and progress on the terminal.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code event}, {@code monitor}.
 */
@NullMarked
package io.netrel.cli.output;

import org.jspecify.annotations.NullMarked;
