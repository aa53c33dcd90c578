package io.netrel.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.ClassLoaderMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.Meters;
import io.netrel.monitor.NetworkView;
import io.netrel.task.RepeatingTask;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Holds every meter that {@code /metrics} serves. The series of networks are built at each scrape from their latest
 * views, so related figures are consistent, and a series ends when its network, target or link is removed.
 */
public final class DaemonMetrics implements Meters, AutoCloseable {
    /** Matches the library meters whose names break Prometheus's conventions, or that Prometheus can derive. */
    private static final Pattern EXCLUDED_METERS = Pattern.compile(
            "(kafka|system|process)\\..*\\b(ns|ms|count|rate)\\b.*|kafka\\..*\\.(node|state)\\..*|process\\.cpu\\.time");

    private static final Duration REFRESH_BACKOFF = Duration.ofMinutes(1);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics gcMetrics = new JvmGcMetrics();
    private final Map<String, Map<Fate, Counter>> events = new ConcurrentHashMap<>();
    private final Map<String, TopicCounters> inputs = new ConcurrentHashMap<>();
    private final Histogram evaluations =
            histogram("netrel_evaluation_seconds", "Time to evaluate a network after a batch of events.");
    private final Histogram latencies =
            histogram("netrel_event_latency_seconds", "Time from a record's timestamp until it was evaluated.");
    private final List<RepeatingTask> tasks = new CopyOnWriteArrayList<>();

    public DaemonMetrics() {
        registry.config()
                .meterFilter(MeterFilter.deny(
                        id -> EXCLUDED_METERS.matcher(id.getName()).matches()));
        List.of(
                        gcMetrics,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ClassLoaderMetrics(),
                        new ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(binder -> binder.bindTo(registry));
    }

    /** Returns the registry that is scraped, to which other parts of the daemon add their meters. */
    public PrometheusMeterRegistry registry() {
        return registry;
    }

    /** Exports the daemon's state from now on. Call it once. */
    public void watch(DaemonState state, Inspector inspector, MetricsSettings settings) {
        ImportanceCache importances = new ImportanceCache(state, inspector, settings.topElements(), System::nanoTime);
        BudgetCache budgets = new BudgetCache(state, System::nanoTime);
        MultiCollector collector = () -> collect(state, inspector, importances, budgets, settings);
        registry.getPrometheusRegistry().register(collector);
        // Each scrape does this too. Without scrapes, the histograms of removed networks would accumulate.
        tasks.add(RepeatingTask.every(
                "netrel-histograms", Duration.ofMinutes(1), () -> syncHistograms(state.networks())));
        tasks.add(RepeatingTask.start(
                "netrel-frequencies", REFRESH_BACKOFF, new FrequencyRefresher(state, inspector)::refresh));
        tasks.add(RepeatingTask.start("netrel-error-budgets", REFRESH_BACKOFF, budgets::refreshNext));
        if (settings.topElements() > 0) {
            tasks.add(RepeatingTask.start("netrel-importances", REFRESH_BACKOFF, importances::refreshNext));
        }
    }

    @Override
    public Input input(String topic) {
        return inputs.computeIfAbsent(topic, TopicCounters::new);
    }

    @Override
    public void event(String type, Fate fate) {
        events.computeIfAbsent(type, unused -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        fate,
                        unused -> Counter.builder("netrel.events")
                                .description("Events, by what became of them.")
                                .tags("type", type, "outcome", fate.toString())
                                .register(registry))
                .increment();
    }

    @Override
    public void evaluation(String network, Duration took) {
        observe(evaluations, network, took);
    }

    @Override
    public void eventLatency(String network, Duration took) {
        observe(latencies, network, took);
    }

    @Override
    public void close() {
        tasks.forEach(RepeatingTask::close);
        gcMetrics.close();
        registry.close();
    }

    private MetricSnapshots collect(
            DaemonState state,
            Inspector inspector,
            ImportanceCache importances,
            BudgetCache budgets,
            MetricsSettings settings) {
        List<NetworkView> views = List.copyOf(state.networks());
        ScrapeSamples samples = new ScrapeSamples();
        NetworkSeries.addAll(views, inspector, importances, budgets, settings, samples);
        samples.addFlag(Metric.HEALTHY, Labels.EMPTY, state.whyUnhealthy().isEmpty());
        samples.addFlag(
                Metric.READY,
                Labels.EMPTY,
                state.whyUnhealthy().or(state::whyNotReady).isEmpty());
        samples.addFlag(Metric.KAFKA_CONNECTED, Labels.EMPTY, state.kafkaConnected());
        String version = DaemonMetrics.class.getPackage().getImplementationVersion();
        samples.add(Metric.BUILD_INFO, Labels.of("version", Objects.requireNonNullElse(version, "unknown")), 1);
        inputs.forEach((topic, input) -> {
            long millis = input.lastRecordMillis;
            if (millis > 0) {
                samples.add(Metric.LAST_RECORD_TIMESTAMP_SECONDS, Labels.of("topic", topic), millis / 1e3);
            }
        });
        syncHistograms(views);
        List<MetricSnapshot> snapshots = new ArrayList<>(samples.snapshots());
        snapshots.add(evaluations.collect());
        snapshots.add(latencies.collect());
        return new MetricSnapshots(snapshots);
    }

    /** Gives each defined network its histograms, and removes those of all others. */
    private void syncHistograms(Collection<NetworkView> views) {
        Set<String> networks = views.stream()
                .filter(NetworkView::isDefined)
                .map(NetworkView::network)
                .collect(Collectors.toSet());
        for (Histogram histogram : List.of(evaluations, latencies)) {
            histogram.removeIf(labels -> !networks.contains(labels.get(0)));
            networks.forEach(histogram::initLabelValues);
        }
    }

    private static Histogram histogram(String name, String help) {
        return Histogram.builder()
                .name(name)
                .help(help)
                .labelNames("network")
                .classicOnly()
                .classicUpperBounds(.0001, .0003, .001, .003, .01, .03, .1, .2, .3, .5, 1, 3, 10, 30, 100)
                .withoutExemplars()
                .build();
    }

    /** Records a negative duration as 0, so that the sum never falls when a producer's clock is ahead. */
    private static void observe(Histogram histogram, String network, Duration took) {
        histogram.labelValues(network).observe(took.isNegative() ? 0 : took.toSeconds() + took.toNanosPart() / 1e9);
    }

    private final class TopicCounters implements Input {
        private final Counter records;
        private final Counter skipped;
        private final Counter deadLetters;
        private final Counter gaps;
        private final RecentExtreme skewAhead;
        private final RecentExtreme skewBehind;
        private volatile long lastRecordMillis;

        TopicCounters(String topic) {
            records = counter("netrel.records", "Records read from the topic.", topic);
            skipped = counter("netrel.skipped.measurements", "Measurements that say nothing of a link.", topic);
            deadLetters = counter("netrel.dead.letters", "Records of the topic that could not be used.", topic);
            gaps = counter("netrel.gaps", "Times that records were lost before they were read.", topic);
            skewAhead = skewGauge(topic, "ahead");
            skewBehind = skewGauge(topic, "behind");
        }

        /** Each direction has its own series, so that a replay of old events hides no clock that is ahead. */
        private RecentExtreme skewGauge(String topic, String direction) {
            RecentExtreme skew = new RecentExtreme(System::nanoTime);
            Gauge.builder("netrel.clock.skew.seconds", skew::get)
                    .description("The most that an event's time was ahead (+) or behind (-) in the last 10 minutes.")
                    .tags("topic", topic, "direction", direction)
                    .register(registry);
            return skew;
        }

        private Counter counter(String name, String help, String topic) {
            return Counter.builder(name).description(help).tag("topic", topic).register(registry);
        }

        @Override
        public void recordRead() {
            records.increment();
            lastRecordMillis = System.currentTimeMillis();
        }

        @Override
        public void skipped(int measurements) {
            skipped.increment(measurements);
        }

        @Override
        public void deadLetter() {
            deadLetters.increment();
        }

        @Override
        public void gap() {
            gaps.increment();
        }

        @Override
        public void clockSkew(double seconds) {
            (seconds > 0 ? skewAhead : skewBehind).add(seconds);
        }
    }
}
