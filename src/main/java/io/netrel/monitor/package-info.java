/**
 * Keeps live networks up to date with their events, evaluates them and raises alerts. The classes are plain objects
 * with an injected clock, and do not depend on Kafka.
 *
 * <p>Start reading at {@link io.netrel.monitor.Monitor}. For each network it runs four steps, each in a sub-package:
 * store the event, apply it to the network's state, assess that state, and publish what has changed. The state follows
 * elements through edits with {@code lineage}, and matches ports to links with {@code port}. Alerts are grouped by
 * {@code incident}.
 *
 * <p>May use: {@code analysis}, {@code event}, {@code json}, {@code model},
 * {@code monitor.assess}, {@code monitor.incident}, {@code monitor.maintenance}, {@code monitor.publish}, {@code monitor.replay},
 * {@code monitor.state}, {@code monitor.store}, {@code monitor.inspect}.
 */
@NullMarked
package io.netrel.monitor;

import org.jspecify.annotations.NullMarked;
