package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Envelope;
import io.netrel.json.Json;
import io.netrel.model.Link;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class IncidentRestartTest {
    private static final List<String> LINKS =
            TwoRings.topology(1).links().stream().map(Link::id).toList();

    /** A step below the number of links toggles that link, and any other lets that many times 20 s pass. */
    @Property(tries = 60)
    void restartsChangeNoRecordAndEveryAlertHasOneIncident(
            @ForAll @Size(min = 4, max = 25) List<@IntRange(max = 15) Integer> steps) {
        TwoRings steady = new TwoRings();
        TwoRings restarted = new TwoRings();
        Set<String> down = new HashSet<>();
        for (TwoRings rings : List.of(steady, restarted)) {
            rings.send("'type': 'target.upsert', 'target': 'wide', 'terminals': ['erb', 'bsr']");
        }
        for (int step : steps) {
            String link = step < LINKS.size() ? LINKS.get(step) : null;
            boolean isCut = link != null && !down.remove(link) && down.add(link);
            for (TwoRings rings : List.of(steady, restarted)) {
                if (link == null) {
                    rings.pass(20L * step);
                } else {
                    rings.send("'type': 'link." + (isCut ? "down" : "up") + "', 'link': '" + link + "'");
                }
                rings.pass(1);
            }
            restarted.daemon.restart();
            restarted.daemon.settle();

            assertThat(restarted.daemon.incidents).isEqualTo(steady.daemon.incidents);
            assertThat(restarted.open()).isEqualTo(steady.open());
            assertIncidentsCoverTheAlerts(steady);
        }
    }

    private static void assertIncidentsCoverTheAlerts(TwoRings rings) {
        List<Alert> alerts =
                rings.daemon.network(TwoRings.NETWORK).orElseThrow().firingAlerts();
        assertThat(rings.open().stream().flatMap(incident -> incident.services().stream()))
                .map(Incident.Service::target)
                .containsExactlyInAnyOrderElementsOf(
                        alerts.stream().map(Alert::target).distinct().toList());
        assertThat(rings.open().stream().flatMap(incident -> incident.causes().stream()))
                .map(Incident.Cause::element)
                .doesNotHaveDuplicates();
        for (Incident incident : rings.open()) {
            assertThat(incident.pages().stream()
                            .filter(Incident.Page::firing)
                            .map(Incident.Page::severity)
                            .max(Comparator.naturalOrder()))
                    .contains(incident.severity());
            assertThat(incident.severity() == Incident.Severity.CRITICAL)
                    .isEqualTo(alerts.stream()
                            .anyMatch(alert -> alert.name() == AlertName.TARGET_DISCONNECTED
                                    && incident.services().stream()
                                            .anyMatch(
                                                    service -> service.target().equals(alert.target()))));
        }
    }

    @Test
    void aRunThatRepeatsTheEventsLaterGivesTheSameId() {
        String cut = "'type': 'link.down', 'link': 'bgd-krb', 'time': '" + LocalDaemon.START.plusSeconds(10) + "'";

        assertThat(new TwoRings().pass(40).send(cut).only().id())
                .isEqualTo(new TwoRings().send(cut).only().id());
    }

    @Test
    void anIncidentIsShownBeforeItsNetworkIsEvaluatedAgain() {
        TwoRings rings = new TwoRings();
        Incident before = rings.cut("bgd-krb").only();

        rings.daemon.stopWorkers();
        rings.daemon.restart();

        assertThat(rings.only()).isEqualTo(before);
    }

    @Test
    void anIncidentThatIsTooLargeForARecordIsAbridgedButStoredWhole() {
        TwoRings rings = new TwoRings();
        rings.send(IntStream.range(0, 2_000)
                .mapToObj(number -> "'type': 'target.upsert', 'terminals': ['bgd', 'bsr'], 'target': '" + number
                        + "é".repeat(400) + "'")
                .toArray(String[]::new));
        Incident before = rings.cut("bgd-krb").only();

        JsonNode record = rings.daemon.incidents.get(0);
        assertThat(Json.bytes(record).length).isLessThan(Envelope.LARGEST_BYTES);
        assertThat(record.path("target_count").asInt())
                .isEqualTo(2_002)
                .isGreaterThan(record.path("targets").size());
        assertThat(rings.daemon.largestStoredValue()).isLessThan(Envelope.LARGEST_BYTES);

        rings.daemon.restart();
        assertThat(rings.only()).isEqualTo(before);
        assertThat(rings.records()).hasSize(1);

        rings.repair("bgd-krb").pass(30).pass(300);
        assertThat(rings.daemon.storedKeys()).noneMatch(key -> key.contains("incident"));
    }
}
