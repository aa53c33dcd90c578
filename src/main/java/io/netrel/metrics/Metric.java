package io.netrel.metrics;

import java.util.Locale;

/**
 * The metrics that are read from the daemon's state at each scrape. A constant's name gives the metric's name, and its
 * suffix the type: {@code _TOTAL} is a counter, {@code _INFO} an info metric, and any other a gauge.
 */
enum Metric {
    RELIABILITY_RATIO("Probability that the target holds; the lower bound where it is not exact."),
    UNRELIABILITY_RATIO("Probability that the target fails; the upper bound where it is not exact."),
    UNRELIABILITY_LOWER_BOUND_RATIO("The least that the target's unreliability can be."),
    BASELINE_UNRELIABILITY_RATIO("The target's unreliability in the network as defined, with no observation."),
    MEAN_RELIABILITY_RATIO("Mean reliability over the pairs of a family target."),
    OUTAGES_PER_YEAR("How often the target goes out in the long run, if what is down now stays down."),
    MEAN_OUTAGE_SECONDS("The mean length of the target's outages, if what is down now stays down."),
    OBJECTIVE_RATIO("The least reliability that the target accepts."),
    ALLOWED_UNRELIABILITY_RATIO("The most unreliability that meets the target's objective."),
    OBJECTIVE_UNDECIDED("1 while the target's bounds lie on both sides of its objective."),
    RESULT_EXACT("1 if the figure is exact, 0 if it is a bound."),
    RESULT_STALE(
            "1 while the figure may be out of date: a newer one is being computed, or the replica is not current."),
    RESULT_REFUSED("1 if the target has no figure because no method fits the budget."),
    TARGET_DISCONNECTED("1 while nothing that still works meets the target."),
    TARGET_INFO("The target's own labels."),
    ALERT_FIRING("1 while the alert fires."),

    INCIDENTS("Open incidents."),
    INCIDENT_INFO("An open incident's severity, title, best repair and who has acknowledged it."),
    INCIDENT_START_TIMESTAMP_SECONDS("When the incident began."),
    INCIDENT_TARGETS("Targets in the incident."),
    INCIDENT_TARGETS_OUT("Targets in the incident that are out."),
    INCIDENT_ACKNOWLEDGED("1 if someone has acknowledged the incident since it last escalated."),
    INCIDENT_PAGE(
            "1 for each alert that Alertmanager should hold for an incident, with the texts of its notification."),
    ERROR_BUDGET_SECONDS("The downtime that the target's objective allows in this calendar month, in UTC."),
    ERROR_BUDGET_REMAINING_SECONDS("What is left of that; negative once the objective is missed."),
    ERROR_BUDGET_PLANNED_SECONDS("The part of this month's downtime that planned work has caused."),
    ERROR_BUDGET_MISS_CHANCE_RATIO("An estimate of the chance that the target misses its objective this month."),
    ERROR_BUDGET_NO_DATA_SECONDS("The time of this month that has no history, and counts as no downtime."),
    ERROR_BUDGET_TIMESTAMP_SECONDS("The time up to which the network's error budgets count downtime."),

    MAINTENANCE_INTERVALS("Coming intervals of planned work, by their risk on top of the live state."),
    MAINTENANCE_CONFLICTS("Coming intervals in which windows that are each safe together are not."),
    MAINTENANCE_UNMATCHED("Circuits and elements that notices name and that match nothing."),
    MAINTENANCE_FAULTS("Notices whose windows are not all taken into account."),
    MAINTENANCE_STALE("1 while the risks of planned work may not show the latest events."),
    MAINTENANCE_INTERVAL_INFO("A coming interval's risk, what it takes out, and what that affects."),
    MAINTENANCE_INTERVAL_START_TIMESTAMP_SECONDS("When the interval begins."),
    MAINTENANCE_INTERVAL_END_TIMESTAMP_SECONDS("When the interval ends."),
    MAINTENANCE_INTERVAL_UNRELIABILITY_RATIO("The unreliability of the worst target in the interval."),
    MAINTENANCE_WINDOW_INFO("A notice's provider and description, and what its next window takes out."),
    MAINTENANCE_WINDOW_START_TIMESTAMP_SECONDS("When the notice's open or next window begins."),
    MAINTENANCE_WINDOW_END_TIMESTAMP_SECONDS("When that window ends."),

    IMPORTANCE_SHARE_RATIO("The part of the target's unreliability that would go if the element could not fail."),
    IMPORTANCE_BIRNBAUM_RATIO("The target's unreliability with the element down, less that with it certain to work."),
    UNRELIABILITY_IF_DOWN_RATIO("The target's unreliability if the element failed now."),
    UNRELIABILITY_IF_REPAIRED_RATIO("The target's unreliability if the element alone were repaired."),
    SINGLE_POINTS_OF_FAILURE("Working elements whose failure alone would disconnect the target."),
    IMPORTANCE_STALE("1 while the target's importances describe an earlier state of the network."),

    LINK_UP("0 while the link itself is down. 1 means only that nothing reports it down; see netrel_link_watched."),
    LINK_WATCHED("1 if a port report or an event has given the link's state; 0 if that is only assumed."),
    LINK_FAILURE_RATIO("Probability that the link itself has failed; 1 while it is down."),
    LINK_TRANSITIONS_TOTAL("Times that the link went down or came up."),
    LINK_INFO("The link's ends."),
    NODE_UP("0 while the node is down."),
    NODE_INFO("The node's name."),
    RISK_GROUP_UP("0 while the risk group is down."),

    NETWORK_DEFINED("0 if the network has observations but no definition."),
    UNDEFINED_NETWORKS("Networks of this replica that have observations but no definition."),
    ELEMENTS("Links, nodes or risk groups in the network."),
    ELEMENTS_DOWN("Links, nodes or risk groups that are down."),
    UNWATCHED_LINKS("Links whose state nothing has reported."),
    HELD_OBSERVATIONS("Elements whose observations have no effect, because they match no definition."),
    REPORTS_UNCONFIRMED("1 while an old report counts in the figures, but may not raise an alert yet."),
    UNMATCHED_PORTS("Ports that telemetry reports and that match no link."),
    SERIES_OMITTED("Series of the network that are left out to keep within the series limit."),
    LAST_EVENT_TIMESTAMP_SECONDS("When the network's latest event was applied."),

    LAST_RECORD_TIMESTAMP_SECONDS("When this replica last read a record from the topic."),
    HEALTHY("0 after the stream has failed with an error that is not retriable, until this replica is ready again."),
    READY("1 while this replica sees Kafka and has caught up."),
    KAFKA_CONNECTED("1 while this replica sees Kafka."),
    BUILD_INFO("The version of netrel.");

    private final String help;

    Metric(String help) {
        this.help = help;
    }

    String help() {
        return help;
    }

    @Override
    public String toString() {
        return "netrel_" + name().toLowerCase(Locale.ROOT);
    }
}
