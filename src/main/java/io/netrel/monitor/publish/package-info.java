/**
 * Turns assessments into alerts, results and the views that readers get.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code history}, {@code json}, {@code maintenance}, {@code model}, {@code monitor},
 * {@code monitor.assess}, {@code monitor.incident}, {@code monitor.maintenance}, {@code monitor.state},
 * {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.publish;

import org.jspecify.annotations.NullMarked;
