package io.netrel.monitor;

import static io.netrel.monitor.EventHistory.NETWORK;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Event;
import io.netrel.json.ElementDraft;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.monitor.EventHistory.Delivery;
import io.netrel.monitor.EventHistory.EventStep;
import io.netrel.monitor.EventHistory.Step;
import io.netrel.monitor.EventHistory.TopologyStep;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The reference model for following links through edits: real cables, each up or down, and an inventory that an
 * operator keeps of them. It matches nothing, because it knows which row is which cable. It gives the events that the
 * operator and the monitors would send.
 */
final class Plant {
    private static final int SITES = 4;

    /** The sites that each cable joins. Three join the first two sites, and two the next two. */
    private static final int[][] ENDS = {{0, 1}, {0, 1}, {0, 1}, {1, 2}, {1, 2}, {2, 3}, {3, 0}};

    enum Action {
        REPORT_DOWN,
        REPORT_UP,
        RENAME,
        DROP_ID,
        SWAP_ROWS,
        SWAP_ENDS,
        DELETE_ROW,
        RENUMBER_SITES,
        SWAP_IDS,
        RESTORE_ROW,
        REMOVE_THEN_UPSERT,
        UPSERT_THEN_REMOVE
    }

    /** An action on the rows at these positions, modulo their number. */
    record Move(Action action, int row, int otherRow, List<Delivery> deliveries, List<Delivery> otherDeliveries) {}

    private static final class Cable {
        int number;
        String id;
        boolean isReversed;
        boolean down;
    }

    private final boolean statesPorts;
    private final int maxReportsPerId;
    private final List<Cable> rows = new ArrayList<>();
    private final List<Cable> deleted = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Integer> reportCounts = new HashMap<>();
    private int siteShift;

    /** With {@code statesPorts} the parallel cables have ports. Otherwise only their probabilities differ. */
    Plant(boolean statesPorts, int maxReportsPerId, List<Delivery> first, List<Move> moves) {
        this.statesPorts = statesPorts;
        this.maxReportsPerId = maxReportsPerId;
        for (int number = 0; number < ENDS.length; number++) {
            rows.add(new Cable());
            rows.get(number).number = number;
        }
        publish(first);
        moves.forEach(this::apply);
    }

    EventHistory history() {
        return new EventHistory(steps);
    }

    /** Returns the present ids of the cables that are down. */
    List<String> down() {
        return rows.stream()
                .filter(cable -> cable.down)
                .map(cable -> linkOf(cable).id())
                .toList();
    }

    @Override
    public String toString() {
        return history().toString();
    }

    private void apply(Move move) {
        Cable cable = rows.get(move.row() % rows.size());
        Cable other = rows.get(move.otherRow() % rows.size());
        switch (move.action()) {
            case REPORT_DOWN, REPORT_UP -> report(cable, move.action() == Action.REPORT_DOWN, move.deliveries());
            case REMOVE_THEN_UPSERT, UPSERT_THEN_REMOVE -> renameByEvents(cable, move);
            default -> {
                edit(move.action(), cable, other);
                publish(move.deliveries());
            }
        }
    }

    private void edit(Action action, Cable cable, Cable other) {
        switch (action) {
            case RENAME -> cable.id = "name-" + steps.size();
            case DROP_ID -> cable.id = null;
            case SWAP_ROWS -> Collections.swap(rows, rows.indexOf(cable), rows.indexOf(other));
            case SWAP_ENDS -> cable.isReversed = !cable.isReversed;
            case RENUMBER_SITES -> siteShift++;
            case SWAP_IDS -> {
                String id = cable.id;
                cable.id = other.id;
                other.id = id;
            }
            case DELETE_ROW -> {
                if (rows.size() > 1) {
                    rows.remove(cable);
                    deleted.add(cable);
                }
            }
            case RESTORE_ROW -> {
                if (!deleted.isEmpty()) {
                    rows.add(rows.indexOf(other), deleted.remove(0));
                }
            }
            default -> throw new IllegalArgumentException(action + " is no edit of the file");
        }
    }

    private void report(Cable cable, boolean down, List<Delivery> deliveries) {
        String id = linkOf(cable).id();
        if (reportCounts.merge(id, deliveries.size(), Integer::sum) <= maxReportsPerId) {
            cable.down = down;
            steps.add(new EventStep(new Event.State(NETWORK, ElementRef.link(id), down), deliveries));
        }
    }

    /** An upsert that adds a row without ports beside another could be a new cable, so this takes rows with ports. */
    private void renameByEvents(Cable cable, Move move) {
        if (cable.id == null || (move.action() == Action.UPSERT_THEN_REMOVE && !hasPorts(cable))) {
            return;
        }
        Step removal = new EventStep(new Event.Remove(NETWORK, ElementRef.link(cable.id)), move.deliveries());
        cable.id = "name-" + steps.size();
        Step upsert = new EventStep(new Event.Upsert(NETWORK, ElementDraft.of(linkOf(cable))), move.otherDeliveries());
        steps.addAll(move.action() == Action.REMOVE_THEN_UPSERT ? List.of(removal, upsert) : List.of(upsert, removal));
    }

    private void publish(List<Delivery> deliveries) {
        steps.add(new TopologyStep(inventory(), List.of(deliveries)));
    }

    private Link linkOf(Cable cable) {
        return inventory().links().get(rows.indexOf(cable));
    }

    private boolean hasPorts(Cable cable) {
        return statesPorts && cable.number < 5;
    }

    private Topology inventory() {
        ObjectNode file = Json.object().put("network", NETWORK);
        ArrayNode nodes = file.putArray("nodes");
        for (int site = 0; site < SITES; site++) {
            nodes.addObject().put("id", siteId(site)).put("name", "site-" + site);
        }
        ArrayNode links = file.putArray("links");
        for (Cable cable : rows) {
            ObjectNode row = links.addObject().put("probability", 0.9 + cable.number / 100.0);
            Json.putText(row, "id", cable.id);
            for (int end = 0; end < 2; end++) {
                String field = (end == 0) == cable.isReversed ? "to" : "from";
                row.put(field, siteId(ENDS[cable.number][end]));
                Json.putText(row, field + "_interface", hasPorts(cable) ? "e" + end + "/" + cable.number : null);
            }
        }
        return TopologyJson.read(file);
    }

    private String siteId(int site) {
        return String.valueOf((site + siteShift) % SITES);
    }
}
