package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.Budget;
import io.netrel.model.FailureModel;
import io.netrel.model.Figure;
import io.netrel.model.Link;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.testing.Schemas;
import io.netrel.testing.networks.Cases;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlertsTest {
    private static final List<String> WARNINGS =
            List.of("ReliabilityBelowObjective", "ReliabilityDrop", "RedundancyLost");

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));

    private static List<String> allWarnings(String status) {
        return WARNINGS.stream().map(alert -> status + " " + alert).toList();
    }

    @Test
    void anAlertSaysWhatFellAndNamesOnlyTheCausesThatMatter() {
        daemon.advanceClock(Duration.ofMinutes(16));
        daemon.send(
                "{'type':'link.down','network':'n','link':'de','time':1000}",
                "{'type':'link.down','network':'n','link':'ab','time':'2026-03-01T10:15:00Z'}");
        JsonNode drop = daemon.alerts.stream()
                .filter(alert -> alert.path("alert").asText().equals("ReliabilityDrop"))
                .findFirst()
                .orElseThrow();
        assertThat(drop.path("summary").asText()).isEqualTo("a-c fell from 3.4 to 1.7 nines: ab is down");
        assertThat(drop.path("starts_at").asText()).isEqualTo("2026-03-01T10:15:00Z");
        assertThat(drop.path("causes")).hasToString("[{\"link\":\"ab\",\"state\":\"down\"}]");
        assertThat(drop.at("/labels/team").asText()).isEqualTo("core");
        Cases.assertMatches("baseline", drop.path("baseline_unreliability").asDouble(), Ring.TWO_PATHS);
        daemon.alerts.forEach(alert -> Schemas.assertValid("alert", alert));
    }

    @Test
    void aFlappingLinkPagesOnceEvenAcrossRestarts() {
        for (int flap = 0; flap < 5; flap++) {
            daemon.down("n", "ab");
            daemon.restart();
            daemon.up("n", "ab");
            daemon.advanceClock(Duration.ofSeconds(29));
            daemon.restart();
        }
        assertThat(daemon.alertChanges("a-c")).isEqualTo(allWarnings("firing"));
        daemon.advanceClock(Duration.ofSeconds(1));
        daemon.alerts.forEach(alert -> Schemas.assertValid("alert", alert));
        assertThat(daemon.alertChanges("a-c")).containsExactlyInAnyOrderElementsOf(allWarnings("resolved"));
    }

    @Test
    void disconnectionReplacesTheOthers() {
        daemon.down("n", "ab");
        daemon.alerts.clear();
        daemon.down("n", "cd");
        assertThat(daemon.alertChanges("a-c"))
                .startsWith("firing TargetDisconnected")
                .hasSize(4)
                .containsAll(allWarnings("resolved"));
        daemon.up("n", "cd");
        assertThat(daemon.alertChanges("a-c")).isEqualTo(allWarnings("firing"));
        daemon.down("n", "cd");
        daemon.up("n", "cd");
        assertThat(daemon.alertChanges("a-c")).isEmpty();
    }

    @Test
    void anAlertWaitsForItsForAndTakesItsTargetsDropFactor() {
        daemon.send(
                "{'type':'target.upsert','network':'n','target':'t','terminals':['d','e'],'for':'1m','drop_factor':2}");
        daemon.send("{'type':'link.probability','network':'n','link':'de','probability':0.997}");
        daemon.advanceClock(Duration.ofSeconds(59));
        daemon.restart();
        assertThat(daemon.alerts).isEmpty();
        daemon.advanceClock(Duration.ofSeconds(1));
        assertThat(daemon.alerts)
                .singleElement()
                .satisfies(alert -> assertThat(alert.path("summary").asText())
                        .isEqualTo("t fell from 3.0 to 2.5 nines: de is degraded to 0.997"));
    }

    @Test
    void aFigureThatEqualsItsObjectiveMeetsIt() {
        daemon.send(
                "{'type':'link.upsert','network':'n','link':'ef','from':'e','to':'f','probability':0.9999}",
                "{'type':'target.upsert','network':'n','target':'t','terminals':['e','f'],'objective':0.9999}");
        assertThat(daemon.alerts).isEmpty();
    }

    @Test
    void aBacklogRaisesNoAlertAndWritesNoResultForAnOutageThatHasEnded() {
        daemon.caughtUp = false;
        daemon.resultsWritten = 0;
        daemon.down("n", "de");
        daemon.advanceClock(Duration.ofSeconds(2));
        assertThat(daemon.status("n", "d-e").stale()).isTrue();
        daemon.up("n", "de");
        daemon.down("n", "ab");
        assertThat(daemon.resultsWritten).isZero();
        daemon.caughtUp = true;
        daemon.tick();
        assertThat(daemon.alerts)
                .extracting(alert -> alert.path("target").asText())
                .contains("a-c")
                .doesNotContain("d-e");
    }

    @Test
    void onBoundsAnAlertFiresOnlyForWhatTheyProve() {
        LocalDaemon narrow = new LocalDaemon(new MonitorSettings(new Budget(3_000), 10, Duration.ZERO, Duration.ZERO));
        List<Link> links = new ArrayList<>();
        for (int from = 0; from < 9; from++) {
            for (int to = 0; to < from; to++) {
                links.add(
                        Link.of(from + "-" + to, "" + from, "" + to, new FailureModel.Failing(new BigDecimal("0.6"))));
            }
        }
        narrow.load(Topology.of("k", links).withTargets(List.of(Target.connecting("t", List.of("0", "1")))));
        Figure figure = ((Result) narrow.status("k", "t").outcome()).figure();
        assertThat(figure.lower()).isLessThan(figure.upper() / 1.01);
        String upsert = "{'type':'target.upsert','network':'k','target':'t','terminals':['0','1'],'objective':%s}";
        narrow.send(upsert.formatted(1 - (figure.lower() + figure.upper()) / 2));
        assertThat(narrow.alerts).isEmpty();
        assertThat(narrow.results.get("k/t").path("objective_undecided").asBoolean())
                .isTrue();
        narrow.send(upsert.formatted(1 - figure.lower() / 2));
        assertThat(narrow.alerts)
                .singleElement()
                .satisfies(alert -> assertThat(alert.path("summary").asText()).startsWith("t has at most"));
    }
}
