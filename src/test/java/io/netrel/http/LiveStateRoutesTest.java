package io.netrel.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes that say what netrel knows of a network, and on whose word. */
class LiveStateRoutesTest {
    private static final String RING = "/api/v1/networks/ring";

    private final Site site = new Site();
    private final LocalDaemon daemon = site.daemon;

    @BeforeEach
    void loadARingWithPortsOnOneLink() {
        daemon.load(Ring.named("ring")).send("""
                {"type": "link.upsert", "network": "ring", "link": "ab",
                 "from": "a", "to": "b", "from_interface": "e1", "to_interface": "e2"}
                """);
    }

    @AfterEach
    void stop() {
        site.close();
    }

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    @Test
    void downListsEachEventPortAndElementThatHoldsALinkDown() {
        assertThat(site.get(RING + "/down").succeeded())
                .isEqualTo(json("{'network': 'ring', 'down': [], 'stale': false}"));
        daemon.send(
                "{'type': 'link.down', 'network': 'ring', 'link': 'ab', 'time': '2026-03-01T09:59:51Z'}",
                "{'type': 'port.down', 'network': 'ring', 'device': 'b', 'interface': 'e2', 'time': '2026-03-01T09:59:52Z'}",
                "{'type': 'node.down', 'network': 'ring', 'node': 'b', 'time': '2026-03-01T09:59:53Z'}");
        JsonNode down = site.get(RING + "/down").succeeded().path("down");

        assertThat(down.valueStream()
                        .map(item ->
                                item.path(item.has("link") ? "link" : "node").asText()))
                .containsExactlyInAnyOrder("ab", "bc", "b");
        assertThat(down.get(2)).isEqualTo(json("""
                {"link": "ab", "since": "2026-03-01T09:59:51Z", "reported_by": [
                  {"event": "link.down", "topic": "events", "partition": 0, "offset": 2,
                   "since": "2026-03-01T09:59:51Z", "summary": "a link.down event on events"},
                  {"device": "b", "interface": "e2", "topic": "events", "partition": 0, "offset": 3,
                   "since": "2026-03-01T09:59:52Z", "summary": "port \\"e2\\" of \\"b\\", reported on events"},
                  {"node": "b", "since": "2026-03-01T09:59:53Z", "summary": "node \\"b\\""}]}
                """));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/down", "/coverage", "/definition"})
    void theAnswerOfAReplicaThatIsNotReadyIsStale(String route) {
        daemon.notReady = "it cannot see Kafka";
        JsonNode answer = site.get(RING + route).succeeded();
        assertThat(answer.path("stale").asBoolean()).isTrue();
        assertThat(answer.path("stale_reason").asText()).isEqualTo("it cannot see Kafka");

        daemon.notReady = null;
        daemon.unhealthy = "a stream thread died";
        assertThat(site.get(RING + route).succeeded().path("stale_reason").asText())
                .isEqualTo("a stream thread died");
    }

    @Test
    void coverageTellsReportedLinksFromThoseThatAreAssumedToBeUp() {
        daemon.send("{'type': 'port.up', 'network': 'ring', 'device': 'a', 'interface': 'e1'}");
        daemon.up("ring", "ab");
        daemon.down("ring", "cd");
        daemon.portDown("ring", "a", "e9");
        JsonNode coverage = site.get(RING + "/coverage").succeeded();

        assertThat(coverage.path("watched"))
                .containsExactlyInAnyOrder(
                        json("{'link': 'ab', 'reported_by': ['from-port', 'event']}"),
                        json("{'link': 'cd', 'reported_by': ['event']}"));
        assertThat(coverage.path("unwatched").findValuesAsText("link")).containsExactly("bc", "da", "de");
        assertThat(coverage.path("unmatched_ports").findValuesAsText("interface"))
                .containsExactly("e9");
        assertThat(site.get("/api/v1/networks")
                        .succeeded()
                        .at("/networks/0/unwatched_links")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void aMisspeltLinkIsHeldAndItsReceiptNamesTheRightOne() {
        String id = daemon.sendForReceipt("{'type': 'link.down', 'network': 'ring', 'link': 'abb'}")
                .id();
        JsonNode receipt = site.get("/api/v1/receipts/" + id).succeeded();

        assertThat(receipt.path("id").asText()).isEqualTo(id);
        assertThat(receipt.path("outcome").asText()).isEqualTo("held");
        assertThat(receipt.path("detail").asText()).contains("did you mean \"ab\"?");
        assertThat(site.get(RING + "/held").succeeded().at("/held/0/reason").asText())
                .contains("did you mean \"ab\"?");
    }

    @Test
    void anUndefinedNetworkComesAfterTroubleAndBeforeThoseThatAreWell() {
        daemon.load(Ring.named("west"));
        daemon.down("west", "ab");
        daemon.down("rung", "ab");
        assertThat(site.get("/api/v1/networks").succeeded().findValuesAsText("standing"))
                .containsExactly("below-objective", "undefined", "ok");
        assertThat(site.get("/api/v1/networks/rungs").failedWith(404)).doesNotContain("\"rung\"");

        daemon.load(Ring.named("rung"));
        assertThat(site.get("/api/v1/networks?network=rung").succeeded().findValuesAsText("standing"))
                .containsExactly("below-objective");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/results", "/down", "/coverage"})
    void theEmptyListsOfAnUndefinedNetworkSaySo(String route) {
        daemon.down("rung", "ab");
        assertThat(site.get("/api/v1/networks/rung" + route)
                        .succeeded()
                        .path("standing")
                        .asText())
                .isEqualTo("undefined");
        assertThat(site.get(RING + route).succeeded().has("standing")).isFalse();
    }
}
