package io.netrel.history.report;

import com.carrotsearch.hppc.LongArrayList;
import io.netrel.model.Target;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Adds up one target's time by its state, counts its outages, and keeps the longest. Times are in nanoseconds. */
public final class Account {
    enum State {
        /** Not defined, or refused. */
        UNCOUNTED,
        WORKING,
        OUT,
        OUT_AS_PLANNED;

        boolean isOut() {
            return this == OUT || this == OUT_AS_PLANNED;
        }
    }

    /** Stands for the step of a time with no data. */
    static final int NO_DATA = -1;

    /** The target as it was last defined. */
    Target target;

    /** Why it was last refused, if it ever was. */
    @Nullable
    String refusal;

    long counted;
    long withoutData;
    long down;
    long planned;
    long outageCount;
    final long[] downByStep;

    private final int maxOutages;
    private final PriorityQueue<Outage> longest = new PriorityQueue<>(
            Comparator.comparingLong((Outage outage) -> outage.length).thenComparingLong(outage -> -outage.start));
    private final LongArrayList turns = new LongArrayList();
    private State state = State.UNCOUNTED;
    private long addedUntil;
    private Outage present = new Outage();
    private boolean isOutAtEnd;

    Account(Target target, int stepCount, int maxOutages) {
        this.target = target;
        this.maxOutages = maxOutages;
        downByStep = new long[stepCount];
    }

    public Duration downtime() {
        return Duration.ofNanos(down);
    }

    public Duration plannedDowntime() {
        return Duration.ofNanos(planned);
    }

    public boolean isOutAtEnd() {
        return isOutAtEnd;
    }

    /** Adds the time since the last call, which must all lie in one step. */
    void addUntil(long time, int step) {
        long passed = time - addedUntil;
        if (state != State.UNCOUNTED) {
            counted += passed;
            withoutData += step == NO_DATA ? passed : 0;
        }
        if (state.isOut() && step != NO_DATA && passed > 0) {
            long asPlanned = state == State.OUT_AS_PLANNED ? passed : 0;
            down += passed;
            planned += asPlanned;
            downByStep[step] += passed;
            present.start = present.length == 0 ? addedUntil : present.start;
            present.end = time;
            present.length += passed;
            present.planned += asPlanned;
        }
        addedUntil = time;
    }

    /** Changes the state from the time of the last {@link #addUntil} on. */
    void enter(State next) {
        if (state.isOut() && !next.isOut()) {
            endOutage();
        } else if (state.isOut() && next != state && present.length > 0 && turns.size() <= Outage.MAX_CUTS) {
            turns.add(addedUntil);
        }
        state = next;
    }

    void close() {
        isOutAtEnd = state.isOut();
        present.ongoing = isOutAtEnd;
        enter(State.UNCOUNTED);
    }

    int keptCount() {
        return longest.size();
    }

    List<Outage> kept() {
        return longest.stream()
                .sorted(Comparator.comparingLong(outage -> outage.start))
                .toList();
    }

    private void endOutage() {
        if (present.length > 0) {
            outageCount++;
            if (longest.size() < maxOutages || (maxOutages > 0 && present.length > longest.element().length)) {
                present.turns = turns.toArray();
                longest.add(present);
                present = longest.size() > maxOutages ? longest.remove() : new Outage();
            }
        }
        present.length = 0;
        present.planned = 0;
        turns.clear();
    }
}
