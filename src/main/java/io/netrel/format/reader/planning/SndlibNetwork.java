package io.netrel.format.reader.planning;

import io.netrel.format.Remark;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.source.InputFile;
import io.netrel.model.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Adds what either syntax of SNDlib says to the draft. A link's capacity is its pre-installed capacity. */
final class SndlibNetwork {
    private record Link(
            SourceLocation location,
            @Nullable String id,
            List<String> ends,
            @Nullable String capacity) {
        List<String> oppositeEnds() {
            return List.of(ends.get(1), ends.get(0));
        }
    }

    private final InputFile input;
    private final TopologyDraft draft;
    private final AttributedGraph graph;
    private final Set<String> nodeIds = new HashSet<>();
    private final List<Link> links = new ArrayList<>();

    SndlibNetwork(InputFile input, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
        graph = new AttributedGraph(input, draft);
    }

    /** The coordinates are empty if the node has none. */
    void addNode(SourceLocation location, String id, String longitude, String latitude) {
        graph.addNode(location, id).attributes().putAll(Map.of("longitude", longitude, "latitude", latitude));
        nodeIds.add(id);
    }

    boolean hasNodes(List<String> ids) {
        return nodeIds.containsAll(ids);
    }

    /** The capacity is empty or zero if none is installed. */
    void addLink(SourceLocation location, @Nullable String id, String from, String to, String capacity) {
        if (links.size() >= Limits.ELEMENTS) {
            throw location.fault("there are more links than the limit of " + Limits.ELEMENTS);
        }
        links.add(new Link(location, id, List.of(from, to), capacity.matches("[0.]*") ? null : capacity));
    }

    void skipDemand(SourceLocation location) {
        draft.remarks().skipped(location, "demand", null, "a demand is traffic and not a link");
    }

    void finish() {
        if (links.isEmpty()) {
            input.note(Remark.Kind.SUSPECT, "it has no links; SNDlib's traffic matrices are files of this kind");
        }
        boolean hasBothDirections = hasBothDirections();
        Map<List<String>, Link> unpaired = new HashMap<>();
        for (Link link : links) {
            Link opposite = hasBothDirections ? unpaired.remove(link.oppositeEnds()) : null;
            if (opposite == null) {
                unpaired.put(link.ends(), link);
                graph.addEdge(link.location(), link.ends().get(0), link.ends().get(1), false)
                        .fields()
                        .put("id", link.id())
                        .put("capacity", link.capacity());
                continue;
            }
            draft.remarks()
                    .merged(
                            link.location(),
                            "link",
                            link.id(),
                            "the file has every link once in each direction; write parallel links in the same direction");
            if (!Objects.equals(link.capacity(), opposite.capacity())) {
                draft.remarks()
                        .suspect(
                                opposite.location(),
                                "link",
                                opposite.id(),
                                "the way back has another capacity, which is not used");
            }
        }
        graph.finish();
    }

    /**
     * Returns true if every link has exactly one opposite. Such a network is meant for SNDlib's directed link model,
     * which only a separate file states. Read as parallel links, it would have redundancy that does not exist.
     */
    private boolean hasBothDirections() {
        Set<List<String>> ends = links.stream().map(Link::ends).collect(Collectors.toSet());
        return links.size() > 2
                && ends.size() == links.size()
                && links.stream().allMatch(link -> ends.contains(link.oppositeEnds()));
    }
}
