package io.netrel.maintenance;

import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.List;

/**
 * One span of planned work on a network, from {@code start} until just before {@code end}.
 *
 * @param id the id of its notice, which the windows of a series share
 * @param provider empty if there is none
 * @param description empty if there is none
 * @param elements what it takes out, sorted. All are in the network; there are none if nothing of the notice matches
 */
public record Window(
        String id, String provider, String description, Instant start, Instant end, List<ElementRef> elements) {
    public boolean covers(Instant time) {
        return !time.isBefore(start) && time.isBefore(end);
    }
}
