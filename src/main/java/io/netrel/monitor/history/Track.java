package io.netrel.monitor.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reports of one name as they are added and dropped. A change copies one chunk. Not thread-safe. */
public final class Track {
    /** Every report rewrites its chunk in Kafka, and every chunk has a fixed cost in the heap. This is some 40 reports. */
    private static final int MAX_CHUNK_BYTES = 640;

    private static final byte[] NOTHING = {};

    /** Follows the changes. */
    public final Series series;

    final List<Chunk> chunks = new ArrayList<>(1);

    private final Changes changes;
    private @Nullable Series snapshot;
    private long nextId;

    /** Is told of each chunk that is added, replaced or deleted. */
    interface Changes {
        void changed(@Nullable Chunk before, @Nullable Chunk after);
    }

    /** Creates a track that is only in memory. */
    public Track(Subject subject) {
        this(subject, (before, after) -> {});
    }

    Track(Subject subject, Changes changes) {
        this.changes = changes;
        series = new Series(subject, chunks);
    }

    /** Adds a report that no rank orders among others of its instant, as in a file. */
    public void addUnranked(Report report) {
        Report known = put(report);
        if (known != null && (known.down() != report.down() || !known.counts())) {
            put(known.with(Report.Doubt.CONTRADICTED));
        }
    }

    /** Returns the reports as they are now, for any thread. */
    Series snapshot() {
        if (snapshot == null) {
            snapshot = new Series(series.subject, List.copyOf(chunks));
        }
        return snapshot;
    }

    boolean isEmpty() {
        return chunks.isEmpty();
    }

    void restore(Chunk chunk) {
        chunks.add(series.indexOf(chunk.first().time()) + 1, chunk);
        nextId = Math.max(nextId, chunk.id + 1);
    }

    /** Adds a report, and returns the one at the same instant that it replaces, if any. */
    @Nullable
    Report put(Report report) {
        byte[] packed = Packing.pack(report);
        if (chunks.isEmpty()) {
            insert(0, packed);
            return null;
        }
        int index = Math.max(0, series.indexOf(report.time()));
        Chunk chunk = chunks.get(index);
        int end = chunk.startAfter(report.time());
        int previous = chunk.startBefore(end);
        int start =
                end > 0 && Packing.isAfter(chunk.bytes, previous, report.time().minusNanos(1)) ? previous : end;
        Chunk spliced = chunk.splice(start, end, packed);
        if (spliced.bytes.length <= MAX_CHUNK_BYTES) {
            replace(index, spliced);
        } else if (start == chunk.bytes.length && index == chunks.size() - 1) {
            insert(index + 1, packed);
        } else {
            int middle = spliced.startBefore(spliced.bytes.length / 2);
            replace(index, spliced.splice(middle, spliced.bytes.length, NOTHING));
            insert(index + 1, Arrays.copyOfRange(spliced.bytes, middle, spliced.bytes.length));
        }
        return start == end ? null : Packing.unpack(chunk.bytes, start);
    }

    /** Puts a later report in place of the last one. */
    void replaceLast(Report report) {
        Chunk chunk = chunks.get(chunks.size() - 1);
        int end = chunk.bytes.length;
        replace(chunks.size() - 1, chunk.splice(chunk.startBefore(end), end, Packing.pack(report)));
    }

    /** Deletes the reports of a period. */
    void remove(Instant after, Instant upTo) {
        int first = Math.max(0, series.indexOf(after));
        for (int index = series.indexOf(upTo); index >= first; index--) {
            Chunk chunk = chunks.get(index);
            int from = chunk.startAfter(after);
            int to = chunk.startAfter(upTo);
            if (to - from == chunk.bytes.length) {
                snapshot = null;
                changes.changed(chunks.remove(index), null);
            } else if (from < to) {
                replace(index, chunk.splice(from, to, NOTHING));
            }
        }
    }

    private void replace(int index, Chunk chunk) {
        snapshot = null;
        changes.changed(chunks.set(index, chunk), chunk);
    }

    private void insert(int index, byte[] bytes) {
        snapshot = null;
        chunks.add(index, new Chunk(nextId++, bytes));
        changes.changed(null, chunks.get(index));
    }
}
