/**
 * {@code netrel check}: reports what was understood of a topology, what looks wrong in it, and what an edit does.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code engine}, {@code json}, {@code format}, {@code cli.output}, {@code cli.config}, {@code cli.client},
 * {@code cli.command}, {@code cli.check.finding}, {@code cli.check.edit}.
 */
@NullMarked
package io.netrel.cli.check;

import org.jspecify.annotations.NullMarked;
