package io.netrel.history.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds failed elements that put a target out, and no fewer of which would. Where there is a choice, it prefers faults
 * to planned work, a node or a risk group to its links, and earlier failures to later ones.
 *
 * <p>Source: netrel's own. Each failed element in turn is put back, unless the target would then work. If there are
 * many, all but those along one cut are first put back at once.
 *
 * <p>Cost: a {@link PathSearch} for each element of the cut, and for at most about {@value #FEW} others.
 */
final class MinimalCuts {
    private static final int FEW = 16;

    private final ElementStates states;
    private final Failures failures;
    private final PathSearch search;
    private final Comparator<Integer> earliestFirst;
    private final Comparator<Integer> leastLikelyCauseFirst;

    MinimalCuts(ElementStates states) {
        this.states = states;
        failures = new Failures(states.graph);
        search = new PathSearch(states.graph, failures);
        earliestFirst = Comparator.comparing(states::downSince);
        leastLikelyCauseFirst = Comparator.comparing((Integer element) -> !states.isDownAsPlanned(element))
                .thenComparing(element -> element >= states.graph.linkCount)
                .thenComparing(earliestFirst.reversed());
        IntStream.range(0, states.graph.elements.size()).forEach(this::update);
    }

    /** Takes over an element's present state. */
    void update(int element) {
        failures.set(element, states.hasFailed(element));
    }

    /** Returns a cut of a target that is out, in the order in which its elements went down. */
    List<Integer> find(Goal goal) {
        int[] failed = failures.failed.stream().toArray();
        BitSet grounds =
                failed.length > FEW ? narrow(goal, failed) : search.decide(goal).grounds();
        List<Integer> cut = new ArrayList<>();
        for (int element :
                failures.failed.stream().boxed().sorted(leastLikelyCauseFirst).toList()) {
            failures.set(element, false);
            if (grounds.get(element)) {
                PathSearch.Answer without = search.decide(goal);
                if (without.works()) {
                    failures.set(element, true);
                    cut.add(element);
                } else {
                    grounds = without.grounds();
                }
            }
        }
        for (int element : failed) {
            failures.set(element, true);
        }
        cut.sort(earliestFirst);
        return cut;
    }

    /** Leaves failed only the elements along one cut, which has no planned work if it needs none, and returns them. */
    private BitSet narrow(Goal goal, int[] failed) {
        for (int element : failed) {
            failures.set(element, !states.isDownAsPlanned(element));
        }
        PathSearch.Answer answer = search.decide(goal);
        if (answer.works()) {
            IntStream.of(failed).forEach(this::update);
            answer = search.decide(goal);
        }
        keepOnly(answer.grounds(), failed);
        // The far side has grown, and its edge leaves out the elements that lead nowhere.
        return keepOnly(search.decide(goal).grounds(), failed);
    }

    private BitSet keepOnly(BitSet kept, int[] failed) {
        for (int element : failed) {
            failures.set(element, kept.get(element));
        }
        return kept;
    }
}
