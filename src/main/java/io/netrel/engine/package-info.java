/**
 * Computes the reliability of connectivity targets: exactly on a compiled join tree, and as certified bounds or an
 * estimate where that tree is too wide.
 *
 * <p>Start at {@link io.netrel.engine.CompiledShape}, which plans and compiles a network.
 * {@link io.netrel.engine.LiveShape} holds its values and takes events. {@code docs/engine.md} follows a small network
 * through every step, and defines the vocabulary. {@link io.netrel.engine.TargetStructure} asks the graph alone.
 *
 * <p>May use: {@code model}, {@code engine.graph}, {@code engine.state}, {@code engine.plan}, {@code engine.circuit},
 * {@code engine.bounds}, {@code engine.explain}, {@code engine.structure}.
 */
@NullMarked
package io.netrel.engine;

import org.jspecify.annotations.NullMarked;
