package io.netrel.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the routes of planned work and history. The clock starts at 10:00 on 1 March. */
class TimeRoutesTest {
    private static final String TOPOLOGY = """
            {"type": "topology", "network": "n", "defaults": {"mtbf_hours": 990, "mttr_hours": 10},
             "links": [{"id": "x", "from": "a", "to": "b", "circuits": ["C-1"]},
                       {"id": "y", "from": "a", "to": "b", "circuits": ["C-2"]}],
             "targets": [{"id": "t", "terminals": ["a", "b"], "objective": 0.98}]}""";
    private static final String N = "/api/v1/networks/n";

    private final Site site = new Site();

    @BeforeEach
    void publishAnOutageOfLastMonthBackwards() {
        site.daemon.send(
                TOPOLOGY,
                event("up", "x", "20T12"),
                event("up", "y", "20T11"),
                event("down", "y", "20T09"),
                event("down", "x", "20T08"));
    }

    @AfterEach
    void close() {
        site.close();
    }

    private static String event(String state, String link, String time) {
        return "{'type': 'link.%s', 'network': 'n', 'link': '%s', 'time': '2026-02-%s:00:00Z'}"
                .formatted(state, link, time);
    }

    @ParameterizedTest
    @ValueSource(strings = {"from=2026-02-20&to=2026-02-21", "from=2026-02-20T01:00:00+01:00&to=2026-02-21T00:00:00Z"})
    void aReportCountsEventsThatCameLate(String period) {
        JsonNode report = site.get(N + "/report?" + period).succeeded();
        assertThat(report.at("/results/0/outages").asInt()).isOne();
        assertThat(report.at("/results/0/downtime_seconds").asInt()).isEqualTo(7200);
        assertThat(report.at("/results/0/measured_availability").asDouble()).isEqualTo(22 / 24.0);
        assertThat(report.at("/results/0/predicted_availability").asDouble()).isCloseTo(0.9999, within(1e-12));
        assertThat(report.at("/no_data/0/to").asText()).isEqualTo("2026-02-20T08:00:00Z");
    }

    @Test
    void aReportIsOfThisMonthUnlessToldOtherwise() {
        JsonNode report = site.get(N + "/report").succeeded();
        assertThat(report.path("from").asText()).isEqualTo("2026-03-01T00:00:00Z");
        assertThat(report.at("/results/0/outages").asInt()).isZero();
        assertThat(site.get(N + "/report?to=2026-03-01")
                        .succeeded()
                        .path("from")
                        .asText())
                .isEqualTo("2026-02-01T00:00:00Z");
    }

    @Test
    void theHistoryComesInPages() {
        JsonNode first = site.get(N + "/history?limit=3").succeeded();
        JsonNode second = site.get(N + "/history?limit=3&cursor="
                        + Site.encoded(first.path("next").asText()))
                .succeeded();
        assertThat(first.path("transitions").findValuesAsText("state")).containsExactly("down", "down", "up");
        assertThat(second.path("transitions").findValuesAsText("link")).containsExactly("x");
        assertThat(second.path("next").isNull()).isTrue();
        assertThat(site.get(N + "/history?link=y")
                        .succeeded()
                        .path("transitions")
                        .findValuesAsText("time"))
                .containsExactly("2026-02-20T09:00:00Z", "2026-02-20T11:00:00Z");
    }

    @Test
    void estimatesFollowTheirOptions() {
        JsonNode learnt = site.get(N + "/learn?confidence=0.8&flap_gap=1m").succeeded();
        assertThat(learnt.path("from").asText()).isEqualTo("2026-02-20T08:00:00Z");
        assertThat(learnt.path("confidence").asDouble()).isEqualTo(0.8);
        assertThat(learnt.path("flap_gap").asText()).isEqualTo("1m");
        assertThat(learnt.path("elements").findValuesAsText("link")).containsExactly("x", "y");
    }

    @Test
    void comingWorkLeadsWithItsConflictsAndListsWhatMatchesNothing() {
        String work =
                "{'type': 'maintenance.upsert', 'network': 'n', 'maintenance': '%s', 'circuits': ['%s', 'C-9'], 'start': '2026-03-02T0%d:00:00Z', 'end': '2026-03-02T05:00:00Z'}";
        site.daemon
                .send(work.formatted("one", "C-1", 1), work.formatted("two", "c-2", 3))
                .settle();

        JsonNode outlook = site.get(N + "/maintenance").succeeded();
        assertThat(outlook.path("intervals")
                        .valueStream()
                        .map(interval -> interval.path("risk").asText()))
                .containsExactly("unprotected", "out");
        assertThat(outlook.at("/conflicts/0/start").asText()).isEqualTo("2026-03-02T03:00:00Z");
        assertThat(outlook.path("unmatched").toString()).isEqualTo("[\"C-9\"]");
        assertThat(outlook.path("stale").asBoolean()).isFalse();
        assertThat(site.get("/api/v1/incidents")
                        .succeeded()
                        .at("/incidents/0/maintenance/0/role")
                        .asText())
                .isEqualTo("conflicts");
    }

    @ParameterizedTest
    @ValueSource(strings = {"maintenance", "report", "history", "learn"})
    void aReplicaThatIsNotReadySaysSo(String route) {
        site.daemon.notReady = "catching up";
        assertThat(site.get(N + "/" + route).succeeded().path("stale_reason").asText())
                .isEqualTo("catching up");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "report?from=yesterday | from",
                "report?from=2026-03-01&to=2026-02-01 | 2026-02-01",
                "report?target=u | \"u\"",
                "report?limit=10001 | 10000",
                "history?cursor=7 | cursor",
                "history?link=xx | no link \"xx\"",
                "history?link=x&node=a | only one",
                "history?from=2026-03-01&to=2026-02-01 | 2026-02-01",
                "learn?confidence=2 | confidence",
                "learn?flap_gap=5 | flap_gap"
            })
    void aBadParameterIsNamed(String request, String named) {
        assertThat(site.get(N + "/" + request).failedWith(400)).contains(named);
    }
}
