package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.model.BadInputException;
import io.netrel.model.Coordinates;

/** Gives nodes their coordinates. No figure depends on them, so one that is wrong is noted and not refused. */
final class Positions {
    private Positions() {}

    /** Sets the position of a node of the draft. Both texts are empty if it has none. */
    static void set(ObjectNode node, String latitude, String longitude, TopologyDraft draft) {
        if (latitude.isEmpty() && longitude.isEmpty()) {
            return;
        }
        String reason;
        try {
            Coordinates position = new Coordinates(parse(latitude), parse(longitude));
            if (position.latitude() != 0 || position.longitude() != 0) {
                node.put("latitude", position.latitude()).put("longitude", position.longitude());
                return;
            }
            reason = "0, 0 stands for an unknown place";
        } catch (NumberFormatException | BadInputException e) {
            reason = "it is not a latitude and a longitude in degrees";
        }
        draft.remarks()
                .skipped(draft.locationOf(node), "position", node.path("id").asText(), reason);
    }

    private static double parse(String degrees) {
        return Double.parseDouble(degrees.replace(',', '.'));
    }
}
