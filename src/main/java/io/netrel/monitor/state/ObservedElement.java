package io.netrel.monitor.state;

import io.netrel.model.Element;
import io.netrel.monitor.store.LatestEventStore;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;

/**
 * An element that differs from its definition because of observations, or that a report holds down.
 *
 * @param live the element with its observations applied
 * @param confirmed the same without the reports that may yet prove to be of an outage that ended long ago
 * @param since the time of its latest observation when it last changed
 * @param downReports the reports that hold it down
 */
public record ObservedElement(
        Element defined, Element live, Element confirmed, Instant since, List<LatestEventStore.Entry> downReports) {
    /** Returns since when it has been down without a break, or else the time of its latest observation. */
    public Instant badSince() {
        return downReports.stream()
                .map(report -> report.streak().since())
                .min(Comparator.naturalOrder())
                .orElse(since);
    }

    public boolean isWorseThanDefined() {
        return live.condition().effective().failing()
                > defined.condition().effective().failing();
    }
}
