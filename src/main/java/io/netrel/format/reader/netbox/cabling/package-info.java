/**
 * Models cables, ports, panels and circuits as NetBox does, and traces the paths that become links.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format.draft}, {@code format.report}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.reader.netbox.cabling;

import org.jspecify.annotations.NullMarked;
