package io.netrel.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.DeadLetter;
import io.netrel.event.Origin;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import io.netrel.testing.networks.Cases;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplicaProxyTest {
    private static final String[] TOKEN = {"Authorization", "Bearer s3cret"};

    private final Site east = new Site(new LocalDaemon(), Site.settings(0, "s3cret", null));
    private final Site west = new Site(new LocalDaemon(), Site.settings(0, "s3cret", null));

    @BeforeEach
    void shareNetworks() {
        east.daemon.load(Ring.named("east"));
        west.daemon.load(Ring.named("west"));
        east.daemon.owners.put("west", west.address());
        west.daemon.owners.put("east", east.address());
    }

    @AfterEach
    void stop() {
        east.close();
        west.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "/results?pairs=false",
                "/definition",
                "/down",
                "/coverage",
                "/held",
                "/unmatched-ports",
                "/targets/a-c?cuts=1",
                "/targets/none"
            })
    void anyReplicaGivesTheOwnersAnswer(String route) {
        Site.Reply own = west.get("/api/v1/networks/west" + route, TOKEN);
        Site.Reply forwarded = east.get("/api/v1/networks/west" + route, TOKEN);
        assertThat(forwarded.status()).isEqualTo(own.status());
        assertThat(forwarded.body()).isEqualTo(own.body());
    }

    @Test
    void whatIfsVersionsAndAwkwardIdsAreForwarded() {
        JsonNode whatIf = east.post("/api/v1/networks/west/what-if", "{\"down\": [\"ab\"]}", TOKEN)
                .succeeded();
        Cases.assertMatches("what-if", whatIf.at("/results/0/unreliability").asDouble(), Ring.ONE_PATH);

        String version = east.get("/api/v1/networks/west", TOKEN).header("ETag");
        assertThat(east.get("/api/v1/networks/west", TOKEN[0], TOKEN[1], "If-None-Match", version)
                        .status())
                .isEqualTo(304);

        west.daemon.load(Ring.allCalled(Ring.AWKWARD));
        east.daemon.owners.put(Ring.AWKWARD, west.address());
        String id = Site.encoded(Ring.AWKWARD);
        assertThat(east.get("/api/v1/networks/" + id + "/targets/" + id, TOKEN)
                        .succeeded()
                        .path("target")
                        .asText())
                .isEqualTo(Ring.AWKWARD);
    }

    @Test
    void listsSpanTheReplicasButSeriesDoNot() {
        west.daemon.down("west", "de");
        JsonNode listing = east.get("/api/v1/networks", TOKEN).succeeded();

        assertThat(listing.findValuesAsText("network")).containsExactly("west", "east");
        assertThat(listing.path("complete").asBoolean()).isTrue();
        assertThat(east.get("/api/v1/alerts", TOKEN).succeeded().findValuesAsText("network"))
                .containsOnly("west");
        assertThat(east.get("/metrics", TOKEN).body())
                .contains("network=\"east\"")
                .doesNotContain("network=\"west\"");
    }

    @Test
    void aNetworkThatTwoReplicasReportIsListedOnce() {
        west.daemon.load(Ring.named("east"));
        JsonNode listing = east.get("/api/v1/targets", TOKEN).succeeded();
        assertThat(listing.path("targets")).hasSize(6);
        assertThat(listing.path("total").asInt()).isEqualTo(6);
    }

    @Test
    void aReplicaThatIsGoneIsNamedAndNotMistakenForAQuietOne() {
        String gone = west.address().toString();
        west.close();

        JsonNode listing = east.get("/api/v1/alerts", TOKEN).succeeded();
        assertThat(listing.path("complete").asBoolean()).isFalse();
        assertThat(listing.at("/replicas/1/replica").asText()).isEqualTo(gone);
        assertThat(listing.at("/replicas/1/state").asText()).isEqualTo("missing");
        assertThat(east.get("/api/v1/networks/west", TOKEN).failedWith(503)).contains(gone);
    }

    @Test
    void aReceiptIsFoundAtAnyReplicaAndIsAbsentOnlyIfAllCanTell() {
        String path = "/api/v1/receipts/"
                + west.daemon
                        .sendForReceipt("{'type': 'link.down', 'network': 'west', 'link': 'ab'}")
                        .id();
        assertThat(east.get(path, TOKEN).succeeded())
                .isEqualTo(west.get(path, TOKEN).succeeded());
        assertThat(east.get("/api/v1/receipts/other", TOKEN).failedWith(404))
                .isEqualTo("there is no receipt \"other\"");

        west.daemon.notReady = "it cannot see Kafka";
        east.get(path, TOKEN).succeeded();
        for (Site site : List.of(east, west)) {
            assertThat(site.get("/api/v1/receipts/other", TOKEN).failedWith(503))
                    .contains("it cannot see Kafka");
        }

        String gone = west.address().toString();
        west.close();
        assertThat(east.get(path, TOKEN).failedWith(503)).contains("not known yet", gone);
    }

    @Test
    void deadLettersOfAllReplicasAreMergedByTime() {
        // As text, a whole second sorts after the fractions that follow it.
        reject(east, "first", "2026-03-01T10:00:00Z");
        reject(west, "second", "2026-03-01T10:00:00.500Z");
        reject(east, "third", "2026-03-01T10:00:01Z");
        reject(west, "fourth", "2026-03-01T10:00:02Z");
        JsonNode all = east.get("/api/v1/dead-letters", TOKEN).succeeded();
        assertThat(all.findValuesAsText("reason")).containsExactly("fourth", "third", "second", "first");
        assertThat(all.path("complete").asBoolean()).isTrue();

        JsonNode latest = east.get("/api/v1/dead-letters?limit=1", TOKEN).succeeded();
        assertThat(latest.findValuesAsText("reason")).containsExactly("fourth");
        assertThat(latest.path("total").asInt()).isEqualTo(4);

        west.close();
        JsonNode partial = east.get("/api/v1/dead-letters", TOKEN).succeeded();
        assertThat(partial.path("dead_letters")).hasSize(2);
        assertThat(partial.path("complete").asBoolean()).isFalse();
    }

    private static void reject(Site site, String reason, String time) {
        site.daemon.deadLetter(DeadLetter.of(new Origin("events", 0, 7), reason, null, Instant.parse(time)));
    }

    @Test
    void theOwnerSaysWhetherWhatIsDownIsStale() {
        west.daemon.notReady = "it cannot see Kafka";
        assertThat(east.get("/api/v1/networks/west/down", TOKEN)
                        .succeeded()
                        .path("stale")
                        .asBoolean())
                .isTrue();
        assertThat(west.get("/api/v1/networks/east/down", TOKEN)
                        .succeeded()
                        .path("stale")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void replicasThatPointAtEachOtherDoNotLoop() {
        east.daemon.owners.put("moving", west.address());
        west.daemon.owners.put("moving", east.address());
        assertThat(east.get("/api/v1/networks/moving", TOKEN).failedWith(503)).contains("moving between replicas");
    }
}
