/** Immutable topologies, targets, probabilities and results. */
@NullMarked
package io.netrel.model;

import org.jspecify.annotations.NullMarked;
