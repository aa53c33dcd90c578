/**
 * {@code netrel report}, and the options by which a command gets a network's past from a file or from the daemon.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code json}, {@code maintenance}, {@code event}, {@code format}, {@code history},
 * {@code monitor}, {@code http}, {@code cli.output}, {@code cli.config}, {@code cli.client}, {@code cli.command}.
 */
@NullMarked
package io.netrel.cli.history;

import org.jspecify.annotations.NullMarked;
