package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Puts the links that have the same cable id in a risk group. */
final class SharedCables {
    private final Map<String, List<ObjectNode>> linksByCable = new TreeMap<>();

    void add(ObjectNode link, Set<String> cableIds) {
        cableIds.forEach(
                id -> linksByCable.computeIfAbsent(id, any -> new ArrayList<>()).add(link));
    }

    void addGroups(TopologyDraft draft) {
        linksByCable.forEach((id, links) -> {
            if (links.size() > 1) {
                SourceLocation location = draft.locationOf(links.get(1));
                draft.addSharedFate("cable:" + id, location);
                links.forEach(link -> link.withArrayProperty("risk_groups").add("cable:" + id));
                draft.remarks().assumed(location, "cable id", id, "the links with the same id share a cable");
            }
        });
    }
}
