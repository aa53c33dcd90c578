/**
 * The forms of background work that the daemon's parts share: a task that repeats whatever it throws, and one that
 * states its cost.
 *
 * <p>This package is internal: its public classes are not API.
 *
 * <p>May use: nothing.
 */
@NullMarked
package io.netrel.task;

import org.jspecify.annotations.NullMarked;
