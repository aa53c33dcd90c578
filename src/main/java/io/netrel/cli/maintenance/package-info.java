/**
 * {@code netrel maintenance}: checks the notices of planned work against a topology, and suggests windows for more.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code analysis}, {@code json}, {@code maintenance}, {@code event}, {@code format},
 * {@code cli.output}, {@code cli.command}, {@code cli.maintenance.suggest}.
 */
@NullMarked
package io.netrel.cli.maintenance;

import org.jspecify.annotations.NullMarked;
