/**
 * Fetches an inventory from NetBox's REST API.
 *
 * <p>This package is internal: its public classes are not API, and only {@code cli} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code json}, {@code format}, {@code http}, {@code cli.config}.
 */
@NullMarked
package io.netrel.cli.netbox;

import org.jspecify.annotations.NullMarked;
