package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import io.netrel.monitor.store.Streak;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stores the reports of elements and ports, each with the streak that it continues, and registers them. */
final class ReportRecorder {
    /**
     * How many reports are kept for one name. An edit that arrives late may show that the name has passed to another
     * element between two of them, and the earlier one then counts again.
     */
    static final int MAX_REPORTS_PER_NAME = 4;

    /** A report that is older than this on arrival may be a replay. Collectors that poll and batch stay under it. */
    private static final Duration MAX_FRESH_AGE = Duration.ofMinutes(2);

    private final LatestEventStore store;
    private final DefinitionEditor editor;
    private final InstantSource clock;

    /** False while a backlog is being read. */
    boolean isCaughtUp;

    ReportRecorder(LatestEventStore store, DefinitionEditor editor, InstantSource clock) {
        this.store = store;
        this.editor = editor;
        this.clock = clock;
    }

    /**
     * Returns whether a report is older than all that are kept under its name, and is about the same element. Most of a
     * burst that is spread over partitions is, so this spares them the work of {@link #recordOfElement}.
     */
    boolean isTooOldToCount(StateKey key, ElementRef name, Rank rank, Observations observations) {
        Entry latest = store.get(key);
        return latest != null
                && latest.earlier().size() == MAX_REPORTS_PER_NAME - 1
                && latest.earlier().get(0).rank().isAfter(rank)
                && !editor.hasPendingEdits()
                && !observations.definition.lineage.hasChangedMeaning(name);
    }

    /**
     * Stores a report, and returns whether it is now the latest about its element.
     *
     * @param subject that element. If it is null, the result says whether the report is the latest under its name
     */
    boolean recordOfElement(
            StateKey key, Event.OfElement event, Rank rank, @Nullable ElementRef subject, Observations observations) {
        List<Entry> reports = store.reportsUnder(key);
        int position = reports.size();
        for (; position > 0; position--) {
            int order = rank.compareTo(reports.get(position - 1).rank());
            if (order == 0) {
                return false;
            } else if (order > 0) {
                break;
            }
        }
        Entry standing = subject == null ? null : observations.standing(subject, event);
        boolean isLatest =
                subject == null ? position == reports.size() : standing == null || rank.isAfter(standing.rank());
        Entry previous = isLatest ? standing : null;
        if (previous == null
                && position > 0
                && Objects.equals(subject, observations.subjectOf(reports.get(position - 1)))) {
            previous = reports.get(position - 1);
        }
        String encodedKey =
                reports.isEmpty() ? store.encode(key) : reports.get(0).encodedKey();
        Entry report = new Entry(key, encodedKey, event, rank, streakOf(event, rank, previous));
        reports.add(position, report);
        observations.register(report, subject);
        boolean isTooOld = position == 0 && reports.size() > MAX_REPORTS_PER_NAME;
        if (!isTooOld) {
            correctStreaks(reports, position + 1, observations);
        }
        if (reports.size() > MAX_REPORTS_PER_NAME) {
            Entry oldest = reports.remove(0);
            if ((observations.definition.lineage.hasChangedMeaning(event.element()) && observations.counts(oldest))
                    || editor.mayHavePendingEditBetween(
                            oldest.rank(), reports.get(0).rank())) {
                store.putApart(StateKey.Kind.EARLIER_REPORT, oldest, null);
            }
        }
        if (!isTooOld) {
            store.putReports(reports);
        }
        return isLatest;
    }

    /** Stores a report that is later than the one under its key, and returns the links that it may have changed. */
    Collection<ElementRef> recordOfPort(StateKey key, Event.PortState event, Rank rank, Observations observations) {
        Entry report = store.newEntry(key, event, rank);
        if (event.down()) {
            report = report.withStreak(streakOf(event, rank, store.get(key)));
        }
        Collection<ElementRef> links = observations.portStates.register(report);
        if (event.down()) {
            // A trap and a poll of one port have different keys, and are still one streak.
            for (ElementRef link : links) {
                if (observations.reports(link).anyMatch(counted -> counted.key().equals(key))) {
                    report = report.withStreak(streakOf(event, rank, observations.replacedDownReport(link, key)));
                    observations.portStates.register(report);
                    break;
                }
            }
        }
        store.put(report);
        return links;
    }

    /** A report that has come late may start the streak of the later ones, or break it. */
    private static void correctStreaks(List<Entry> reports, int from, Observations observations) {
        for (int i = from; i < reports.size(); i++) {
            Entry previous = reports.get(i - 1);
            Entry report = reports.get(i);
            if (Objects.equals(observations.subjectOf(previous), observations.subjectOf(report))) {
                boolean continues = Reports.saysTrouble(previous.event()) && Reports.saysTrouble(report.event());
                Instant since =
                        continues ? previous.streak().since() : report.rank().time();
                reports.set(
                        i, report.withStreak(new Streak(since, report.streak().confirmedAt())));
                observations.register(reports.get(i));
            }
        }
    }

    private Streak streakOf(Event report, Rank rank, @Nullable Entry previous) {
        if (!Reports.saysTrouble(report)) {
            return new Streak(rank.time(), null);
        }
        Instant now = clock.instant();
        // A report in a backlog has waited for the daemon, so its age is the one that it had when it was sent.
        Instant arrival = isCaughtUp ? now : Instant.ofEpochMilli(rank.sentMillis());
        boolean isOld = rank.time().plus(MAX_FRESH_AGE).isBefore(arrival);
        if (previous != null && Reports.saysTrouble(previous.event())) {
            return isOld ? previous.streak() : new Streak(previous.streak().since(), null);
        }
        return new Streak(
                rank.time(), isOld ? now.plus(NetworkState.CONFIRMATION_DELAY).truncatedTo(ChronoUnit.MILLIS) : null);
    }
}
