/**
 * Importances, the frequency of outages, likeliest cuts and single points of failure.
 *
 * <p>This package is internal: its public classes are not API, and only {@code engine} and its sub-packages use them.
 *
 * <p>May use: {@code model}, {@code engine.graph}, {@code engine.state}, {@code engine.circuit}.
 */
@NullMarked
package io.netrel.engine.explain;

import org.jspecify.annotations.NullMarked;
