package io.netrel.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.monitor.Ring;
import io.netrel.monitor.incident.TwoRings;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** {@link Site} also checks each answer against the OpenAPI document. */
class IncidentRoutesTest {
    @AutoClose
    private final Site site = new Site();

    private final TwoRings rings = new TwoRings(site.daemon, 3);

    private JsonNode get(String route) {
        return site.get("/api/v1/" + route).succeeded();
    }

    @Test
    void theOpenIncidentsOfAllNetworksComeWorstFirst() {
        assertThat(get("incidents").path("incidents")).isEmpty();
        site.daemon.load(Ring.named("ring")).down("ring", "de");
        rings.cut("z1").cut("bgd-krb").cut("erb-dhk").repair("erb-dhk");

        JsonNode incidents = get("incidents?targets=1").path("incidents");

        assertThat(incidents)
                .map(incident -> Stream.of("network", "severity", "target_count", "recovering")
                        .map(field -> incident.path(field).asText())
                        .collect(Collectors.joining(" ")))
                .containsExactly(
                        "ring critical 2 false",
                        "backbone warning 3 false",
                        "backbone warning 1 true",
                        "backbone info 1 false");
        assertThat(incidents).allMatch(incident -> incident.path("targets").size() == 1);
        assertThat(incidents.at("/1/causes/0/link").asText()).isEqualTo("bgd-krb");
        assertThat(incidents.at("/1/best_repair/link").asText()).isEqualTo("bgd-krb");
        assertThat(get("incidents?network=ring").path("total").asInt()).isOne();
        assertThat(get("networks?network=backbone").at("/networks/0/incidents").asInt())
                .isEqualTo(3);
    }

    @Test
    void anIncidentIsStaleWhileItsFiguresAre() {
        rings.cut("bgd-krb");
        site.daemon.stopWorkers();
        rings.cut("kut-bsr").pass(1);

        assertThat(get("incidents").at("/incidents/0/stale").asBoolean()).isTrue();
    }

    @Test
    void theChangesComeNewestFirstAndARestartKeepsWhatStillHolds() {
        String id = rings.cut("bgd-krb").only().id();
        rings.send("'type': 'incident.acknowledge', 'incident': '" + id + "', 'by': 'night shift'");
        rings.send("'type': 'node.down', 'node': 'kut'")
                .send("'type': 'node.up', 'node': 'kut'")
                .pass(30);

        JsonNode changes = get("networks/backbone/changes");
        assertThat(changes.findValuesAsText("change"))
                .containsExactly("eased", "up", "escalated", "down", "acknowledged", "opened", "down");
        assertThat(changes.at("/changes/1/summary").asText()).isEqualTo("Kut came up");
        assertThat(get("networks/backbone/changes?limit=2").path("changes")).hasSize(2);

        site.daemon.restart();

        changes = get("networks/backbone/changes");
        assertThat(changes.path("since").asText()).isEqualTo("2026-03-01T10:01:10Z");
        assertThat(changes.findValuesAsText("summary")).endsWith("Baghdad–Karbala went down");
    }
}
