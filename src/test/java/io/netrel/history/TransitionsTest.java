package io.netrel.history;

import static io.netrel.monitor.Replays.at;
import static io.netrel.monitor.Replays.link;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.monitor.Replays;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransitionsTest {
    private static final History HISTORY = Replays.file(
            link(0, "z", "down"),
            link(1, "y", "down"),
            link(1, "x", "down"),
            link(1, "z", "up"),
            link(2, "y", "remove"),
            link(2, "x", "up"),
            link(3, "x", "down"),
            link(9, "x", "up"));

    @Test
    void pagesOfAnySizeListEachItemOnce() {
        for (int limit = 1; limit <= 8; limit++) {
            List<String> transitions = new ArrayList<>();
            List<String> changes = new ArrayList<>();
            String cursor = null;
            do {
                JsonNode page = Transitions.page(HISTORY, at(0), at(9), null, cursor, limit);
                assertThat(page.path("transitions").size()).isLessThanOrEqualTo(limit);
                page.path("transitions")
                        .forEach(item -> transitions.add(item.path("link").asText() + " "
                                + item.path("state").asText()));
                page.path("definition_changes").forEach(time -> changes.add(time.asText()));
                cursor = page.path("next").textValue();
            } while (cursor != null);
            assertThat(transitions).containsExactly("z down", "x down", "y down", "z up", "x up", "x down");
            assertThat(changes).containsExactly(at(2).toString());
        }
    }

    @Test
    void aPageMayBeOfOneElementAndNamesItsGaps() {
        assertThat(Transitions.page(HISTORY, at(-60), at(2), ElementRef.link("y"), null, 9))
                .isEqualTo(Json.parse("""
                {"network": "n", "transitions": [{"time": "2026-03-01T10:00:01Z", "link": "y", "state": "down"}],
                 "definition_changes": [], "next": null,
                 "no_data": [{"from": "2026-03-01T09:59:00Z", "to": "2026-03-01T10:00:00Z", "reason": "before the first event"}]}"""));
    }

    @Test
    void aMadeUpCursorIsRefused() {
        for (String cursor : List.of("", "7", "x_1", at(1) + "_-1")) {
            assertThatThrownBy(() -> Transitions.page(HISTORY, at(0), at(9), null, cursor, 9))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("previous page");
        }
    }
}
