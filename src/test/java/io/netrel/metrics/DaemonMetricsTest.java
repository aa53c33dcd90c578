package io.netrel.metrics;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netrel.monitor.Fate;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Meters;
import io.netrel.monitor.Ring;
import io.netrel.monitor.incident.TwoRings;
import io.netrel.testing.networks.Cases;
import io.netrel.testing.programs.ExternalPrograms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DaemonMetricsTest {
    private static final String A_C = "{kind=\"two-terminal\",network=\"ring\",target=\"a-c\"}";
    private static final String AB = "{link=\"ab\",network=\"ring\"}";
    private static final MetricsSettings WITHOUT_IMPORTANCES = new MetricsSettings(1000, 0);

    private final LocalDaemon daemon = new LocalDaemon();
    private final DaemonMetrics metrics = new DaemonMetrics();

    @AfterEach
    void close() {
        metrics.close();
    }

    private void watch(MetricsSettings settings) {
        metrics.watch(daemon, new Inspector(), settings);
    }

    private Map<String, Double> scrape() {
        return seriesOf(metrics.registry().scrape());
    }

    /** Returns the value of each series, by its name without the {@code netrel_} prefix. */
    static Map<String, Double> seriesOf(String scrape) {
        return scrape.lines()
                .filter(line -> line.startsWith("netrel_"))
                .collect(Collectors.toMap(
                        line -> line.substring("netrel_".length(), line.lastIndexOf(' ')),
                        line -> Double.parseDouble(line.substring(line.lastIndexOf(' ')))));
    }

    private static String ofElement(String metric, String link, String target) {
        return metric + "{element=\"" + link + "\",element_kind=\"link\",network=\"ring\",target=\"" + target + "\"}";
    }

    @Test
    void anEventThatIsFarBehindHidesNoClockThatIsAhead() {
        metrics.input("events").clockSkew(120);
        metrics.input("events").clockSkew(-10_800);

        assertThat(scrape())
                .containsEntry("clock_skew_seconds{direction=\"ahead\",topic=\"events\"}", 120.0)
                .containsEntry("clock_skew_seconds{direction=\"behind\",topic=\"events\"}", -10_800.0);
    }

    @Test
    void seriesFollowACut() {
        String drop = "alert_firing{alert=\"ReliabilityDrop\",network=\"ring\",severity=\"warning\",target=\"a-c\"}";
        watch(WITHOUT_IMPORTANCES);
        daemon.load(Ring.named("ring"));
        assertThat(scrape())
                .contains(entry(drop, 0.0), entry("link_up" + AB, 1.0), entry("link_failure_ratio" + AB, 0.01));

        daemon.down("ring", "ab");
        Map<String, Double> series = scrape();
        Cases.assertMatches("now", series.get("unreliability_ratio" + A_C), Ring.ONE_PATH);
        Cases.assertMatches("reliability", series.get("reliability_ratio" + A_C), 1 - Ring.ONE_PATH);
        Cases.assertMatches("baseline", series.get("baseline_unreliability_ratio" + A_C), Ring.TWO_PATHS);
        assertThat(series)
                .contains(
                        entry(drop, 1.0),
                        entry("objective_ratio" + A_C, 0.999),
                        entry("allowed_unreliability_ratio" + A_C, 0.001),
                        entry("result_exact" + A_C, 1.0),
                        entry("result_stale" + A_C, 0.0),
                        entry("link_up" + AB, 0.0),
                        entry("link_failure_ratio" + AB, 1.0),
                        entry("link_transitions_total" + AB, 1.0),
                        entry("link_info{from=\"a\",link=\"ab\",network=\"ring\",to=\"b\"}", 1.0),
                        entry(
                                "target_info{kind=\"two-terminal\",label_team=\"core\",network=\"ring\",target=\"a-c\"}",
                                1.0),
                        entry("elements_down{element_kind=\"link\",network=\"ring\"}", 1.0));
    }

    @Test
    void anOutageRemovesNoSeriesButARemovalDoes() {
        watch(WITHOUT_IMPORTANCES);
        daemon.load(Ring.named("ring"));
        metrics.evaluation("ring", Duration.ofMillis(2));
        Set<String> before = await().atMost(Duration.ofSeconds(60))
                .until(() -> scrape().keySet(), series -> series.contains("error_budget_seconds" + A_C));

        List.of("ab", "bc", "cd", "da", "de").forEach(link -> daemon.down("ring", link));
        assertThat(scrape().keySet())
                .filteredOn(series -> !series.startsWith("incident_"))
                .containsExactlyInAnyOrderElementsOf(before);

        daemon.send("{\"type\": \"link.remove\", \"network\": \"ring\", \"link\": \"ab\"}");
        daemon.send("{\"type\": \"target.remove\", \"network\": \"ring\", \"target\": \"a-c\"}");
        assertThat(scrape().keySet()).noneMatch(series -> series.contains("\"ab\"") || series.contains("\"a-c\""));

        daemon.send("{\"type\": \"network.remove\", \"network\": \"ring\"}");
        assertThat(scrape().keySet()).noneMatch(series -> series.contains("\"ring\""));
    }

    @Test
    void anIncidentAndEachOfItsFiringPagesHaveSeriesUntilItEnds() {
        watch(new MetricsSettings(1, 0));
        TwoRings rings = new TwoRings(daemon, 5);
        String id = rings.cut("bgd-krb").cut("kut-bsr").only().id();
        rings.send("'type': 'incident.acknowledge', 'incident': '" + id + "', 'by': 'night shift', 'note': 'on it'");

        String own = "{incident=\"" + id + "\",network=\"backbone\"}";
        assertThat(scrape())
                .contains(
                        entry("incidents{network=\"backbone\",severity=\"critical\"}", 1.0),
                        entry("incidents{network=\"backbone\",severity=\"warning\"}", 0.0),
                        entry("incident_targets_out" + own, 5.0),
                        entry("incident_acknowledged" + own, 1.0));
        assertThat(scrape().keySet())
                .filteredOn(series -> series.startsWith("incident_page"))
                .hasSize(2)
                .allSatisfy(series -> assertThat(series)
                        .contains("night shift: on it", "south-3 and 2 more", "5 services are out", "brings back"));

        rings.repair("bgd-krb", "kut-bsr").pass(30);
        assertThat(scrape().keySet()).noneMatch(series -> series.startsWith("incident_"));
    }

    @Test
    void theMostImportantElementsAndTheBestRepairAreExported() {
        daemon.load(Ring.named("ring"));
        daemon.down("ring", "ab");
        watch(new MetricsSettings(1000, 2));
        String repaired = ofElement("unreliability_if_repaired_ratio", "ab", "a-c");
        Map<String, Double> series =
                await().atMost(Duration.ofSeconds(60)).until(this::scrape, all -> all.containsKey(repaired));

        Cases.assertMatches("repaired", series.get(repaired), Ring.TWO_PATHS);
        Cases.assertMatches("birnbaum", series.get(ofElement("importance_birnbaum_ratio", "cd", "a-c")), 0.99);
        Cases.assertMatches(
                "share", series.get(ofElement("importance_share_ratio", "cd", "a-c")), 0.0099 / Ring.ONE_PATH);
        assertThat(series).containsEntry("single_points_of_failure{network=\"ring\",target=\"a-c\"}", 2.0);
        assertThat(series.keySet())
                .filteredOn(name -> name.matches("importance_share.*\"a-c\"}"))
                .hasSize(2);

        daemon.up("ring", "ab");
        assertThat(scrape())
                .as("what is up again is no repair, even before the list is refreshed")
                .doesNotContainKey(repaired);
    }

    @Test
    void importancesAreRefreshedOnlyWhenTheirTargetChanges() throws InterruptedException {
        AtomicLong nanos = new AtomicLong();
        ImportanceCache importances = new ImportanceCache(daemon, new Inspector(), 5, nanos::get);
        daemon.load(Ring.named("ring"));
        for (int step = 0; step < 3; step++) {
            importances.refreshNext();
        }
        ImportanceCache.TopElements before = importances.get("ring", "a-c");
        assertThat(importances.refreshNext()).as("with nothing to do, it waits").isPositive();

        daemon.down("ring", "ab");
        assertThat(before.describes(
                        daemon.network("ring").orElseThrow().targets().get(0)))
                .isFalse();
        importances.refreshNext();
        assertThat(importances.get("ring", "a-c")).as("not again so soon").isSameAs(before);
        nanos.addAndGet(Duration.ofSeconds(5).toNanos());
        importances.refreshNext();
        assertThat(importances.get("ring", "a-c").repairs())
                .as("a target with an alert comes first")
                .hasSize(1);
    }

    @Test
    void pastTheSeriesLimitTargetsComeBeforeElementsAndTheLossIsCounted() {
        watch(new MetricsSettings(4 * 17 + 10 + 4, 0));
        daemon.load(Ring.named("ring"));
        daemon.load(Ring.allCalled("small"));
        Map<String, Double> series = scrape();

        assertThat(series).containsKeys("unreliability_ratio" + A_C, "link_up{link=\"small\",network=\"small\"}");
        assertThat(series).doesNotContainKey("link_up" + AB);
        assertThat(series)
                .contains(
                        entry("series_omitted{network=\"ring\"}", 36.0),
                        entry("series_omitted{network=\"small\"}", 0.0));
    }

    @Test
    void aLinkThatNothingHasReportedIsUpButNotWatched() {
        watch(WITHOUT_IMPORTANCES);
        daemon.load(Ring.named("ring"));
        assertThat(scrape())
                .contains(
                        entry("link_up" + AB, 1.0),
                        entry("link_watched" + AB, 0.0),
                        entry("unwatched_links{network=\"ring\"}", 5.0));

        daemon.up("ring", "ab");
        assertThat(scrape())
                .contains(
                        entry("link_up" + AB, 1.0),
                        entry("link_watched" + AB, 1.0),
                        entry("unwatched_links{network=\"ring\"}", 4.0));
    }

    @Test
    void anOldOutageIsUnconfirmedAndARecentOneIsNot() {
        String unconfirmed = "reports_unconfirmed{network=\"ring\"}";
        watch(WITHOUT_IMPORTANCES);
        daemon.load(Ring.named("ring"));
        daemon.down("ring", "de");
        assertThat(scrape()).containsEntry(unconfirmed, 0.0);

        daemon.send("{'type': 'link.down', 'network': 'ring', 'link': 'ab', 'time': '2026-03-01T07:00:00Z'}");
        assertThat(scrape()).contains(entry(unconfirmed, 1.0), entry("link_up" + AB, 0.0));

        daemon.send("{'type': 'link.up', 'network': 'ring', 'link': 'ab', 'time': '2026-03-01T07:05:00Z'}");
        assertThat(scrape()).containsEntry(unconfirmed, 0.0);
    }

    @Test
    void coverageGivesWayFirstAtTheSeriesLimitAndKeepsItsCount() {
        watch(new MetricsSettings(3 * 17 + 31 + 4, 0));
        daemon.load(Ring.named("ring"));
        assertThat(scrape())
                .contains(
                        entry("link_up" + AB, 1.0),
                        entry("series_omitted{network=\"ring\"}", 5.0),
                        entry("unwatched_links{network=\"ring\"}", 5.0))
                .doesNotContainKey("link_watched" + AB);
    }

    @Test
    void undefinedNetworksAreCountedAndOnlyTheFirstHaveSeries() {
        watch(new MetricsSettings(3 * 17 + 36 + 4, 0));
        daemon.load(Ring.named("ring"));
        IntStream.range(1000, 1150).forEach(number -> daemon.down("a" + number, "ab"));
        Map<String, Double> series = scrape();

        assertThat(series)
                .contains(
                        entry("undefined_networks", 150.0),
                        entry("network_defined{network=\"a1000\"}", 0.0),
                        entry("network_defined{network=\"ring\"}", 1.0),
                        entry("series_omitted{network=\"ring\"}", 0.0));
        assertThat(series.keySet())
                .filteredOn(name -> name.contains("\"a1099\""))
                .as("no count of 0 may suggest that nothing is down")
                .map(name -> name.substring(0, name.indexOf('{')))
                .containsOnly("network_defined", "held_observations", "unmatched_ports");
        assertThat(series.keySet()).noneMatch(name -> name.contains("\"a1100\""));
    }

    @Test
    void countersStartAtZeroAndAClockAheadIsNoNegativeLatency() {
        watch(WITHOUT_IMPORTANCES);
        daemon.load(Ring.named("ring"));
        Meters.Input input = metrics.input("events");
        assertThat(scrape()).containsEntry("dead_letters_total{topic=\"events\"}", 0.0);

        input.deadLetter();
        metrics.event("link.down", Fate.HELD);
        metrics.eventLatency("ring", Duration.ofSeconds(-3));
        metrics.eventLatency("ring", Duration.ofMillis(1500));
        assertThat(scrape())
                .contains(
                        entry("dead_letters_total{topic=\"events\"}", 1.0),
                        entry("events_total{outcome=\"held\",type=\"link.down\"}", 1.0),
                        entry("event_latency_seconds_sum{network=\"ring\"}", 1.5),
                        entry("event_latency_seconds_count{network=\"ring\"}", 2.0));
    }

    @Test
    void promtoolAcceptsAScrapeWithAwkwardNames(@TempDir Path folder) throws IOException {
        Path promtool = ExternalPrograms.require("promtool");
        watch(MetricsSettings.DEFAULT);
        daemon.load(Ring.allCalled(Ring.AWKWARD));
        metrics.input("events").recordRead();
        await().atMost(Duration.ofSeconds(60))
                .until(() -> metrics.registry().scrape().contains("importance_share"));
        String text = metrics.registry().scrape();

        assertThat(text)
                .contains("link=\"<img src=x onerror=\\\"document.title='run'\\\"> \\\\\\n=cmd")
                .doesNotContain("NaN");
        Path file = Files.writeString(folder.resolve("scrape"), text);
        ExternalPrograms.run(new ProcessBuilder(promtool.toString(), "check", "metrics").redirectInput(file.toFile()));
    }

    @Test
    void theManualListsEveryMetric() throws IOException {
        watch(WITHOUT_IMPORTANCES);
        daemon.load(Ring.named("ring"));
        metrics.input("events");
        metrics.event("link.up", Fate.APPLIED);
        Stream<String> scraped = scrape().keySet().stream()
                .map(series -> "netrel_" + series.replaceFirst("(_bucket|_count|_sum)?(\\{.*)?$", ""));
        String manual = Files.readString(Path.of("docs/metrics.md"));
        assertThat(Stream.concat(scraped, Stream.of(Metric.values()).map(Metric::toString)))
                .allMatch(name -> manual.contains("`" + name + "`"));
    }
}
