package io.netrel.history.learn;

import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the failures of known risk groups that nothing reported. Few ducts report their own state: a cut shows only as
 * their links going down together.
 */
final class KnownGroups {
    private KnownGroups() {}

    /** Returns the elements with each such failure counted for its group, and no longer for the links. */
    static List<Observed> withJointFailures(List<Observed> elements, Duration within) {
        Map<ElementRef, Observed> byRef = new LinkedHashMap<>();
        Map<ElementRef, List<Observed>> members = new LinkedHashMap<>();
        for (Observed observed : elements) {
            byRef.put(observed.element().ref(), observed);
            if (observed.element() instanceof Link link) {
                link.riskGroups()
                        .forEach(group -> members.computeIfAbsent(ElementRef.riskGroup(group), ref -> new ArrayList<>())
                                .add(observed));
            }
        }
        Set<Failure> shared = new HashSet<>();
        // A group that lies inside a larger one must not take the larger one's failures.
        members.entrySet().stream()
                .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
                .forEachOrdered(group -> byRef.computeIfPresent(
                        group.getKey(),
                        (ref, observed) ->
                                observed.with(jointFailures(observed, group.getValue(), within.toMillis(), shared))));
        return byRef.values().stream().map(observed -> observed.without(shared)).toList();
    }

    /** Returns the group's failures among those of its links, and adds the latter to {@code shared}. */
    private static List<Failure> jointFailures(Observed group, List<Observed> links, long within, Set<Failure> shared) {
        List<Failure> failures = links.stream()
                .flatMap(link -> link.failures().stream())
                .filter(failure -> !shared.contains(failure))
                .sorted(Comparator.comparingLong(Failure::start))
                .toList();
        List<Failure> joint = new ArrayList<>();
        int first = 0;
        int end = 0;
        while (first < failures.size()) {
            long start = failures.get(first).start();
            while (end < failures.size() && failures.get(end).start() <= start + within) {
                end++;
            }
            List<Failure> together = failures.subList(first, end);
            if (together.size() > 1 && group.exposure().contains(start) && Observed.isFailureOfAll(links, together)) {
                joint.add(Failure.joint(group.element().ref(), together));
                shared.addAll(together);
                first = end;
            } else {
                first++;
            }
        }
        return joint;
    }
}
