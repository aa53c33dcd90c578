package io.netrel.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.NetworkView;
import io.netrel.testing.networks.Cases;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two parallel links, each of which fails 8.76 times a year and is down for a hundredth of the time. */
class FrequencyRoutesTest {
    private static final String NETWORK = "/api/v1/networks/n";
    private static final double BOTH_LINKS = 2 * 0.01 * 8.76;
    private static final Duration PATIENT = Duration.ofSeconds(60);

    private final Site site = new Site();

    @BeforeEach
    void load() {
        site.daemon.send("""
                {"type": "topology", "network": "n", "defaults": {"mtbf_hours": 990, "mttr_hours": 10},
                 "links": [{"id": "north", "from": "a", "to": "b"}, {"id": "south", "from": "a", "to": "b"}],
                 "targets": [{"id": "a-b", "kind": "two-terminal", "terminals": ["a", "b"]}]}""");
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void everyRouteWithResultsHasThem() {
        assertFrequency(site.get(NETWORK + "/targets/a-b").succeeded(), BOTH_LINKS, 5);
        assertFrequency(liveResult(), BOTH_LINKS, 5);
        assertFrequency(site.get("/api/v1/targets").succeeded().at("/targets/0"), BOTH_LINKS, 5);

        JsonNode whatIf = site.post(NETWORK + "/what-if", "{\"down\": [\"north\"], \"explain\": \"a-b\"}")
                .succeeded();
        assertFrequency(whatIf.at("/results/0"), 8.76, 10);
        assertFrequency(whatIf.at("/explanation"), 8.76, 10);
        assertFrequency(site.post(NETWORK + "/what-if", "{}").succeeded().at("/results/0"), BOTH_LINKS, 5);
    }

    @Test
    void theyFollowCutsAndOverrides() {
        site.daemon.down("n", "north");
        assertFrequency(liveResult(), 8.76, 10);

        site.daemon.down("n", "south");
        assertNone(liveResult(), "the target is out now");

        site.daemon.up("n", "north");
        site.daemon.up("n", "south");
        site.daemon.send("{'type': 'link.probability', 'network': 'n', 'link': 'south', 'probability': 0.99}");
        assertNone(liveResult(), "link \"south\" has no failure rate and repair time");

        site.daemon.send("{'type': 'link.probability', 'network': 'n', 'link': 'south', 'probability': null}");
        assertFrequency(liveResult(), BOTH_LINKS, 5);
    }

    @Test
    void newRatesCountThoughTheProbabilityIsTheSame() {
        assertFrequency(liveResult(), BOTH_LINKS, 5);
        site.daemon.send("{'type': 'link.upsert', 'network': 'n', 'link': 'north', 'from': 'a', 'to': 'b',"
                + " 'mtbf_hours': 1980, 'mttr_hours': 20}");
        assertFrequency(liveResult(), 0.01 * (4.38 + 8.76), 20.0 / 3);
    }

    @Test
    void withNoTimeARequestSaysSoAndNeverGivesAnOlderState() {
        Inspector inspector = new Inspector();
        assertFrequency(listed(inspector, PATIENT), BOTH_LINKS, 5);
        assertFrequency(listed(inspector, Duration.ZERO), BOTH_LINKS, 5);

        site.daemon.down("n", "north");
        assertNone(listed(inspector, Duration.ZERO), "not computed yet");
        assertFrequency(listed(inspector, PATIENT), 8.76, 10);
    }

    @Test
    void metricsGetThemWithNoRequestAndWithoutImportances() {
        Cases.assertMatches("outages", awaitSeries("netrel_outages_per_year"), BOTH_LINKS);
        Cases.assertMatches("seconds", awaitSeries("netrel_mean_outage_seconds"), 5 * 3600);

        site.daemon.down("n", "north");
        Cases.assertMatches("the first value after a cut", awaitSeries("netrel_outages_per_year"), 8.76);

        site.daemon.down("n", "south");
        assertThat(series("netrel_outages_per_year")).isEmpty();
    }

    /** Asks again if a loaded machine has used up the request's time. */
    private JsonNode liveResult() {
        return await().atMost(PATIENT)
                .pollDelay(Duration.ZERO)
                .until(
                        () -> site.get(NETWORK + "/results").succeeded().at("/results/0"),
                        result -> !result.path("no_frequency").asText().equals("not computed yet"));
    }

    private JsonNode listed(Inspector inspector, Duration time) {
        NetworkView view = site.daemon.network("n").orElseThrow();
        return new NetworkViewJson(view).listItems(inspector, time).findFirst().orElseThrow();
    }

    private double awaitSeries(String name) {
        return await().atMost(PATIENT)
                .pollDelay(Duration.ZERO)
                .until(() -> series(name), Optional::isPresent)
                .orElseThrow();
    }

    private Optional<Double> series(String name) {
        String start = name + "{kind=\"two-terminal\",network=\"n\",target=\"a-b\"} ";
        return site.get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith(start))
                .map(line -> Double.valueOf(line.substring(start.length())))
                .findAny();
    }

    private static void assertFrequency(JsonNode result, double outages, double hours) {
        Cases.assertMatches(result.toString(), result.path("outages_per_year").asDouble(), outages);
        Cases.assertMatches(result.toString(), result.path("mean_outage_hours").asDouble(), hours);
        assertThat(result.has("no_frequency")).isFalse();
    }

    private static void assertNone(JsonNode result, String reason) {
        assertThat(result.path("no_frequency").asText()).isEqualTo(reason);
        assertThat(result.fieldNames()).toIterable().doesNotContain("outages_per_year", "mean_outage_hours");
    }
}
