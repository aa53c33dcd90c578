package io.netrel.monitor.history;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;

/**
 * Shares a limit of heap among the histories of a process, whichever partition they are in. Past it the largest must
 * shrink. Networks that were never defined, mostly for a misspelt name, have a small part of their own.
 */
public final class Room {
    private static final long MAX_BYTES = 1L << 30;
    private static final int PARTS_PER_UNDEFINED = 16;

    /** A quarter of the heap, and at most 1 GiB. */
    public static final Room OF_PROCESS =
            new Room(Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / 4));

    private final long limit;

    /** By network, so that a partition which is opened again is not counted twice. */
    private final Map<String, WeakReference<Share>> shares = new HashMap<>();

    /** One network's use. It counts for as long as its owner holds on to it. */
    public final class Share {
        private long bytes;
        private boolean isDefined;

        private Share() {}

        /**
         * Records the use, and returns the limit that this network must make room under, or 0 if it need not. The cost
         * is linear in the networks.
         */
        public long use(long used, boolean defined) {
            synchronized (Room.this) {
                bytes = used;
                isDefined = defined;
                long total = 0;
                long largest = 0;
                for (Iterator<WeakReference<Share>> all = shares.values().iterator(); all.hasNext(); ) {
                    Share share = all.next().get();
                    if (share == null) {
                        all.remove();
                    } else if (share.isDefined == defined) {
                        total += share.bytes;
                        largest = Math.max(largest, share.bytes);
                    }
                }
                long allowed = defined ? limit : limit / PARTS_PER_UNDEFINED;
                return total > allowed && used >= largest ? allowed : 0;
            }
        }
    }

    public Room(long limit) {
        this.limit = limit;
    }

    public synchronized Share shareOf(String network) {
        Share share = new Share();
        shares.put(network, new WeakReference<>(share));
        return share;
    }
}
