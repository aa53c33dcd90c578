package io.netrel.monitor.history;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/**
 * The reports of one name in the daemon, written through to the stored state.
 *
 * <p>A repeat cannot simply be dropped, because a report that comes late may fall just before it. But telemetry repeats
 * for ever. So a long, dense run of equal reports is folded to its first, its last and its widest spacing, provided
 * that it came at the pace of its own times. A backfill does not, and may well send all its downs before its ups.
 */
final class StoredTrack {
    private static final int MIN_RUN_LENGTH = 32;

    /** Partitions are read out of step, which must not pass for a run. */
    private static final long MIN_RUN_MILLIS = Duration.ofMinutes(2).toMillis();

    private static final long MAX_SPACING_MILLIS = Duration.ofMinutes(10).toMillis();
    private static final long JITTER_MILLIS = 1_000;

    /** Between two equal reports of a port that are closer than this, no further equal one is kept. */
    private static final long PORT_RESOLUTION_MILLIS = 1_000;

    final Track track;

    private final HistoryRecords records;
    private final String subject;
    private long keyedId = -1;
    private String key = "";
    private boolean skipsWrite;

    /** The last kept report, or null if that must be looked up. */
    private @Nullable Report last;

    /** The fold that {@link #last} ends. */
    private @Nullable Report fold;

    private @Nullable Report runStart;
    private int runLength;
    private long runSpacing;

    StoredTrack(Subject subject, HistoryRecords records) {
        this.records = records;
        this.subject = subject.encode();
        track = new Track(subject, this::write);
    }

    void restore(Chunk chunk) {
        track.restore(chunk);
        records.weigh(weightOf(chunk));
    }

    /** Adds a report, unless it is known. Runs are not begun in a backlog, whose partitions may be hours apart. */
    void add(Report report, boolean isCaughtUp) {
        Report latest = last();
        if (latest != null && !report.time().isAfter(latest.time())) {
            addLate(report);
            return;
        }
        long spacing = latest == null ? Long.MAX_VALUE : millisBetween(latest, report);
        boolean repeats = latest != null && latest.down() == report.down() && spacing <= MAX_SPACING_MILLIS;
        // A longer silence is left unfolded, since that is where late reports belong.
        if (repeats && fold != null && spacing <= 2 * fold.spacingMillis() + JITTER_MILLIS) {
            if (spacing > fold.spacingMillis()) {
                fold = fold.withSpacing(spacing);
                track.put(fold);
            } else {
                // The live state stores this report anyway, and a restart takes it from there.
                skipsWrite = true;
            }
            track.replaceLast(report);
            skipsWrite = false;
        } else if (latest != null
                && repeats
                && spacing < PORT_RESOLUTION_MILLIS
                && areClose(track.series.floor(latest.time().minusNanos(1)), report)) {
            track.replaceLast(report);
        } else {
            fold = null;
            track.put(report);
            continueRun(report, repeats && isCaughtUp, spacing);
        }
        last = report;
    }

    /** Takes the live state's latest report after a restart, which may be a repeat whose write was skipped. */
    void resume(Report report) {
        Report latest = last();
        if (latest != null
                && fold != null
                && fold.down() == report.down()
                && report.time().isAfter(latest.time())) {
            skipsWrite = true;
            track.replaceLast(report);
            skipsWrite = false;
            last = report;
        }
    }

    /** Adds the weight of each chunk under the time of its last report. */
    void weigh(Map<Instant, Long> weights) {
        for (Chunk chunk : track.chunks) {
            weights.merge(
                    Packing.unpack(chunk.bytes, chunk.startBefore(chunk.bytes.length))
                            .time(),
                    weightOf(chunk),
                    Long::sum);
        }
    }

    /** Leaves of a period only the reports that decide the state before and at each edit, and at its end. */
    void thin(Instant from, Instant to, NavigableSet<Instant> edits) {
        for (Instant after = from; after.isBefore(to); ) {
            Iterator<Report> later = track.series.after(after);
            Instant next = later.hasNext() ? later.next().time() : Instant.MAX;
            if (next.isAfter(to)) {
                return;
            }
            Instant edit = edits.ceiling(next);
            Instant end = edit == null || edit.isAfter(to) ? to : edit.equals(next) ? edit : edit.minusNanos(1);
            if (later.hasNext() && !later.next().time().isAfter(end)) {
                keep(after, end, track.series.deciding(after, end));
            }
            after = end;
        }
    }

    /** Leaves only these reports after one time and up to another. */
    void keep(Instant from, Instant cut, List<Report> kept) {
        Instant after = from;
        for (Report report : kept) {
            track.remove(after, report.time().minusNanos(1));
            if (!report.equals(track.series.floor(report.time()))) {
                track.put(report);
            }
            after = report.time();
        }
        track.remove(after, cut);
        last = null;
        runStart = null;
    }

    private @Nullable Report last() {
        if (last == null) {
            last = track.series.floor(Instant.MAX);
            Report before = last == null ? null : track.series.floor(last.time().minusNanos(1));
            fold = before != null && last != null && before.isFold() && before.down() == last.down() ? before : null;
        }
        return last;
    }

    private void continueRun(Report report, boolean continues, long spacing) {
        Report start = runStart;
        if (!continues || start == null) {
            runStart = report;
            runLength = 1;
            runSpacing = 0;
            return;
        }
        runSpacing = Math.max(runSpacing, spacing);
        long sending = report.rank().sentMillis() - start.rank().sentMillis();
        if (++runLength >= MIN_RUN_LENGTH && sending >= MIN_RUN_MILLIS && 2 * sending >= millisBetween(start, report)) {
            fold = start.withSpacing(runSpacing);
            track.remove(start.time(), report.time().minusNanos(1));
            track.put(fold);
            runStart = null;
        }
    }

    private void addLate(Report report) {
        Report known = track.series.floor(report.time());
        boolean isTie = known != null && known.time().equals(report.time());
        boolean isInFold = known != null && known.isFold();
        if (known != null && isTie && !report.rank().isAfter(known.rank())) {
            return;
        }
        if (known == null || known.down() != report.down()) {
            runStart = null;
        } else if (areClose(known, report)) {
            Iterator<Report> later = track.series.after(report.time());
            if (later.hasNext() && areClose(known, later.next())) {
                return;
            }
        }
        if (known == null || !isInFold) {
            track.put(report);
        } else if (known.down() != report.down()) {
            Report resumed = known.repeatAfter(report.time());
            Iterator<Report> later = track.series.after(report.time());
            if (later.hasNext() && resumed.time().isBefore(later.next().time())) {
                track.put(resumed);
            }
            track.put(report.with(Report.Doubt.AMONG_REPEATS));
        } else if (isTie) {
            track.put(report.withSpacing(known.spacingMillis()));
        } else {
            return;
        }
        if (fold != null || isInFold || (last != null && last.time().equals(report.time()))) {
            last = null;
        }
    }

    /** Returns whether two reports of a port say the same within its resolution, so that a flood of repeats adds nothing. */
    private boolean areClose(@Nullable Report earlier, Report later) {
        return track.series.subject instanceof Subject.OfPort
                && earlier != null
                && !earlier.isFold()
                && earlier.down() == later.down()
                && millisBetween(earlier, later) < PORT_RESOLUTION_MILLIS;
    }

    private void write(@Nullable Chunk before, @Nullable Chunk after) {
        records.weigh(weightOf(after) - weightOf(before));
        long id = requireNonNull(after == null ? before : after).id;
        if (!skipsWrite) {
            if (id != keyedId) {
                keyedId = id;
                key = records.keyOf(subject, String.valueOf(id));
            }
            records.putBytes(key, after == null ? null : after.bytes);
        }
    }

    private long weightOf(@Nullable Chunk chunk) {
        return chunk == null ? 0 : HistoryRecords.weightOf(subject.length(), chunk.bytes.length);
    }

    /** Rounds up. */
    private static long millisBetween(Report earlier, Report later) {
        return Duration.between(earlier.time(), later.time())
                .plusMillis(1)
                .minusNanos(1)
                .toMillis();
    }
}
