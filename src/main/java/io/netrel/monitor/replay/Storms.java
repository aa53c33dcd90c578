package io.netrel.monitor.replay;

import io.netrel.history.History;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/** Finds a short time with very many reports, which a history that has no room drops before its long, quiet past. */
final class Storms {
    private static final String REASON = "dropped because a storm of events had filled the history's share of the heap";

    /** A storm takes at most one of this many parts of the time that would be lost in its place. */
    private static final int SHORTER = 16;

    private Storms() {}

    /**
     * Returns the earliest time that holds a weight and is at most twice as long as the shortest such, so that a storm
     * that goes on leaves one gap. The cost is linear in the weights.
     *
     * @param otherwise the time that would be lost in its place
     */
    static Optional<History.Gap> find(NavigableMap<Instant, Long> weights, long weight, Duration otherwise) {
        List<Map.Entry<Instant, Long>> entries = List.copyOf(weights.entrySet());
        List<History.Gap> times = new ArrayList<>();
        long sum = 0;
        // An entry's weight lies before its time, so that of the first one is not counted.
        int first = 0;
        for (int last = 1; last < entries.size(); last++) {
            sum += entries.get(last).getValue();
            while (first + 1 < last && sum - entries.get(first + 1).getValue() >= weight) {
                sum -= entries.get(++first).getValue();
            }
            if (sum >= weight) {
                times.add(new History.Gap(
                        entries.get(first).getKey(), entries.get(last).getKey(), REASON));
            }
        }
        return times.stream()
                .map(Storms::lengthOf)
                .min(Comparator.naturalOrder())
                .flatMap(shortest -> times.stream()
                        .filter(time -> lengthOf(time).compareTo(shortest.multipliedBy(2)) <= 0)
                        .findFirst())
                .filter(time -> lengthOf(time).multipliedBy(SHORTER).compareTo(otherwise) <= 0);
    }

    private static Duration lengthOf(History.Gap time) {
        return Duration.between(time.from(), time.to());
    }
}
