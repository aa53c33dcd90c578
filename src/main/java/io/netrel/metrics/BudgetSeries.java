package io.netrel.metrics;

import io.netrel.history.ErrorBudget;
import io.netrel.model.Target;
import io.prometheus.metrics.model.snapshots.Labels;
import java.util.List;

/** Builds the series of one network's error budgets. */
final class BudgetSeries {
    static final int SERIES_PER_TARGET = 4;

    private BudgetSeries() {}

    /** Adds those of some targets that have an objective. */
    static void add(String network, List<Target> targets, BudgetCache.Budgets budgets, ScrapeSamples samples) {
        Labels ofNetwork = Labels.of("network", network);
        samples.add(Metric.ERROR_BUDGET_TIMESTAMP_SECONDS, ofNetwork, (double)
                budgets.until().getEpochSecond());
        samples.add(Metric.ERROR_BUDGET_NO_DATA_SECONDS, ofNetwork, (double)
                budgets.noData().toSeconds());
        for (Target target : targets) {
            ErrorBudget budget = budgets.byTarget().get(target.id());
            if (budget == null) {
                continue;
            }
            Labels labels = ofNetwork
                    .add("target", target.id())
                    .add("kind", target.kind().toString());
            samples.add(Metric.ERROR_BUDGET_SECONDS, labels, budget.allowedSeconds());
            samples.add(Metric.ERROR_BUDGET_REMAINING_SECONDS, labels, budget.remainingSeconds());
            samples.add(Metric.ERROR_BUDGET_PLANNED_SECONDS, labels, budget.plannedSeconds());
            Double chance = budget.chanceOfMissing();
            if (chance != null) {
                samples.add(Metric.ERROR_BUDGET_MISS_CHANCE_RATIO, labels, chance);
            }
        }
    }
}
