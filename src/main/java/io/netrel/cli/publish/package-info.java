/**
 * The subcommands of {@code publish} that send events, and their report of what became of an event.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code json}, {@code event}, {@code format}, {@code monitor}, {@code kafka}, {@code http},
 * {@code cli.config}, {@code cli.client}.
 */
@NullMarked
package io.netrel.cli.publish;

import org.jspecify.annotations.NullMarked;
