package io.netrel.metrics;

import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.FailureModel;
import io.netrel.model.Figure;
import io.netrel.model.Frequency;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.TargetStatus;
import io.prometheus.metrics.model.snapshots.Labels;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Builds the series of one network from one view.
 *
 * <p>The share of the series limit that a network uses depends only on its definition, not on what is down or firing.
 * So an outage cannot push a series past the limit.
 */
final class NetworkSeries {
    /** The most series that {@link #addTarget} adds, and one for each alert. */
    private static final int SERIES_PER_TARGET = 13 + AlertName.values().length;

    private static final int SERIES_PER_FREQUENCY = 2;
    private static final int SERIES_PER_LINK = 4;
    private static final int SERIES_PER_NODE = 2;

    /** A producer that makes up names can create thousands of undefined networks, so only some get series. */
    private static final int MAX_UNDEFINED_NETWORKS = 100;

    private final NetworkView view;
    private final Topology topology;
    private final ScrapeSamples samples;
    private long omitted;
    private boolean hasElementSeries;

    private NetworkSeries(NetworkView view, ScrapeSamples samples) {
        this.view = view;
        this.topology = view.topology();
        this.samples = samples;
    }

    /**
     * Adds the series of all networks, up to the limit. Targets come first, then elements, then importances, then
     * coverage, error budgets and frequencies, and in each of these rounds the smallest networks come first. An undefined network takes no part.
     */
    static void addAll(
            Collection<NetworkView> views,
            Inspector inspector,
            ImportanceCache importances,
            BudgetCache budgets,
            MetricsSettings settings,
            ScrapeSamples samples) {
        List<NetworkSeries> networks = new ArrayList<>();
        views.stream().filter(NetworkView::isDefined).forEach(view -> networks.add(new NetworkSeries(view, samples)));
        samples.add(Metric.UNDEFINED_NETWORKS, Labels.EMPTY, views.size() - networks.size());
        views.stream()
                .filter(view -> !view.isDefined())
                .sorted(Comparator.comparing(NetworkView::network))
                .limit(MAX_UNDEFINED_NETWORKS)
                .forEach(view -> new NetworkSeries(view, samples).addObservations());
        networks.sort(Comparator.comparingInt(
                        (NetworkSeries network) -> network.view.targets().size())
                .thenComparing(network -> network.view.network()));
        long seriesLeft = settings.maxSeries();
        for (NetworkSeries network : networks) {
            seriesLeft -= network.addTargets(seriesLeft);
        }
        networks.sort(Comparator.comparingLong(NetworkSeries::elementSeriesCount));
        for (NetworkSeries network : networks) {
            seriesLeft -= network.addElements(seriesLeft);
        }
        for (NetworkSeries network : networks) {
            seriesLeft -= network.addImportances(seriesLeft, importances, settings.topElements());
        }
        for (NetworkSeries network : networks) {
            seriesLeft -= network.addCoverage(seriesLeft);
        }
        for (NetworkSeries network : networks) {
            seriesLeft -= network.addBudgets(seriesLeft, budgets);
        }
        for (NetworkSeries network : networks) {
            seriesLeft -= network.addFrequencies(seriesLeft, inspector);
            network.addSummary();
        }
    }

    /** Returns the targets whose series fit in the limit, and counts the series of the others as omitted. */
    private List<TargetStatus> targetsThatFit(List<TargetStatus> all, long seriesLeft, int seriesEach) {
        int count = (int) Math.min(all.size(), seriesLeft / seriesEach);
        omitted += (long) (all.size() - count) * seriesEach;
        return all.subList(0, count);
    }

    private long addTargets(long seriesLeft) {
        Map<String, Set<AlertName>> firing = view.firingAlerts().stream()
                .collect(Collectors.groupingBy(Alert::target, Collectors.mapping(Alert::name, Collectors.toSet())));
        List<TargetStatus> targets = targetsThatFit(view.targets(), seriesLeft, SERIES_PER_TARGET);
        for (TargetStatus status : targets) {
            String id = status.target().id();
            addTarget(status);
            for (AlertName alert : AlertName.values()) {
                samples.addFlag(
                        Metric.ALERT_FIRING,
                        labels("target", id, "alert", alert.toString(), "severity", alert.severity()),
                        firing.getOrDefault(id, Set.of()).contains(alert));
            }
        }
        return (long) targets.size() * SERIES_PER_TARGET;
    }

    private void addTarget(TargetStatus status) {
        Target target = status.target();
        Labels labels = labelsOf(target);
        Labels infoLabels = labels;
        for (Map.Entry<String, String> label : target.alerting().labels().entrySet()) {
            infoLabels = infoLabels.add("label_" + label.getKey(), label.getValue());
        }
        samples.add(Metric.TARGET_INFO, infoLabels, 1);
        samples.addFlag(Metric.RESULT_STALE, labels, status.stale());
        samples.addFlag(Metric.RESULT_REFUSED, labels, status.outcome() instanceof Refusal);
        Figure baseline = status.baseline();
        if (baseline != null) {
            samples.add(Metric.BASELINE_UNRELIABILITY_RATIO, labels, baseline.unreliability());
        }
        BigDecimal objective = target.alerting().objective();
        Double allowed = target.alerting().allowedUnreliability();
        if (objective != null && allowed != null) {
            samples.add(Metric.OBJECTIVE_RATIO, labels, objective.doubleValue());
            samples.add(Metric.ALLOWED_UNRELIABILITY_RATIO, labels, allowed);
            samples.addFlag(Metric.OBJECTIVE_UNDECIDED, labels, status.objectiveUndecided());
        }
        if (status.outcome() instanceof Result result) {
            Figure figure = result.figure();
            samples.add(Metric.RELIABILITY_RATIO, labels, figure.reliability());
            samples.add(Metric.UNRELIABILITY_RATIO, labels, figure.unreliability());
            samples.add(Metric.UNRELIABILITY_LOWER_BOUND_RATIO, labels, figure.lower());
            samples.addFlag(Metric.RESULT_EXACT, labels, figure.isExact());
            samples.addFlag(Metric.TARGET_DISCONNECTED, labels, figure.disconnected());
            if (target.kind().isFamily()) {
                samples.add(Metric.MEAN_RELIABILITY_RATIO, labels, result.meanReliability());
            }
        }
    }

    private long addFrequencies(long seriesLeft, Inspector inspector) {
        if (topology.elements().stream()
                .map(Element::failureModel)
                .noneMatch(
                        model -> model instanceof FailureModel.Repairable || model instanceof FailureModel.CutRate)) {
            return 0;
        }
        Map<String, Frequency> frequencies =
                view.evaluated().map(inspector::computedFrequencies).orElse(Map.of());
        List<TargetStatus> targets = targetsThatFit(view.targets(), seriesLeft, SERIES_PER_FREQUENCY);
        for (TargetStatus status : targets) {
            if (status.outcome() instanceof Result
                    && frequencies.get(status.target().id()) instanceof Frequency.Known known) {
                addFrequency(known, labelsOf(status.target()));
            }
        }
        return (long) targets.size() * SERIES_PER_FREQUENCY;
    }

    private long addBudgets(long seriesLeft, BudgetCache cache) {
        List<TargetStatus> targets = targetsThatFit(
                view.targets().stream()
                        .filter(status -> BudgetCache.hasObjective(status.target()))
                        .toList(),
                seriesLeft,
                BudgetSeries.SERIES_PER_TARGET);
        BudgetCache.Budgets budgets = cache.get(view.network());
        if (budgets != null) {
            BudgetSeries.add(
                    view.network(), targets.stream().map(TargetStatus::target).toList(), budgets, samples);
        }
        return (long) targets.size() * BudgetSeries.SERIES_PER_TARGET;
    }

    private Labels labelsOf(Target target) {
        return labels("target", target.id(), "kind", target.kind().toString());
    }

    private void addFrequency(Frequency.Known frequency, Labels labels) {
        samples.add(Metric.OUTAGES_PER_YEAR, labels, frequency.outagesPerYear());
        Double hours = frequency.meanOutageHours();
        if (hours != null) {
            samples.add(Metric.MEAN_OUTAGE_SECONDS, labels, hours * 3600);
        }
    }

    private long elementSeriesCount() {
        return (long) SERIES_PER_LINK * topology.links().size()
                + (long) SERIES_PER_NODE * topology.nodes().size()
                + topology.riskGroups().size();
    }

    /**
     * Adds the series of all elements or of none, because Grafana's node graph fails on a link whose end is missing.
     */
    private long addElements(long seriesLeft) {
        if (elementSeriesCount() > seriesLeft) {
            omitted += elementSeriesCount();
            return 0;
        }
        hasElementSeries = true;
        for (Link link : topology.links()) {
            Labels labels = labels("link", link.id());
            samples.addFlag(Metric.LINK_UP, labels, !link.down());
            samples.add(
                    Metric.LINK_FAILURE_RATIO,
                    labels,
                    link.condition().effective().failing());
            samples.add(Metric.LINK_TRANSITIONS_TOTAL, labels, (double) view.transitions(link.id()));
            samples.add(Metric.LINK_INFO, labels("link", link.id(), "from", link.from(), "to", link.to()), 1);
        }
        for (Node node : topology.nodes()) {
            String name = Objects.requireNonNullElse(node.name(), node.id());
            samples.addFlag(Metric.NODE_UP, labels("node", node.id()), !node.down());
            samples.add(Metric.NODE_INFO, labels("node", node.id(), "name", name), 1);
        }
        for (RiskGroup group : topology.riskGroups()) {
            samples.addFlag(Metric.RISK_GROUP_UP, labels("risk_group", group.id()), !group.down());
        }
        return elementSeriesCount();
    }

    private long addImportances(long seriesLeft, ImportanceCache importances, int topElements) {
        if (topElements == 0) {
            return 0;
        }
        int seriesEach = 2 + 4 * topElements;
        List<TargetStatus> targets = targetsThatFit(view.targets(), seriesLeft, seriesEach);
        Map<ElementRef, Boolean> down = new HashMap<>();
        for (TargetStatus status : targets) {
            String target = status.target().id();
            ImportanceCache.TopElements top = importances.get(view.network(), target);
            if (top == null || !(status.outcome() instanceof Result)) {
                continue;
            }
            if (down.isEmpty()) {
                topology.elements().forEach(element -> down.put(element.ref(), element.down()));
            }
            samples.addFlag(Metric.IMPORTANCE_STALE, labels("target", target), !top.describes(status));
            samples.add(Metric.SINGLE_POINTS_OF_FAILURE, labels("target", target), top.singlePointsOfFailure());
            addTopElements(target, top, down);
        }
        return (long) targets.size() * seriesEach;
    }

    /** Skips elements that were removed or repaired after the cached list was computed. */
    private void addTopElements(String target, ImportanceCache.TopElements top, Map<ElementRef, Boolean> down) {
        for (Explanation.Importance importance : top.importances()) {
            if (down.containsKey(importance.element())) {
                Labels labels = elementLabels(target, importance.element());
                samples.add(Metric.IMPORTANCE_SHARE_RATIO, labels, importance.share());
                samples.add(Metric.IMPORTANCE_BIRNBAUM_RATIO, labels, importance.birnbaum());
                samples.add(Metric.UNRELIABILITY_IF_DOWN_RATIO, labels, importance.unreliabilityIfDown());
            }
        }
        for (Explanation.Repair repair : top.repairs()) {
            if (down.getOrDefault(repair.element(), false)) {
                Labels labels = elementLabels(target, repair.element());
                samples.add(Metric.UNRELIABILITY_IF_REPAIRED_RATIO, labels, repair.unreliabilityAfter());
            }
        }
    }

    private long addCoverage(long seriesLeft) {
        List<Link> links = topology.links();
        if (!hasElementSeries || links.size() > seriesLeft) {
            omitted += links.size();
            return 0;
        }
        links.forEach(link -> samples.addFlag(Metric.LINK_WATCHED, labels("link", link.id()), isWatched(link)));
        return links.size();
    }

    private void addSummary() {
        addCounts(ElementKind.LINK, topology.links());
        addCounts(ElementKind.NODE, topology.nodes());
        addCounts(ElementKind.RISK_GROUP, topology.riskGroups());
        samples.add(Metric.UNWATCHED_LINKS, labels(), (double)
                topology.links().stream().filter(link -> !isWatched(link)).count());
        samples.addFlag(Metric.REPORTS_UNCONFIRMED, labels(), view.hasUnconfirmedReports());
        samples.add(Metric.SERIES_OMITTED, labels(), (double) omitted);
        addObservations();
        IncidentSeries.add(view, samples);
        MaintenanceSeries.add(view, samples);
    }

    /** Adds the series that an undefined network has too. */
    private void addObservations() {
        Labels labels = labels();
        samples.addFlag(Metric.NETWORK_DEFINED, labels, view.isDefined());
        samples.add(Metric.HELD_OBSERVATIONS, labels, view.held().size());
        samples.add(Metric.UNMATCHED_PORTS, labels, view.unmatchedPorts().size());
        view.lastEvent()
                .ifPresent(time -> samples.add(Metric.LAST_EVENT_TIMESTAMP_SECONDS, labels, time.toEpochMilli() / 1e3));
    }

    private void addCounts(ElementKind kind, List<? extends Element> elements) {
        Labels labels = labels("element_kind", kind.toString());
        samples.add(Metric.ELEMENTS, labels, elements.size());
        samples.add(Metric.ELEMENTS_DOWN, labels, (double)
                elements.stream().filter(Element::down).count());
    }

    private boolean isWatched(Link link) {
        return !view.reporters(link.id()).isEmpty();
    }

    private Labels elementLabels(String target, ElementRef element) {
        return labels("target", target, "element_kind", element.kind().toString(), "element", element.id());
    }

    private Labels labels(String... namesAndValues) {
        String[] all = Arrays.copyOf(namesAndValues, namesAndValues.length + 2);
        all[all.length - 2] = "network";
        all[all.length - 1] = view.network();
        return Labels.of(all);
    }
}
