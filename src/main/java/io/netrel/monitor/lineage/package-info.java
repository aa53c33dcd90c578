/**
 * Follows each link, node and risk group through the edits of its network, so that a report stays with what it was
 * about when an id changes or passes to another element.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code json}, {@code model}, {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.lineage;

import org.jspecify.annotations.NullMarked;
