/**
 * Reads and writes topology files, and reads notices of planned work. Each format of topology is first
 * converted to netrel's JSON form, so that one reader validates them all.
 *
 * <p>Start at {@link io.netrel.format.TopologyFiles} or {@link io.netrel.format.NoticeFiles}.
 *
 * <p>May use: {@code format.calendar}, {@code format.draft}, {@code format.reader}, {@code format.reader.containerlab},
 * {@code format.reader.discovery}, {@code format.reader.graph}, {@code format.reader.netbox},
 * {@code format.reader.planning}, {@code format.source}, {@code json}, {@code model}.
 */
@NullMarked
package io.netrel.format;

import org.jspecify.annotations.NullMarked;
