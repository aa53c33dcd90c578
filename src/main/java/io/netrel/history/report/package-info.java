/**
 * Measures each target's outages by replaying a history over the graph, and finds their causes. Start at
 * {@link io.netrel.history.report.DowntimeMeter}.
 *
 * <p>This package is internal: its public classes are not API.
 *
 * <p>May use: {@code analysis}, {@code history}, {@code json}, {@code maintenance}, {@code model}.
 */
@NullMarked
package io.netrel.history.report;

import org.jspecify.annotations.NullMarked;
