/**
 * Builds and stops the daemon, sets up its log, and watches its topology files and its folder of notices.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code task}, {@code model}, {@code json}, {@code maintenance},
 * {@code event}, {@code format}, {@code monitor}, {@code kafka},
 * {@code metrics}, {@code alertmanager}, {@code http}, {@code cli.config}, {@code cli.netbox}.
 */
@NullMarked
package io.netrel.cli.daemon;

import org.jspecify.annotations.NullMarked;
