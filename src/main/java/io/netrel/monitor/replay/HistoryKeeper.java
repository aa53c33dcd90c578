package io.netrel.monitor.replay;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.history.History;
import io.netrel.monitor.Fate;
import io.netrel.monitor.history.Edit;
import io.netrel.monitor.history.PackedTopology;
import io.netrel.monitor.history.Past;
import io.netrel.monitor.history.Report;
import io.netrel.monitor.history.Room;
import io.netrel.monitor.history.StoredHistory;
import io.netrel.monitor.history.Subject;
import io.netrel.monitor.lineage.EditLog;
import io.netrel.monitor.state.HistorySource;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the history of one live network. Only the stream thread may use it, but for {@link #view}. */
public final class HistoryKeeper {
    /** A replica that has not ticked as current for this long does not know the present. Idle ticks are more frequent. */
    private static final Duration MAX_SILENCE = Duration.ofSeconds(10);

    /** How long the notices of a network that has nothing else wait for its topology. */
    private static final Duration NOTICES_TIMEOUT = Duration.ofDays(7);

    private final NetworkState state;
    private final HistorySource source;
    private final InstantSource clock;
    private final StoredHistory history;
    private final Retention retention;
    private final LostRecords lostRecords;

    /** What a restore has left to write. The store takes no write until the first event or tick. */
    private @Nullable Runnable unwritten;

    private boolean isCaughtUp;
    private Instant lastNotice = Instant.MIN;
    private volatile Currency currency = new Currency(false, Instant.EPOCH);

    /** Whether the replica was current at its last tick, and the time up to which it is known to have all events. */
    private record Currency(boolean isCurrent, Instant upTo) {
        boolean isCurrentAt(Instant now) {
            return isCurrent && now.isBefore(upTo.plus(MAX_SILENCE));
        }
    }

    HistoryKeeper(String network, NetworkState state, MonitorContext context, Room room) {
        this.state = state;
        source = new HistorySource(state);
        clock = context.clock();
        history = new StoredHistory(network, context.outbox());
        retention = new Retention(network, history, context.settings().historyRetention(), room, clock.instant());
        lostRecords = new LostRecords(context.outbox(), clock.instant());
    }

    public static HistoryKeeper of(String network, NetworkState state, MonitorContext context) {
        return new HistoryKeeper(network, state, context, Room.OF_PROCESS);
    }

    public void restore(StateKey key, JsonNode value) {
        history.restore(key, value);
    }

    /** Follows the state's own restore. A state from before there was a history gives the history its beginning. */
    public void finishRestore() {
        history.finishRestore();
        currency = new Currency(false, state.lastEventTime().get());
        lostRecords.noteRestore(currency.upTo());
        if (history.isEmpty() && state.exists()) {
            unwritten = seeding();
        } else {
            List<LatestEventStore.Entry> latest = source.latestReports();
            unwritten = () -> latest.forEach(entry -> history.resume(
                    requireNonNull(Subject.of(entry.event())),
                    new Report(entry.rank(), Subject.saysDown(entry.event()))));
            retention.note(history.start().time());
            history.snapshot().edits().stream().filter(Edit::isOfPlannedWork).forEach(this::noteNotice);
        }
    }

    /** Takes each event that has not been refused, after it has been applied. */
    public void record(Event event, Rank rank, Fate fate) {
        writeRestored();
        boolean isTooOld = retention.isTooOld(rank.time());
        Subject subject = Subject.of(event);
        Edit edit = subject == null ? editOf(event, rank) : null;
        // What is too old to keep still counts if it changes the present.
        if (fate == Fate.REJECTED || (subject == null && edit == null) || (isTooOld && losesQuietly(event, fate))) {
            return;
        }
        Instant covered = rank.time();
        if (subject != null) {
            Report report = new Report(rank, Subject.saysDown(event));
            history.add(subject, report, isCaughtUp);
            covered = covered.isBefore(history.start().time()) ? history.coveredFrom(subject, report) : covered;
        } else if (edit != null) {
            history.add(edit);
            if (edit.isOfPlannedWork()) {
                noteNotice(edit);
                covered = Instant.MAX;
            }
        }
        if (covered.isBefore(history.start().time())
                && !history.start().reason().isCut()) {
            cover(retention.isTooOld(covered) ? clock.instant() : covered);
        }
        retention.note(rank.time());
        retention.afterGrowth(clock);
    }

    public void tick(Instant now, boolean caughtUp, boolean current) {
        writeRestored();
        isCaughtUp = caughtUp;
        if (!caughtUp || !current || !currency.isCurrentAt(now)) {
            lostRecords.noteBehind(currency.upTo(), now);
        }
        lostRecords.addTo(history);
        currency = caughtUp && current ? new Currency(true, now) : new Currency(false, currency.upTo());
        if (history.isEmpty()) {
            return;
        }
        if (state.isEmpty() && lastNotice.isBefore(now.minus(NOTICES_TIMEOUT))) {
            history.clear();
        }
        retention.run(now, caughtUp);
    }

    /** Returns whether nothing is stored. */
    public boolean isEmpty() {
        return history.isEmpty();
    }

    /** Returns the history as it is now. Any thread may call this. */
    public Optional<History> view() {
        Currency known = currency;
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        List<History.Gap> unread = known.isCurrentAt(now)
                ? List.of()
                : List.of(new History.Gap(known.upTo(), now, "the daemon has not read the latest events yet"));
        return Optional.of(new ReplayedHistory(history.snapshot(), now, unread, List.of()));
    }

    private @Nullable Edit editOf(Event event, Rank rank) {
        if (event instanceof Event.TopologyPart part) {
            return source.completedBy(part, rank).map(HistoryKeeper::editOf).orElse(null);
        }
        return event instanceof Event.Chance ? null : new Edit.Single(rank, event);
    }

    private static Edit editOf(EditLog.RankedTopology whole) {
        return new Edit.Whole(whole.rank(), PackedTopology.of(whole.topology()));
    }

    private boolean losesQuietly(Event old, Fate fate) {
        return fate == Fate.SUPERSEDED || (old instanceof Event.NetworkRemove && state.isDefined());
    }

    private void noteNotice(Edit notice) {
        Instant sent = Instant.ofEpochMilli(notice.rank().sentMillis());
        lastNotice = sent.isAfter(lastNotice) ? sent : lastNotice;
    }

    private void cover(Instant time) {
        if (time.isBefore(history.start().time())) {
            history.setStart(new Past.Start(time, Past.Reason.FIRST_EVENT));
        }
    }

    /** Returns the writes that begin a history with the present state. Its old times cover nothing. */
    private Runnable seeding() {
        List<Edit> edits = new ArrayList<>();
        source.latestTopology().ifPresent(whole -> edits.add(editOf(whole)));
        source.editsSinceTopology().forEach(entry -> edits.add(new Edit.Single(entry.rank(), entry.event())));
        List<LatestEventStore.Entry> reports = source.standingReports();
        Instant upgrade = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        return () -> {
            history.setStart(new Past.Start(upgrade, Past.Reason.UPGRADE));
            retention.note(upgrade);
            edits.forEach(history::add);
            for (LatestEventStore.Entry entry : reports) {
                Cut.reportsOf(entry)
                        .forEach(report -> history.add(requireNonNull(Subject.of(entry.event())), report, false));
            }
        };
    }

    private void writeRestored() {
        Runnable writes = unwritten;
        if (writes != null) {
            unwritten = null;
            writes.run();
        }
    }
}
