package io.netrel.metrics;

import io.netrel.history.TimeView;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Outlook;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.Unmatched;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Result;
import io.netrel.model.Text;
import io.netrel.monitor.NetworkView;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Builds the series of one network's coming work. They are few, and outside the series limit. */
final class MaintenanceSeries {
    /** The limit on the intervals that get series, and on the notices. The totals count all. */
    static final int MAX_LISTED = 100;

    private static final int MAX_NAMED = 3;
    private static final int MAX_DESCRIPTION_CHARS = 200;

    private final Labels network;
    private final ScrapeSamples samples;

    /** An interval with its risk, which is null while that is not known. */
    private record Listed(Interval interval, @Nullable IntervalRisk assessed) {
        Risk risk() {
            return assessed == null ? Risk.UNKNOWN : assessed.risk();
        }
    }

    private MaintenanceSeries(String name, ScrapeSamples samples) {
        network = Labels.of("network", name);
        this.samples = samples;
    }

    static void add(NetworkView view, ScrapeSamples samples) {
        TimeView.of(view).outlook().ifPresent(new MaintenanceSeries(view.network(), samples)::add);
    }

    private void add(Outlook outlook) {
        List<Listed> all = Stream.concat(
                        outlook.intervals().stream().map(risk -> new Listed(risk.interval(), risk)),
                        outlook.pending().stream().map(interval -> new Listed(interval, null)))
                .toList();
        for (Risk risk : Risk.values()) {
            samples.add(Metric.MAINTENANCE_INTERVALS, network.add("risk", risk.toString()), (double)
                    all.stream().filter(listed -> listed.risk() == risk).count());
        }
        samples.add(Metric.MAINTENANCE_CONFLICTS, network, (double) outlook.intervals().stream()
                .filter(risk -> !risk.conflicts().isEmpty())
                .count());
        samples.add(Metric.MAINTENANCE_UNMATCHED, network, (double) outlook.plan().unmatched().stream()
                .map(Unmatched::name)
                .distinct()
                .count());
        samples.add(Metric.MAINTENANCE_FAULTS, network, outlook.plan().faults().size());
        samples.addFlag(Metric.MAINTENANCE_STALE, network, outlook.stale());

        Comparator<Listed> byStart =
                Comparator.comparing(listed -> listed.interval().start());
        List<Listed> kept = all.stream()
                .sorted(Comparator.comparing((Listed listed) -> !listed.risk().isUnsafe())
                        .thenComparing(byStart))
                .limit(MAX_LISTED)
                .sorted(byStart)
                .toList();
        for (int i = 0; i < kept.size(); i++) {
            addInterval(network.add("interval", String.format(Locale.ROOT, "%03d", i + 1)), kept.get(i));
        }
        Set<String> seen = new HashSet<>();
        outlook.plan().windows().stream()
                .filter(window -> seen.add(window.id()))
                .limit(MAX_LISTED)
                .forEach(this::addWindow);
    }

    private void addInterval(Labels labels, Listed listed) {
        Interval interval = listed.interval();
        IntervalRisk assessed = listed.assessed();
        List<String> affected = assessed == null
                ? List.of()
                : Stream.concat(
                                assessed.isolated().stream()
                                        .map(node -> ElementRef.node(node).label()),
                                assessed.affected().stream()
                                        .map(target -> target.outcome().target().id()))
                        .toList();
        samples.add(
                Metric.MAINTENANCE_INTERVAL_INFO,
                labels.add("risk", listed.risk().toString())
                        .add(
                                "conflict",
                                String.valueOf(assessed != null
                                        && !assessed.conflicts().isEmpty()))
                        .add(
                                "elements",
                                named(interval.elements().stream()
                                        .map(ElementRef::label)
                                        .toList()))
                        .add(
                                "maintenances",
                                named(interval.windows().stream()
                                        .map(Window::id)
                                        .distinct()
                                        .toList()))
                        .add("affected", named(affected)),
                1);
        samples.add(Metric.MAINTENANCE_INTERVAL_START_TIMESTAMP_SECONDS, labels, (double)
                interval.start().getEpochSecond());
        samples.add(Metric.MAINTENANCE_INTERVAL_END_TIMESTAMP_SECONDS, labels, (double)
                interval.end().getEpochSecond());
        if (assessed != null) {
            assessed.targets().stream()
                    .map(IntervalRisk.TargetRisk::outcome)
                    .filter(Result.class::isInstance)
                    .mapToDouble(outcome -> ((Result) outcome).figure().unreliability())
                    .max()
                    .ifPresent(worst -> samples.add(Metric.MAINTENANCE_INTERVAL_UNRELIABILITY_RATIO, labels, worst));
        }
    }

    private void addWindow(Window window) {
        Labels labels = network.add("maintenance", window.id());
        samples.add(
                Metric.MAINTENANCE_WINDOW_INFO,
                labels.add("provider", Text.printable(window.provider()))
                        .add(
                                "description",
                                Text.printable(StringUtils.abbreviate(window.description(), MAX_DESCRIPTION_CHARS)))
                        .add(
                                "elements",
                                named(window.elements().stream()
                                        .map(ElementRef::label)
                                        .toList())),
                1);
        samples.add(Metric.MAINTENANCE_WINDOW_START_TIMESTAMP_SECONDS, labels, (double)
                window.start().getEpochSecond());
        samples.add(Metric.MAINTENANCE_WINDOW_END_TIMESTAMP_SECONDS, labels, (double)
                window.end().getEpochSecond());
    }

    private static String named(List<String> names) {
        return Text.listFirst(names, MAX_NAMED, Text::printable);
    }
}
