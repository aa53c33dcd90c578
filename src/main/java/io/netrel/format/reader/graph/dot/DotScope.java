package io.netrel.format.reader.graph.dot;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The graph or one of its subgraphs, with the attributes and defaults that have been set in it so far. */
final class DotScope {
    final @Nullable DotScope parent;
    final int depth;
    final Map<String, DotToken> attributes = new HashMap<>();
    final Map<String, DotToken> nodeDefaults = new LinkedHashMap<>();
    final Map<String, DotToken> edgeDefaults = new LinkedHashMap<>();
    /** The nodes in this scope and in those inside it. */
    final Set<String> members = new LinkedHashSet<>();

    final Map<String, DotScope> subgraphsByName = new HashMap<>();

    DotScope(@Nullable DotScope parent) {
        this.parent = parent;
        depth = parent == null ? 0 : parent.depth + 1;
    }

    /** Returns a new map of the defaults that hold here. Those of an inner scope replace those of an outer one. */
    Map<String, DotToken> inherited(Function<DotScope, Map<String, DotToken>> defaults) {
        Map<String, DotToken> all = parent == null ? new LinkedHashMap<>() : parent.inherited(defaults);
        all.putAll(defaults.apply(this));
        return all;
    }
}
