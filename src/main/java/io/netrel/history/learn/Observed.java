package io.netrel.history.learn;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a history shows of one element.
 *
 * @param exposure the time in which a failure of its own would have been counted
 * @param failures its own, by start
 * @param lastChange when it last went down or came up, or null if it was never down in the period
 */
record Observed(
        Element element,
        Spans exposure,
        List<Failure> failures,
        LeftOut leftOut,
        @Nullable Long lastChange) {
    /**
     * The numbers of outages that are not failures of the element.
     *
     * @param flaps those that were merged into the one before
     * @param shared those that count for a node or a risk group
     * @param unseen those that began before the period, in a time without data, or by a definition
     */
    record LeftOut(int flaps, int planned, int shared, int unseen) {
        static final LeftOut NONE = new LeftOut(0, 0, 0, 0);
    }

    static List<Observed> links(List<Observed> elements) {
        return elements.stream()
                .filter(observed -> observed.element instanceof Link)
                .toList();
    }

    boolean silent() {
        return lastChange == null;
    }

    int repairs() {
        return (int) failures.stream().filter(Failure::repaired).count();
    }

    double hoursDown() {
        return failures.stream().mapToDouble(Failure::hours).sum();
    }

    /** Returns this without the failures that count for a shared cause. */
    Observed without(Set<Failure> shared) {
        List<Failure> own =
                failures.stream().filter(failure -> !shared.contains(failure)).toList();
        int allShared = leftOut.shared + failures.size() - own.size();
        return new Observed(
                element,
                exposure,
                own,
                new LeftOut(leftOut.flaps, leftOut.planned, allShared, leftOut.unseen),
                lastChange);
    }

    /** Returns this with more failures, which are in order and were not reported for the element itself. */
    Observed with(List<Failure> inferred) {
        Spans.Builder down = new Spans.Builder();
        inferred.forEach(failure -> down.add(failure.start(), failure.end()));
        List<Failure> all = Stream.concat(failures.stream(), inferred.stream())
                .sorted(Comparator.comparingLong(Failure::start))
                .toList();
        Long last = lastChange != null || all.isEmpty()
                ? lastChange
                : Long.valueOf(all.get(all.size() - 1).end());
        return new Observed(element, exposure.minus(down.build()), all, leftOut, last);
    }

    /**
     * Returns whether failures that began together look like one of a whole group: at least two of its links failed,
     * and four in five of those that were up. The rest allows for lost reports.
     */
    static boolean isFailureOfAll(Collection<Observed> links, List<Failure> together) {
        long first = together.get(0).start();
        Set<ElementRef> failed =
                Set.copyOf(together.stream().map(Failure::element).toList());
        long stayedUp = links.stream()
                .filter(link -> link.exposure.contains(first) && !failed.contains(link.element.ref()))
                .count();
        return failed.size() >= 2 && failed.size() >= 4 * stayedUp;
    }
}
