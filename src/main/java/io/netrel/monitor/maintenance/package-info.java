/**
 * Stores a network's planned work, and looks ahead from its live state to find the work that has become unsafe.
 *
 * <p>Start reading at {@link io.netrel.monitor.maintenance.PlannedWork}.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code analysis}, {@code event}, {@code json}, {@code maintenance}, {@code model}, {@code monitor},
 * {@code monitor.assess}, {@code monitor.state}, {@code monitor.store}, {@code task}.
 */
@NullMarked
package io.netrel.monitor.maintenance;

import org.jspecify.annotations.NullMarked;
