package io.netrel.history.learn;

import io.netrel.history.learn.Onsets.Onset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Groups the pairs of links that fail together into candidate risk groups. The method is netrel's own.
 *
 * <p>A group is a set of links that were seen to go down at once, and of which each two pass the {@link PairSignificance}. So
 * two ducts that share a link stay two groups. Larger sets go first, and each takes the occasions on which nearly all
 * of it failed. A set within it must then pass the test on the occasions that are left.
 */
final class Candidates {
    /** Joint failures that all lie within this time may be those of one storm. */
    private static final Duration ONE_EVENT = Duration.ofHours(12);

    /** A part of a group that fails this many times less often than the whole is put down to lost reports. */
    private static final int RARE_PART = 4;

    /** The links that went down on some occasions, and those of the occasions that no group has taken. */
    private record Pattern(List<Integer> links, List<List<Failure>> occasions) {}

    private final List<Observed> links;
    private final PairSignificance test;
    private final Map<List<Integer>, Pattern> patterns = new LinkedHashMap<>();
    private final Map<Integer, List<Pattern>> byFirstLink = new HashMap<>();

    private Candidates(List<Observed> links, PairSignificance test) {
        this.links = links;
        this.test = test;
    }

    /** Returns the candidates, those with the most joint failures first. */
    static List<Candidate> find(List<Observed> links, List<Onset> onsets, long within) {
        Candidates search = new Candidates(links, new PairSignificance(links, onsets, within));
        search.findOccasions(onsets, within);
        // A set that was seen once may be two groups that failed at once, so those that recur go before it.
        List<Pattern> ordered = search.patterns.values().stream()
                .sorted(Comparator.comparing((Pattern pattern) -> pattern.occasions.size() < 2)
                        .thenComparing(pattern -> -pattern.links.size())
                        .thenComparing(pattern -> -pattern.occasions.size()))
                .toList();
        List<Candidate> found = new ArrayList<>();
        for (Pattern pattern : ordered) {
            if (!pattern.occasions.isEmpty()) {
                search.tryGroup(pattern, found);
            }
        }
        found.sort(Comparator.comparingInt(candidate -> -candidate.occasions().size()));
        return found;
    }

    private void findOccasions(List<Onset> onsets, long within) {
        BitSet taken = new BitSet();
        for (int first = 0; first < onsets.size(); first = taken.nextClearBit(first + 1)) {
            List<Onset> together = new ArrayList<>(List.of(onsets.get(first)));
            long until = onsets.get(first).time() + within;
            for (int next = first + 1; next < onsets.size() && onsets.get(next).time() <= until; next++) {
                if (!taken.get(next) && failsWithAll(onsets.get(next), together)) {
                    together.add(onsets.get(next));
                    taken.set(next);
                }
            }
            if (together.size() > 1) {
                patterns.computeIfAbsent(
                                together.stream().map(Onset::link).sorted().toList(), this::newPattern)
                        .occasions
                        .add(together.stream().map(Onset::failure).toList());
            }
        }
    }

    private boolean failsWithAll(Onset onset, List<Onset> others) {
        for (Onset other : others) {
            if (!test.failTogether(onset.link(), other.link())) {
                return false;
            }
        }
        return true;
    }

    private Pattern newPattern(List<Integer> members) {
        Pattern pattern = new Pattern(members, new ArrayList<>());
        byFirstLink.computeIfAbsent(members.get(0), link -> new ArrayList<>()).add(pattern);
        return pattern;
    }

    private void tryGroup(Pattern whole, List<Candidate> found) {
        List<Observed> members = whole.links.stream().map(links::get).toList();
        Set<Integer> indexes = Set.copyOf(whole.links);
        List<Pattern> parts = whole.links.stream()
                .flatMap(link -> byFirstLink.getOrDefault(link, List.of()).stream())
                .filter(part -> indexes.containsAll(part.links))
                .toList();
        List<List<Failure>> occasions = parts.stream()
                .flatMap(part -> part.occasions.stream()
                        .filter(together -> part.occasions.size() * RARE_PART <= whole.occasions.size()
                                || Observed.isFailureOfAll(members, together)))
                .sorted(Comparator.comparingLong(Candidates::start))
                .toList();
        if (start(occasions.get(occasions.size() - 1)) - start(occasions.get(0)) < ONE_EVENT.toMillis()) {
            return;
        }
        double expected = 0;
        for (int second = 1; second < members.size(); second++) {
            for (int first = 0; first < second; first++) {
                expected = Math.max(expected, test.expected(whole.links.get(first), whole.links.get(second)));
            }
        }
        double pValue = test.pValue(occasions.size(), expected);
        if (pValue <= PairSignificance.LEVEL) {
            found.add(new Candidate(members, occasions, expected, pValue));
            Set<List<Failure>> taken = Set.copyOf(occasions);
            parts.forEach(part -> part.occasions.removeIf(taken::contains));
        }
    }

    private static long start(List<Failure> together) {
        return together.get(0).start();
    }
}
