/**
 * Keeps the reports and edits of a network's past: packed in memory, and written through to the stored state.
 *
 * <p>This package is internal: its public classes are not API, and only {@code monitor} and its sub-packages use them.
 *
 * <p>May use: {@code event}, {@code history}, {@code json}, {@code model}, {@code monitor}, {@code monitor.store}.
 */
@NullMarked
package io.netrel.monitor.history;

import org.jspecify.annotations.NullMarked;
