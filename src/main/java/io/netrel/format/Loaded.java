package io.netrel.format;

import io.netrel.model.Topology;
import java.nio.file.Path;
import java.util.List;

/**
 * A topology, and how it was read.
 *
 * @param files every file that it came from
 * @param notes what was left out or assumed, which the user must be told
 */
public record Loaded(Topology topology, List<Path> files, List<String> notes) {}
