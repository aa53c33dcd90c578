package io.netrel.maintenance;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the minimal sets of two or more windows that do some harm, where more windows never do less harm.
 *
 * <p>One set of s among k windows takes s binary searches, so O(s log k) trials. Every other set lacks a window of that
 * one, so the search goes on without each of its windows in turn: the hitting-set tree of Reiter, "A theory of diagnosis
 * from first principles", 1987. There may be exponentially many sets, so the search stops at its limits, but never
 * before it has found one.
 */
final class ConflictSearch {
    private static final int MAX_TRIALS = 1_000;
    private static final int MAX_BRANCHES_PER_HARM = 200;

    private final Set<List<Window>> found = new LinkedHashSet<>();
    private int trials;
    private boolean stopped;

    /**
     * Adds the conflicts among some windows that are all open at one time.
     *
     * @param effectOf evaluates some of the windows together
     * @param harms each tells whether an effect has one harm
     */
    <E> void search(List<Window> windows, Function<List<Window>, E> effectOf, List<Predicate<E>> harms) {
        Map<BitSet, BitSet> harmsOfSet = new HashMap<>();
        Function<BitSet, BitSet> tryOut = set -> {
            trials += set.cardinality() > 1 ? 1 : 0;
            E effect = effectOf.apply(select(windows, set));
            return bits(IntStream.range(0, harms.size())
                    .filter(harm -> harms.get(harm).test(effect)));
        };
        for (int harm = 0; harm < harms.size() && windows.size() > 1; harm++) {
            int number = harm;
            searchOne(windows, set -> harmsOfSet.computeIfAbsent(set, tryOut).get(number));
        }
    }

    /** Returns the conflicts, each in the order of its windows. */
    List<List<Window>> found() {
        return List.copyOf(found);
    }

    /** Returns whether a limit has ended the search early. */
    boolean stopped() {
        return stopped;
    }

    private void searchOne(List<Window> windows, Predicate<BitSet> doesHarm) {
        if (isExhausted()) {
            return;
        }
        BitSet harmlessAlone =
                bits(IntStream.range(0, windows.size()).filter(window -> !doesHarm.test(bits(IntStream.of(window)))));
        Deque<BitSet> branches = new ArrayDeque<>(List.of(harmlessAlone));
        Set<BitSet> seen = new HashSet<>();
        List<BitSet> minimal = new ArrayList<>();
        for (int branch = 0; !branches.isEmpty() && !isExhausted(); branch++) {
            if (branch == MAX_BRANCHES_PER_HARM) {
                stopped = true;
                return;
            }
            BitSet candidates = branches.remove();
            if (candidates.cardinality() > 1 && doesHarm.test(candidates)) {
                BitSet conflict = minimal.stream()
                        .filter(known -> known.stream().allMatch(candidates::get))
                        .findFirst()
                        .orElseGet(() -> minimize(candidates, doesHarm));
                minimal.add(conflict);
                found.add(select(windows, conflict));
                conflict.stream()
                        .mapToObj(omitted -> bits(candidates.stream().filter(window -> window != omitted)))
                        .filter(seen::add)
                        .forEach(branches::add);
            }
        }
    }

    private boolean isExhausted() {
        boolean exhausted = trials >= MAX_TRIALS && !found.isEmpty();
        stopped |= exhausted;
        return exhausted;
    }

    /** The last window of the shortest harmful prefix is needed, and those after it are not. */
    private static BitSet minimize(BitSet candidates, Predicate<BitSet> doesHarm) {
        BitSet needed = new BitSet();
        int[] rest = candidates.stream().toArray();
        int length = rest.length;
        do {
            int harmless = 0;
            while (length - harmless > 1) {
                int middle = (harmless + length) / 2;
                if (doesHarm.test(bits(
                        IntStream.concat(needed.stream(), IntStream.of(rest).limit(middle))))) {
                    length = middle;
                } else {
                    harmless = middle;
                }
            }
            needed.set(rest[--length]);
        } while (!doesHarm.test(bits(needed.stream())));
        return needed;
    }

    private static List<Window> select(List<Window> windows, BitSet set) {
        return set.stream().mapToObj(windows::get).toList();
    }

    private static BitSet bits(IntStream numbers) {
        return numbers.collect(BitSet::new, BitSet::set, BitSet::or);
    }
}
