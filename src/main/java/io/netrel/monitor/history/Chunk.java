package io.netrel.monitor.history;

import java.time.Instant;
import java.util.Arrays;

/** Some neighbouring reports of one name, packed in the order of their times. It is one stored record. Immutable. */
final class Chunk {
    /** Tells it from the other chunks of its name, and says nothing of their order. */
    final long id;

    final byte[] bytes;

    Chunk(long id, byte[] bytes) {
        this.id = id;
        this.bytes = bytes;
    }

    Report first() {
        return Packing.unpack(bytes, 0);
    }

    /** Returns where the first report after a time begins, or the length if there is none. */
    int startAfter(Instant time) {
        int start = 0;
        while (start < bytes.length && !Packing.isAfter(bytes, start, time)) {
            start = Packing.next(bytes, start);
        }
        return start;
    }

    /** Returns where the report begins that has the byte before {@code end}. */
    int startBefore(int end) {
        int start = 0;
        while (Packing.next(bytes, start) < end) {
            start = Packing.next(bytes, start);
        }
        return start;
    }

    /** Returns a copy that has other bytes in place of a range. */
    Chunk splice(int from, int to, byte[] others) {
        byte[] spliced = Arrays.copyOf(bytes, bytes.length - (to - from) + others.length);
        System.arraycopy(others, 0, spliced, from, others.length);
        System.arraycopy(bytes, to, spliced, from + others.length, bytes.length - to);
        return new Chunk(id, spliced);
    }
}
