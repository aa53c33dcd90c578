/**
 * One class for each command, and the options that the commands share.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code classic}, {@code analysis}, {@code json}, {@code event}, {@code format},
 * {@code monitor}, {@code kafka}, {@code cli.output}, {@code cli.config}, {@code cli.daemon}, {@code cli.client},
 * {@code cli.netbox}, {@code cli.publish}.
 */
@NullMarked
package io.netrel.cli.command;

import org.jspecify.annotations.NullMarked;
