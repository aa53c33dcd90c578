package io.netrel.metrics;

import io.netrel.model.Explanation;
import io.netrel.model.Outcome;
import io.netrel.model.RefusedException;
import io.netrel.model.Result;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.TargetStatus;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Caches the most important elements of each target, so that a scrape only reads them. A background thread refreshes
 * one target at a time: of those whose outcome has changed, the one that has waited longest.
 */
final class ImportanceCache {
    private static final Logger LOG = LoggerFactory.getLogger(ImportanceCache.class);

    /** A delay of nine times the duration of each refresh limits the refreshes to a tenth of a core. */
    static final int DELAY_PER_WORK_TIME = 9;

    private static final Duration IDLE_INTERVAL = Duration.ofSeconds(1);

    /** The least time between two refreshes of one target, however cheap it is and however often it changes. */
    private static final Duration MIN_REFRESH_INTERVAL = Duration.ofSeconds(2);

    /**
     * The waiting time of a target with a firing alert is multiplied by this. Such a target is refreshed sooner, but
     * every other target still gets its turn.
     */
    private static final int ALERTING_PRIORITY_FACTOR = 10;

    /** The leading importances and repairs of one explanation, and the outcome that it explains. */
    record TopElements(
            WeakReference<Outcome> outcome,
            List<Explanation.Importance> importances,
            List<Explanation.Repair> repairs,
            int singlePointsOfFailure) {

        /**
         * Returns true if this explains the current outcome. A target that no change affected keeps its instance of the
         * outcome, so references are compared.
         */
        boolean describes(TargetStatus status) {
            return outcome.refersTo(status.outcome());
        }
    }

    private record TargetKey(String network, String target) {}

    private record Candidate(TargetKey key, NetworkView.Evaluated network, Result result, double priority) {}

    private final Map<TargetKey, TopElements> entries = new ConcurrentHashMap<>();
    private final Map<TargetKey, Long> lastAttemptNanos = new HashMap<>();
    private final DaemonState state;
    private final Inspector inspector;
    private final int elementsPerTarget;
    private final LongSupplier nanoTime;

    ImportanceCache(DaemonState state, Inspector inspector, int elementsPerTarget, LongSupplier nanoTime) {
        this.state = state;
        this.inspector = inspector;
        this.elementsPerTarget = elementsPerTarget;
        this.nanoTime = nanoTime;
    }

    @Nullable
    TopElements get(String network, String target) {
        return entries.get(new TargetKey(network, target));
    }

    /** Refreshes the most urgent target, and returns the delay before the next call. Only one thread may call it. */
    Duration refreshNext() throws InterruptedException {
        long start = nanoTime.getAsLong();
        Candidate candidate = mostUrgent(start);
        if (candidate != null) {
            refresh(candidate);
            lastAttemptNanos.put(candidate.key(), nanoTime.getAsLong());
        }
        Duration delay = Duration.ofNanos(nanoTime.getAsLong() - start).multipliedBy(DELAY_PER_WORK_TIME);
        return candidate == null ? delay.plus(IDLE_INTERVAL) : delay;
    }

    private void refresh(Candidate candidate) throws InterruptedException {
        try {
            Explanation explanation =
                    inspector.explain(candidate.network(), candidate.key().target(), 0);
            entries.put(
                    candidate.key(),
                    new TopElements(
                            new WeakReference<>(candidate.result()),
                            explanation.importances().stream()
                                    .limit(elementsPerTarget)
                                    .toList(),
                            explanation.repairs().stream()
                                    .limit(elementsPerTarget)
                                    .toList(),
                            explanation.singlePointsOfFailure().size()));
        } catch (TimeoutException | RefusedException e) {
            LOG.debug("No importances for now: {}", e.getMessage());
        }
    }

    /** Returns the next target to refresh, if any is due. It also drops the entries of removed targets. */
    private @Nullable Candidate mostUrgent(long now) {
        Candidate best = null;
        Set<TargetKey> present = new HashSet<>();
        for (NetworkView view : state.networks()) {
            Set<String> alerting =
                    view.firingAlerts().stream().map(Alert::target).collect(Collectors.toSet());
            for (TargetStatus status : view.targets()) {
                TargetKey key = new TargetKey(view.network(), status.target().id());
                present.add(key);
                TopElements top = entries.get(key);
                if (status.stale()
                        || !(status.outcome() instanceof Result result)
                        || (top != null && top.describes(status))) {
                    continue;
                }
                long age = now - lastAttemptNanos.computeIfAbsent(key, unused -> now - MIN_REFRESH_INTERVAL.toNanos());
                double priority = (double) age * (alerting.contains(key.target()) ? ALERTING_PRIORITY_FACTOR : 1);
                if (age >= MIN_REFRESH_INTERVAL.toNanos() && (best == null || priority > best.priority())) {
                    best = view.evaluated()
                            .map(network -> new Candidate(key, network, result, priority))
                            .orElse(best);
                }
            }
        }
        entries.keySet().retainAll(present);
        lastAttemptNanos.keySet().retainAll(present);
        return best;
    }
}
