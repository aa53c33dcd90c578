package io.netrel.metrics;

import io.netrel.history.ErrorBudget;
import io.netrel.history.History;
import io.netrel.history.Reports;
import io.netrel.history.TimeView;
import io.netrel.model.RefusedException;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.NetworkView;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the error budgets of this calendar month, in UTC. They need a replay of the month, so one background thread
 * computes them, and a scrape reads the latest.
 */
final class BudgetCache {
    private static final Logger LOG = LoggerFactory.getLogger(BudgetCache.class);
    private static final Duration MIN_REFRESH_INTERVAL = Duration.ofSeconds(5);
    private static final Duration IDLE_INTERVAL = Duration.ofMillis(250);
    /** Keeps the thread to a twentieth of one core. */
    private static final int DELAY_PER_WORK_TIME = 19;

    /**
     * The budgets of one network, by target.
     *
     * @param until the time up to which downtime has been counted
     * @param noData how much of the month until then has no history, and counts as no downtime
     */
    record Budgets(Instant until, Duration noData, Map<String, ErrorBudget> byTarget) {}

    private final Map<String, Budgets> entries = new ConcurrentHashMap<>();
    private final Map<String, Long> lastAttemptNanos = new HashMap<>();
    private final Map<String, OutageForecaster> forecasters = new HashMap<>();
    private final DaemonState state;
    private final LongSupplier nanoTime;

    BudgetCache(DaemonState state, LongSupplier nanoTime) {
        this.state = state;
        this.nanoTime = nanoTime;
    }

    @Nullable
    Budgets get(String network) {
        return entries.get(network);
    }

    /** Refreshes the network that has waited longest, and returns the delay before the next call. Only one thread may call it. */
    Duration refreshNext() {
        long start = nanoTime.getAsLong();
        Map<String, NetworkView> views = new HashMap<>();
        state.networks().stream()
                .filter(view -> view.targets().stream().anyMatch(status -> hasObjective(status.target())))
                .forEach(view -> views.put(view.network(), view));
        List.of(entries, lastAttemptNanos, forecasters)
                .forEach(byNetwork -> byNetwork.keySet().retainAll(views.keySet()));
        views.keySet()
                .forEach(network -> lastAttemptNanos.putIfAbsent(network, start - MIN_REFRESH_INTERVAL.toNanos()));
        // A replica that is reading a backlog has only a part of the month.
        Optional<NetworkView> due = lastAttemptNanos.entrySet().stream()
                .filter(attempt -> start - attempt.getValue() >= MIN_REFRESH_INTERVAL.toNanos())
                .sorted(Comparator.comparingLong(attempt -> attempt.getValue() - start))
                .map(attempt -> Objects.requireNonNull(views.get(attempt.getKey())))
                .filter(view -> view.targets().stream().anyMatch(status -> status.outcome() != null))
                .findFirst()
                .filter(view -> state.whyNotReady().isEmpty());
        due.ifPresent(view -> {
            lastAttemptNanos.put(view.network(), start);
            TimeView.of(view).history().ifPresent(history -> refresh(view, history));
        });
        Duration delay = Duration.ofNanos(nanoTime.getAsLong() - start).multipliedBy(DELAY_PER_WORK_TIME);
        return due.isEmpty() ? delay.plus(IDLE_INTERVAL) : delay;
    }

    static boolean hasObjective(Target target) {
        return target.alerting().objective() != null;
    }

    private void refresh(NetworkView view, History history) {
        try {
            entries.put(view.network(), compute(view, history));
        } catch (RefusedException tooManyEdits) {
            if (entries.remove(view.network()) != null) {
                LOG.warn(
                        "network {} has no error budgets for now: {}",
                        Text.quote(view.network()),
                        tooManyEdits.getMessage());
            }
        }
    }

    private Budgets compute(NetworkView view, History history) {
        Instant now = history.end();
        YearMonth month = YearMonth.from(now.atZone(ZoneOffset.UTC));
        Instant start = startOf(month);
        Instant end = startOf(month.plusMonths(1));
        Map<String, Reports.Downtime> downtimes = Reports.downtime(history, start, now);
        OutageForecaster forecaster = forecasters.computeIfAbsent(view.network(), unused -> new OutageForecaster());
        Map<String, ErrorBudget.Forecast> forecasts = forecaster.forecast(view, now, end);
        Map<String, ErrorBudget> budgets = new HashMap<>();
        for (Target target : view.definition().targets()) {
            Double allowed = target.alerting().allowedUnreliability();
            Reports.Downtime downtime = downtimes.get(target.id());
            ErrorBudget.Forecast forecast = forecasts.get(target.id());
            if (allowed != null && downtime != null && forecast != null) {
                budgets.put(
                        target.id(),
                        ErrorBudget.of(allowed * Duration.between(start, end).toSeconds(), downtime, forecast));
            }
        }
        Duration noData = history.gaps(start, now).stream()
                .map(gap -> Duration.between(gap.from(), gap.to()))
                .reduce(Duration.ZERO, Duration::plus);
        return new Budgets(now, noData, budgets);
    }

    private static Instant startOf(YearMonth month) {
        return month.atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
