package io.netrel.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.LocalDaemon;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks the series of planned work and of error budgets. The clock starts at 10:00 on 1 March. */
class TimeSeriesTest {
    private static final String TOPOLOGY = """
            {"type": "topology", "network": "n", "defaults": {"mtbf_hours": 990, "mttr_hours": 10},
             "links": [{"id": "x", "from": "a", "to": "b", "circuits": ["C-1"]},
                       {"id": "y", "from": "a", "to": "b", "circuits": ["C-2"]}],
             "targets": [{"id": "t", "terminals": ["a", "b"], "objective": 0.98}]}""";
    private static final String T = "{kind=\"two-terminal\",network=\"n\",target=\"t\"}";
    private static final double ALLOWED = 0.02 * 31 * 86_400;
    private static final double ONE_OUTLASTS = Math.exp(-14.88 / 5);

    private final LocalDaemon daemon = new LocalDaemon().send(TOPOLOGY);
    private final AtomicLong nanos = new AtomicLong();
    private final BudgetCache budgets = new BudgetCache(daemon, nanos::get);

    private Map<String, Double> scrape(int maxSeries) {
        daemon.settle();
        nanos.addAndGet(Duration.ofMinutes(1).toNanos());
        budgets.refreshNext();
        ScrapeSamples samples = new ScrapeSamples();
        Inspector inspector = new Inspector();
        NetworkSeries.addAll(
                daemon.networks(),
                inspector,
                new ImportanceCache(daemon, inspector, 0, nanos::get),
                budgets,
                new MetricsSettings(maxSeries, 0),
                samples);
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        MultiCollector collector = () -> new MetricSnapshots(samples.snapshots());
        registry.getPrometheusRegistry().register(collector);
        return DaemonMetricsTest.seriesOf(registry.scrape());
    }

    private Map<String, Double> scrape() {
        return scrape(1000);
    }

    private double chance() {
        return scrape().get("error_budget_miss_chance_ratio" + T);
    }

    private void plan(String id, String circuit, String start, String end) {
        daemon.send(
                "{'type': 'maintenance.upsert', 'network': 'n', 'maintenance': '%s', 'circuit': '%s', 'start': '2026-03-%s:00:00Z', 'end': '2026-03-%s:00:00Z'}"
                        .formatted(id, circuit, start, end));
    }

    @Test
    void anOutageSpendsTheBudgetWhileItLastsAndANewMonthRenewsIt() {
        assertThat(scrape())
                .contains(
                        entry("error_budget_seconds" + T, ALLOWED),
                        entry("error_budget_remaining_seconds" + T, ALLOWED),
                        entry("error_budget_no_data_seconds{network=\"n\"}", 36_000.0));

        daemon.down("n", "x");
        daemon.down("n", "y");
        daemon.advanceClock(Duration.ofHours(1));
        assertThat(scrape()).containsEntry("error_budget_remaining_seconds" + T, ALLOWED - 3600);

        daemon.advanceClock(Duration.ofHours(15));
        daemon.up("n", "x");
        assertThat(scrape())
                .contains(
                        entry("error_budget_remaining_seconds" + T, ALLOWED - 16 * 3600),
                        entry("error_budget_miss_chance_ratio" + T, 1.0));

        daemon.advanceClock(Duration.ofDays(31));
        assertThat(scrape())
                .contains(
                        entry("error_budget_remaining_seconds" + T, 0.02 * 30 * 86_400),
                        entry("error_budget_no_data_seconds{network=\"n\"}", 0.0));
    }

    @Test
    void theChanceOfAMissRisesWithEachFailure() {
        // 2 × 0.01 / 1000 outages an hour, of 5 hours each, against a budget of 14.88 hours.
        double hours = 31 * 24 - 10;
        assertThat(chance()).isCloseTo(chanceOfOneOrTwo(2e-5 * hours), withinPercentage(0.2));

        daemon.down("n", "x");
        assertThat(chance()).isCloseTo(chanceOfOneOrTwo(2e-5 * (hours - 10) + 1e-3 * 10), withinPercentage(0.2));

        daemon.down("n", "y");
        assertThat(chance()).isBetween(ONE_OUTLASTS, 1.1 * ONE_OUTLASTS);
    }

    /** Returns the chance that there are one or two outages, and that they outlast the budget. */
    private static double chanceOfOneOrTwo(double expected) {
        return Math.exp(-expected) * ONE_OUTLASTS * (expected + expected * expected / 2 * (1 + 14.88 / 5));
    }

    @Test
    void comingWorkThatOutlastsTheBudgetIsACertainMissAndCountsAsPlannedOnceDone() {
        plan("one", "C-1", "02T00", "02T20");
        plan("two", "C-2", "02T00", "02T20");
        assertThat(chance()).isEqualTo(1);

        daemon.advanceClock(Duration.ofHours(14));
        daemon.down("n", "x");
        daemon.down("n", "y");
        daemon.advanceClock(Duration.ofHours(2));
        assertThat(scrape()).containsEntry("error_budget_planned_seconds" + T, 7200.0);
    }

    @Test
    void aProbabilityAloneGivesABudgetAndNoChance() {
        daemon.send("{'type': 'link.probability', 'network': 'n', 'link': 'x', 'probability': 0.9}");
        assertThat(scrape())
                .containsKey("error_budget_seconds" + T)
                .doesNotContainKey("error_budget_miss_chance_ratio" + T);
    }

    @Test
    void aReplicaThatIsCatchingUpGivesNoBudget() {
        daemon.notReady = "catching up";
        assertThat(scrape().keySet()).noneMatch(series -> series.startsWith("error_budget"));
    }

    @Test
    void budgetsAndFrequenciesGiveWayToEveryOtherSeries() {
        assertThat(scrape(17 + 12 + 2))
                .containsEntry("series_omitted{network=\"n\"}", 6.0)
                .containsKey("link_watched{link=\"x\",network=\"n\"}")
                .doesNotContainKey("error_budget_seconds" + T);
    }

    @Test
    void comingIntervalsHaveTheirTimesAndRisks() {
        assertThat(scrape()).containsEntry("maintenance_intervals{network=\"n\",risk=\"out\"}", 0.0);
        plan("one", "C-1", "02T00", "02T04");
        plan("two", "C-2", "02T03", "02T06");
        plan("other", "C-9", "03T00", "03T01");

        String second = "{interval=\"002\",network=\"n\"}";
        double midnight = (double) Instant.parse("2026-03-02T00:00:00Z").getEpochSecond();
        assertThat(scrape())
                .contains(
                        entry("maintenance_intervals{network=\"n\",risk=\"out\"}", 1.0),
                        entry("maintenance_intervals{network=\"n\",risk=\"unprotected\"}", 2.0),
                        entry("maintenance_conflicts{network=\"n\"}", 1.0),
                        entry("maintenance_unmatched{network=\"n\"}", 1.0),
                        entry("maintenance_stale{network=\"n\"}", 0.0),
                        entry("maintenance_interval_start_timestamp_seconds" + second, midnight + 3 * 3600),
                        entry("maintenance_interval_end_timestamp_seconds" + second, midnight + 4 * 3600),
                        entry("maintenance_interval_unreliability_ratio" + second, 1.0),
                        entry(
                                "maintenance_window_end_timestamp_seconds{maintenance=\"two\",network=\"n\"}",
                                midnight + 6 * 3600));
    }

    @Test
    void pastTheLimitAnUnsafeIntervalStillHasSeries() {
        daemon.send("{'type': 'maintenance.upsert', 'network': 'n', 'maintenance': 'many', 'link': 'x', 'windows': ["
                + IntStream.range(0, 120)
                        .mapToObj(hour -> LocalDaemon.START.plus(Duration.ofHours(hour + 1)))
                        .map(start -> "{'start': '" + start + "', 'end': '" + start.plusSeconds(60) + "'}")
                        .collect(Collectors.joining(","))
                + "]}");
        plan("one", "C-1", "10T00", "10T04");
        plan("two", "C-2", "10T00", "10T04");

        assertThat(scrape()).containsEntry("maintenance_intervals{network=\"n\",risk=\"unprotected\"}", 120.0);
        assertThat(scrape().keySet())
                .filteredOn(series -> series.startsWith("maintenance_interval_info"))
                .hasSize(MaintenanceSeries.MAX_LISTED)
                .anyMatch(series -> series.contains("interval=\"100\"") && series.contains("risk=\"out\""));
    }
}
