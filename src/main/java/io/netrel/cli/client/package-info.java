/**
 * Asks a running daemon over HTTP on behalf of a command, and reports its status.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code json}, {@code monitor}, {@code http}, {@code cli.output}, {@code cli.config}.
 */
@NullMarked
package io.netrel.cli.client;

import org.jspecify.annotations.NullMarked;
