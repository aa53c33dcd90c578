package io.netrel.monitor.history;

import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.monitor.store.Rank;
import java.time.Instant;
import java.util.Arrays;

/**
 * The stored form of reports. Each stands alone, so that one can be put between two others without reading the rest.
 *
 * <p>A report is a byte with its length, a byte of flags, and then zigzag varints: its second; its milliseconds or
 * nanoseconds, if any; the milliseconds from its time to its record's timestamp; the partition; the offset; its index
 * in the record, if not 0; and the spacing of its repeats, if any.
 */
final class Packing {
    private static final int DOWN = 1;
    private static final int MILLIS = 2;
    private static final int NANOS = 4;
    private static final int INDEX = 8;
    private static final int FOLD = 16;
    private static final int CONTRADICTED = 32;
    private static final int AMONG_REPEATS = 64;

    private static final int NANOS_PER_MILLI = 1_000_000;
    private static final int MAX_BYTES = 72;

    private final byte[] bytes;
    private int at;

    private Packing(byte[] bytes, int at) {
        this.bytes = bytes;
        this.at = at;
    }

    static byte[] pack(Report report) {
        Rank rank = report.rank();
        Instant time = report.time();
        int nano = time.getNano();
        Packing out = new Packing(new byte[MAX_BYTES], 2);
        int flags = switch (report.doubt()) {
            case NONE -> 0;
            case CONTRADICTED -> CONTRADICTED;
            case AMONG_REPEATS -> AMONG_REPEATS;
        };
        out.write(time.getEpochSecond());
        flags |= nano % NANOS_PER_MILLI == 0
                ? out.writeIfAny(nano / NANOS_PER_MILLI, MILLIS)
                : out.writeIfAny(nano, NANOS);
        out.write(rank.sentMillis() - time.toEpochMilli());
        out.write(rank.origin().partition());
        out.write(rank.origin().offset());
        flags |= out.writeIfAny(rank.stamp().index(), INDEX);
        flags |= out.writeIfAny(report.spacingMillis(), FOLD);
        out.bytes[0] = (byte) out.at;
        out.bytes[1] = (byte) (report.down() ? flags | DOWN : flags);
        return Arrays.copyOf(out.bytes, out.at);
    }

    static Report unpack(byte[] bytes, int start) {
        int flags = bytes[start + 1];
        Packing in = new Packing(bytes, start + 2);
        Instant time = Instant.ofEpochSecond(in.read(), in.readNano(flags));
        long sent = time.toEpochMilli() + in.read();
        Origin origin = new Origin("", (int) in.read(), in.read());
        Stamp stamp = new Stamp(time, origin, (flags & INDEX) == 0 ? 0 : (int) in.read());
        Report.Doubt doubt = (flags & CONTRADICTED) != 0
                ? Report.Doubt.CONTRADICTED
                : (flags & AMONG_REPEATS) != 0 ? Report.Doubt.AMONG_REPEATS : Report.Doubt.NONE;
        return new Report(new Rank(stamp, sent), (flags & DOWN) != 0, doubt, (flags & FOLD) == 0 ? 0 : in.read());
    }

    /** Returns where the report after the one at {@code start} begins. */
    static int next(byte[] bytes, int start) {
        return start + bytes[start];
    }

    /** Returns whether the report at {@code start} is later than a time. */
    static boolean isAfter(byte[] bytes, int start, Instant time) {
        Packing in = new Packing(bytes, start + 2);
        long second = in.read();
        return second == time.getEpochSecond()
                ? in.readNano(bytes[start + 1]) > time.getNano()
                : second > time.getEpochSecond();
    }

    private long readNano(int flags) {
        return (flags & MILLIS) != 0 ? read() * NANOS_PER_MILLI : (flags & NANOS) != 0 ? read() : 0;
    }

    private int writeIfAny(long number, int flag) {
        if (number == 0) {
            return 0;
        }
        write(number);
        return flag;
    }

    private void write(long number) {
        long rest = (number << 1) ^ (number >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes[at++] = (byte) (rest | 0x80);
        }
        bytes[at++] = (byte) rest;
    }

    private long read() {
        long zigzag = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[at++];
            zigzag |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
    }
}
