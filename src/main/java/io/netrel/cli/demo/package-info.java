/**
 * Runs the daemon on a bundled backbone, with a simulated past, planned work, and live cuts and repairs.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code history}, {@code json}, {@code kafka}, {@code maintenance}, {@code model},
 * {@code monitor}, {@code cli.command}, {@code cli.config}, {@code cli.daemon}, {@code cli.history}.
 */
@NullMarked
package io.netrel.cli.demo;

import org.jspecify.annotations.NullMarked;
