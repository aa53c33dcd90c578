/**
 * The compiled join tree, and the bounds and estimates built on it.
 *
 * <p>{@code Planner} arranges a {@code Graph} as a {@code JoinTree}; {@code CircuitBuilder} compiles the tables that
 * the goals need into a {@code Circuit}; {@code Tables} holds their values. Only {@code CompiledShape},
 * {@code LiveShape} and {@code MonteCarlo} are used from outside.
 */
@NullMarked
package io.netrel.engine;

import org.jspecify.annotations.NullMarked;
