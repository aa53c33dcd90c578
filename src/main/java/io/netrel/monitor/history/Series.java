package io.netrel.monitor.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads the reports of one name by time. A search is logarithmic in their number. */
public final class Series {
    public final Subject subject;

    /** In order. None is empty. */
    private final List<Chunk> chunks;

    Series(Subject subject, List<Chunk> chunks) {
        this.subject = subject;
        this.chunks = chunks;
    }

    /** Returns the last kept report that is not after a time. */
    public @Nullable Report floor(Instant time) {
        int index = indexOf(time);
        if (index < 0) {
            return null;
        }
        Chunk chunk = chunks.get(index);
        return Packing.unpack(chunk.bytes, chunk.startBefore(chunk.startAfter(time)));
    }

    /** Returns the kept reports after a time, in order. */
    public Iterator<Report> after(Instant time) {
        return new Iterator<>() {
            private int index = Math.max(0, indexOf(time));
            private int start = chunks.isEmpty() ? 0 : chunks.get(index).startAfter(time);

            @Override
            public boolean hasNext() {
                return index + 1 < chunks.size() || (!chunks.isEmpty() && start < chunks.get(index).bytes.length);
            }

            @Override
            public Report next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                if (start == chunks.get(index).bytes.length) {
                    index++;
                    start = 0;
                }
                byte[] bytes = chunks.get(index).bytes;
                Report report = Packing.unpack(bytes, start);
                start = Packing.next(bytes, start);
                return report;
            }
        };
    }

    /**
     * Returns in order the reports of a period that decide the state at its end, and since when it holds: the last one,
     * and if that is a down, also the first down of its streak and the up before that.
     */
    public List<Report> deciding(Instant after, Instant upTo) {
        List<Report> reports = new ArrayList<>(3);
        Report firstDown = null;
        Report report = floor(upTo);
        report = report == null ? null : report.repeatUpTo(upTo);
        for (;
                report != null && report.time().isAfter(after);
                report = floor(report.time().minusNanos(1))) {
            if (!report.counts()) {
                continue;
            }
            if (!report.down()) {
                break;
            }
            if (reports.isEmpty()) {
                reports.add(report);
            } else {
                firstDown = report;
            }
        }
        if (firstDown != null) {
            reports.add(0, firstDown);
        }
        if (report != null && report.time().isAfter(after)) {
            reports.add(0, report);
        }
        return reports;
    }

    /** Returns the index of the last chunk that does not start after a time, or -1. */
    int indexOf(Instant time) {
        int low = -1;
        int high = chunks.size() - 1;
        // Most reports are about the present, so the last chunk is tried first.
        for (int middle = high; low < high; middle = (low + high + 1) >>> 1) {
            if (Packing.isAfter(chunks.get(middle).bytes, 0, time)) {
                high = middle - 1;
            } else {
                low = middle;
            }
        }
        return low;
    }
}
