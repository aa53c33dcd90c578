package io.netrel.monitor.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Stored;
import io.netrel.history.History;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The past of one network in the daemon. Each change is written to the outbox at once, and so is committed with its
 * event. One thread changes it, and any may take a {@link #snapshot}, which copies only references.
 */
public final class StoredHistory {
    private static final String START = "start";

    /** What a name takes in the heap beside its reports. */
    private static final int TRACK_BYTES = 700;

    private static final long MAX_DELAY_MILLIS = Duration.ofMinutes(2).toMillis();

    private final String network;
    private final HistoryRecords records;
    private final StoredEdits edits;
    private final StoredGaps gaps;
    private final Map<Subject, StoredTrack> tracks = new HashMap<>();
    private Past.Start start = Past.Start.NEVER;

    public StoredHistory(String network, Outbox outbox) {
        this.network = network;
        records = new HistoryRecords(network, outbox);
        edits = new StoredEdits(records);
        gaps = new StoredGaps(records);
    }

    public void restore(StateKey key, JsonNode value) {
        switch (key.subject()) {
            case START ->
                start = new Past.Start(
                        Instant.parse(value.path("time").asText()),
                        Past.Reason.valueOf(value.path("reason").asText()));
            case StoredEdits.EDIT, StoredEdits.TOPOLOGY -> edits.restore(key, value);
            case StoredGaps.GAP -> gaps.restore(key.id(), value);
            default ->
                trackOf(Subject.decode(key.subject()))
                        .restore(new Chunk(Long.parseLong(key.id()), HistoryRecords.bytesOf(value)));
        }
    }

    public void finishRestore() {
        edits.finishRestore();
    }

    public synchronized Past snapshot() {
        List<Series> series = new ArrayList<>(tracks.size());
        tracks.values().forEach(stored -> series.add(stored.track.snapshot()));
        return new Past(network, series, edits.snapshot(), start, gaps.snapshot());
    }

    /** Returns the bytes of heap that the history takes, with its copy in the stream's store. */
    public long weight() {
        return records.weight() + (long) TRACK_BYTES * tracks.size();
    }

    public Past.Start start() {
        return start;
    }

    public boolean isEmpty() {
        return weight() == 0 && start.equals(Past.Start.NEVER);
    }

    public synchronized void setStart(Past.Start other) {
        start = other;
        records.put(
                records.keyOf(START, ""),
                other.equals(Past.Start.NEVER)
                        ? null
                        : Stored.record()
                                .put("time", other.time().toString())
                                .put("reason", other.reason().name()));
    }

    public synchronized void add(Subject subject, Report report, boolean isCaughtUp) {
        trackOf(subject).add(report, isCaughtUp);
    }

    /** Adds a report that the live state has stored, after a restart. */
    public synchronized void resume(Subject subject, Report report) {
        StoredTrack stored = tracks.get(subject);
        if (stored != null) {
            stored.resume(report);
        }
    }

    /**
     * Returns the time from which a report that has been added shows that there is data. A feed that subscribes may date
     * a port's state at its last change, months ago. So the old time of a port counts only beside another such.
     */
    public Instant coveredFrom(Subject subject, Report report) {
        if (subject instanceof Subject.OfElement || !isBackdated(report)) {
            return report.time();
        }
        Series series = trackOf(subject).track.series;
        Report before = series.floor(report.time().minusNanos(1));
        Iterator<Report> after = series.after(report.time());
        if (before != null && isBackdated(before) && before.down() != report.down()) {
            return before.time();
        }
        return after.hasNext() && isBackdated(after.next())
                ? report.time()
                : Instant.ofEpochMilli(report.rank().sentMillis());
    }

    /** Returns about the time up to which the history must be cut to lose this weight. */
    public Instant endOfOldest(long weight) {
        NavigableMap<Instant, Long> weights = weightsOfReports();
        edits.weigh(weights);
        long sum = 0;
        // What stands for an earlier cut cannot be dropped.
        for (Map.Entry<Instant, Long> next : weights.tailMap(
                        start.reason().isCut() ? start.time() : Instant.EPOCH, false)
                .entrySet()) {
            sum += next.getValue();
            if (sum >= weight) {
                return next.getKey();
            }
        }
        return Instant.MAX;
    }

    /** Returns the weight of the reports by time, with neighbours counted together at the last of them. */
    public NavigableMap<Instant, Long> weightsOfReports() {
        NavigableMap<Instant, Long> weights = new TreeMap<>();
        tracks.values().forEach(stored -> stored.weigh(weights));
        return weights;
    }

    /** Records a time whose data is lost, unless its id is known. */
    public synchronized void add(String id, History.Gap gap) {
        gaps.add(id, gap);
    }

    /** Drops the reports of a time, but for those that decide the states at its edits and at its end. */
    public synchronized void thin(History.Gap time) {
        NavigableSet<Instant> editTimes = new TreeSet<>();
        edits.snapshot().forEach(edit -> editTimes.add(edit.time()));
        long before = weight();
        tracks.values().forEach(stored -> stored.thin(time.from(), time.to(), editTimes));
        if (weight() != before) {
            gaps.add(time.from() + " " + time.to(), time);
        }
    }

    /** Returns whether the network has been defined at some time. */
    public boolean hasDefinition() {
        return edits.hasDefinition();
    }

    public synchronized void add(Edit edit) {
        edits.add(edit);
    }

    /**
     * Replaces the past up to a time with what stands for it.
     *
     * @param reports for each name that keeps any report up to the cut, those in order
     * @param kept the edits that take the place of all up to the cut
     */
    public synchronized void cut(Instant cut, Map<Subject, List<Report>> reports, List<Edit> kept, Past.Start next) {
        reports.keySet().forEach(this::trackOf);
        tracks.forEach((subject, stored) -> stored.keep(Instant.MIN, cut, reports.getOrDefault(subject, List.of())));
        tracks.values().removeIf(stored -> stored.track.isEmpty());
        Set<Edit> staying = new HashSet<>(kept);
        edits.snapshot().stream()
                .filter(edit -> !edit.time().isAfter(cut) && !staying.contains(edit))
                .forEach(edits::remove);
        kept.forEach(edits::put);
        edits.findRepeatsAgain();
        gaps.removeUpTo(cut);
        setStart(next);
    }

    public void clear() {
        cut(Instant.MAX, Map.of(), List.of(), Past.Start.NEVER);
    }

    private static boolean isBackdated(Report report) {
        return report.rank().sentMillis() - report.time().toEpochMilli() > MAX_DELAY_MILLIS;
    }

    private StoredTrack trackOf(Subject subject) {
        StoredTrack known = tracks.get(subject);
        return known != null ? known : tracks.computeIfAbsent(subject, name -> new StoredTrack(name, records));
    }
}
