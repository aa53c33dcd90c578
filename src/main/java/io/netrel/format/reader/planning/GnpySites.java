package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.table.CellGrid;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Decides which sites of GNPy's sheets are nodes, and joins the spans through the others into links.
 *
 * <p>It types the sites as GNPy's {@code convert.py} does: one that is neither ROADM nor FUSED is an in-line amplifier
 * if it has two spans, and else a ROADM.
 */
final class GnpySites {
    private final List<GnpySpan> spans;
    private final @Nullable GnpySheet nodesSheet;
    private final TopologyDraft draft;
    private final Remarks remarks;
    private final Map<String, List<GnpySpan>> spansBySite = new LinkedHashMap<>();
    private final Set<String> nodes = new TreeSet<>();
    /** The amplifiers and splices that no link has passed yet, with their rows. */
    private final Map<String, SourceLocation> inlineSites = new LinkedHashMap<>();

    private final SharedCables cables = new SharedCables();

    GnpySites(List<GnpySpan> spans, @Nullable GnpySheet nodesSheet, TopologyDraft draft) {
        this.spans = spans;
        this.nodesSheet = nodesSheet;
        this.draft = draft;
        remarks = draft.remarks();
        for (GnpySpan span : spans) {
            for (String site : List.of(span.from(), span.to())) {
                spansBySite.computeIfAbsent(site, any -> new ArrayList<>()).add(span);
            }
        }
    }

    void addNodesAndLinks() {
        if (nodesSheet != null) {
            readNodes(nodesSheet);
        }
        spansBySite.forEach((site, own) -> {
            if (!inlineSites.containsKey(site) && !nodes.contains(site)) {
                addUnlistedNode(site, own);
            }
        });
        if (nodesSheet != null && nodes.isEmpty()) {
            throw nodesSheet.input().fault("no site is a ROADM; write ROADM under Type for the sites that are nodes");
        }
        spans.stream()
                .filter(span -> nodes.contains(span.from()) && nodes.contains(span.to()))
                .forEach(span ->
                        cables.add(draft.addItem("links", span.location()).setAll(span.fields()), span.cableIds()));
        // The order of names, and not of rows, decides the ends and the ids of the links that have several spans.
        for (String node : nodes) {
            spansAt(node).stream()
                    .sorted(Comparator.comparing(span -> span.otherEnd(node)))
                    .forEachOrdered(span -> addLinkThrough(node, span));
        }
        inlineSites.forEach((site, location) ->
                remarks.suspect(location, "site", site, "it is on a ring with no ROADM, and is left out"));
        cables.addGroups(draft);
    }

    private void readNodes(GnpySheet sheet) {
        for (CellGrid.Row row : sheet.rows()) {
            String site = sheet.cell(row, "city");
            if (site.isEmpty()) {
                remarks.skipped(row.location(), "row", null, "City is empty");
            } else if (nodes.contains(site) || inlineSites.containsKey(site)) {
                throw row.location().fault("the sheet Nodes has the city " + Text.quote(site) + " twice");
            } else if (isInline(site, sheet.cell(row, "type").toUpperCase(Locale.ROOT), row.location())) {
                inlineSites.put(site, row.location());
            } else {
                Positions.set(
                        addNode(site, row.location()),
                        sheet.cell(row, "latitude"),
                        sheet.cell(row, "longitude"),
                        draft);
            }
        }
    }

    private boolean isInline(String site, String type, SourceLocation location) {
        List<GnpySpan> own = spansAt(site);
        if (own.isEmpty()) {
            remarks.suspect(location, "site", site, "the sheet Links does not name it");
            return false;
        } else if (type.equals("ROADM")) {
            return false;
        } else if (own.size() > 2 && type.equals("FUSED")) {
            throw location.fault("the FUSED site " + Text.quote(site) + " has " + own.size() + " links, so it is not"
                    + " known which are spliced together; make it one site for each splice, or a ROADM");
        } else if (own.size() != 2) {
            remarks.assumed(location, "site", site, "it is a ROADM, as only a site with two links can be in line");
            return false;
        } else if (own.stream().anyMatch(GnpySpan::hasOwnFields)) {
            remarks.assumed(
                    location, "in-line site", site, "it is a node, as its spans have columns that GNPy has not");
            return false;
        }
        if (!type.equals("ILA") && !type.equals("FUSED")) {
            remarks.assumed(
                    location,
                    "site",
                    site,
                    "it is an amplifier, as in GNPy: it has two links and no known Type. Write ROADM to make it a node");
        }
        return true;
    }

    private void addUnlistedNode(String site, List<GnpySpan> own) {
        SourceLocation location = own.get(0).location();
        addNode(site, location);
        if (nodesSheet != null) {
            remarks.suspect(location, "site", site, "the sheet Nodes does not list it, so it is added as a node");
        } else if (own.size() == 2) {
            remarks.assumed(
                    location, "site", site, "it is a node and not an amplifier, which only the sheet Nodes tells");
        }
    }

    private ObjectNode addNode(String site, SourceLocation location) {
        nodes.add(site);
        return draft.addItem("nodes", location).put("id", site);
    }

    /** Adds the link that starts with this span, if the span leads to an in-line site that no link has passed. */
    private void addLinkThrough(String node, GnpySpan first) {
        List<GnpySpan> path = new ArrayList<>(List.of(first));
        String site = first.otherEnd(node);
        for (SourceLocation row = inlineSites.remove(site); row != null; row = inlineSites.remove(site)) {
            remarks.merged(row, "site", site, "an amplifier or a splice is a part of its link");
            List<GnpySpan> both = spansAt(site);
            GnpySpan next = both.get(both.get(0).equals(path.get(path.size() - 1)) ? 1 : 0);
            path.add(next);
            site = next.otherEnd(site);
        }
        if (path.size() == 1) {
            return;
        }
        if (site.equals(node)) {
            remarks.suspect(first.location(), "link", node, "it leads back to where it starts, and is left out");
            return;
        }
        ObjectNode link =
                draft.addItem("links", first.location()).put("from", node).put("to", site);
        Set<String> cableIds = new HashSet<>();
        path.forEach(span -> cableIds.addAll(span.cableIds()));
        cables.add(link, cableIds);
        if (path.stream().allMatch(span -> span.fields().has("length_km"))) {
            link.put(
                    "length_km",
                    path.stream()
                            .map(GnpySites::lengthOf)
                            .reduce(BigDecimal.ZERO, BigDecimal::add)
                            .doubleValue());
        }
    }

    private static BigDecimal lengthOf(GnpySpan span) {
        BigDecimal length = new BigDecimal(span.fields().path("length_km").asText());
        if (length.signum() < 0) {
            throw span.location().fault("the distance must not be negative");
        }
        return length;
    }

    private List<GnpySpan> spansAt(String site) {
        return spansBySite.getOrDefault(site, List.of());
    }
}
