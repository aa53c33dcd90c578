/**
 * The command line: {@code main}, the exit status, and in the sub-packages the commands, the settings and the wiring of
 * the daemon.
 *
 * <p>Start reading at {@link io.netrel.cli.Netrel}, which lists the commands.
 *
 * <p>May use: {@code model}, {@code kafka}, {@code cli.output}, {@code cli.config}, {@code cli.daemon},
 * {@code cli.command}, {@code cli.check}, {@code cli.history}, {@code cli.maintenance}, {@code cli.learn},
 * {@code cli.demo}.
 */
@NullMarked
package io.netrel.cli;

import org.jspecify.annotations.NullMarked;
