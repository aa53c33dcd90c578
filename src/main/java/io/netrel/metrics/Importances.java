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

/** The most important elements of each target, computed one target at a time so that a scrape only reads them. */
final class Importances {
    private static final Logger LOG = LoggerFactory.getLogger(Importances.class);

    /** Resting nine times as long as each computation took keeps them to a tenth of a core. */
    private static final int REST_PER_WORK = 9;

    private static final Duration IDLE_REST = Duration.ofSeconds(1);

    /** Even a cheap target in a busy network waits this long between computations. */
    private static final Duration LEAST_AGE = Duration.ofSeconds(2);

    /** A target with a firing alert ages this many times faster, so it comes round sooner and starves no other. */
    private static final int URGENCY = 10;

    /** The head of one explanation, and the outcome that it explains. */
    record Top(
            WeakReference<Outcome> outcome,
            List<Explanation.Importance> importances,
            List<Explanation.Repair> repairs,
            int singlePointsOfFailure) {

        /** A target that no change could affect keeps its outcome's instance. */
        boolean describes(TargetStatus status) {
            return outcome.refersTo(status.outcome());
        }
    }

    private record Key(String network, String target) {}

    private record Due(Key key, NetworkView.Evaluated network, Result result, double priority) {}

    private final Map<Key, Top> tops = new ConcurrentHashMap<>();
    private final Map<Key, Long> lastTried = new HashMap<>();
    private final DaemonState state;
    private final Inspector inspector;
    private final int count;
    private final LongSupplier nanoTime;

    Importances(DaemonState state, Inspector inspector, int count, LongSupplier nanoTime) {
        this.state = state;
        this.inspector = inspector;
        this.count = count;
        this.nanoTime = nanoTime;
    }

    @Nullable
    Top of(String network, String target) {
        return tops.get(new Key(network, target));
    }

    /** Refreshes the target that needs it most, and says how long to rest. For one thread only. */
    Duration step() throws InterruptedException {
        long start = nanoTime.getAsLong();
        Due due = mostDue(start);
        if (due != null) {
            refresh(due);
            lastTried.put(due.key(), nanoTime.getAsLong());
        }
        Duration rest = Duration.ofNanos(nanoTime.getAsLong() - start).multipliedBy(REST_PER_WORK);
        return due == null ? rest.plus(IDLE_REST) : rest;
    }

    private void refresh(Due due) throws InterruptedException {
        try {
            Explanation explanation = inspector.explain(due.network(), due.key().target(), 0);
            tops.put(
                    due.key(),
                    new Top(
                            new WeakReference<>(due.result()),
                            explanation.importances().stream().limit(count).toList(),
                            explanation.repairs().stream().limit(count).toList(),
                            explanation.singlePointsOfFailure().size()));
        } catch (TimeoutException | RefusedException e) {
            LOG.debug("No importances for now: {}", e.getMessage());
        }
    }

    private @Nullable Due mostDue(long now) {
        Due most = null;
        Set<Key> present = new HashSet<>();
        for (NetworkView view : state.networks()) {
            Set<String> alerting =
                    view.firingAlerts().stream().map(Alert::target).collect(Collectors.toSet());
            for (TargetStatus status : view.targets()) {
                Key key = new Key(view.network(), status.target().id());
                present.add(key);
                Top top = tops.get(key);
                if (status.stale()
                        || !(status.outcome() instanceof Result result)
                        || (top != null && top.describes(status))) {
                    continue;
                }
                long age = now - lastTried.computeIfAbsent(key, unused -> now - LEAST_AGE.toNanos());
                double priority = (double) age * (alerting.contains(key.target()) ? URGENCY : 1);
                if (age >= LEAST_AGE.toNanos() && (most == null || priority > most.priority())) {
                    most = view.evaluated()
                            .map(network -> new Due(key, network, result, priority))
                            .orElse(most);
                }
            }
        }
        tops.keySet().retainAll(present);
        lastTried.keySet().retainAll(present);
        return most;
    }
}
