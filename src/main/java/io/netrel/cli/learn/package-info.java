/**
 * {@code netrel learn}: prints the figures that a history gives, and writes a topology that has them.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code json}, {@code format}, {@code history}, {@code cli.output}, {@code cli.command},
 * {@code cli.history}.
 */
@NullMarked
package io.netrel.cli.learn;

import org.jspecify.annotations.NullMarked;
