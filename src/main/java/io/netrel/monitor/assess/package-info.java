/**
 * Evaluates a revision of a network on a worker thread, and finds the alert conditions that it meets, with their
 * causes and repairs.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code task}, {@code analysis}, {@code json}, {@code model}, {@code monitor}, {@code monitor.state},
 * {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.assess;

import org.jspecify.annotations.NullMarked;
