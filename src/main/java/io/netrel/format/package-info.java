/**
 * Reads and writes topology files. Each format is first converted to netrel's JSON form, so that one reader validates
 * them all.
 *
 * <p>Start at {@link io.netrel.format.TopologyFiles}.
 *
 * <p>May use: {@code format.draft}, {@code format.reader}, {@code format.reader.containerlab},
 * {@code format.reader.discovery}, {@code format.reader.graph}, {@code format.reader.netbox},
 * {@code format.reader.planning}, {@code format.source}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format;

import org.jspecify.annotations.NullMarked;
