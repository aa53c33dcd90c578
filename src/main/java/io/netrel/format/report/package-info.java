/**
 * Decides which reports, such as a device's and its neighbour's, are about the same device and the same link.
 *
 * <p>This package is internal: its public classes are not API, and only {@code format} and its sub-packages use them.
 *
 * <p>May use: {@code format}, {@code format.draft}, {@code format.table}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format.report;

import org.jspecify.annotations.NullMarked;
