package io.netrel.monitor.assess;

import static java.util.Objects.requireNonNull;

import io.netrel.model.Alerting;
import io.netrel.model.ElementRef;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.state.ObservedElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the causes by which alerts are grouped. The method is netrel's own.
 *
 * <p>An alert's own list will not do: where {@link CauseRanker} has no answer, it names all that is wrong anywhere,
 * which would join unrelated troubles. Here an element is a cause if its repair alone would help the target, as the
 * ranking says, or if its failure alone would harm it. The second test finds what the first misses, such as two links
 * in series that are both down.
 *
 * <p>Cost: one trial for each element when it goes down, whatever the number of targets. With only one element worse
 * than defined, there is no trial.
 */
final class CauseFinder {
    /** The failure of only this many elements, the latest, is tried alone. */
    private static final int MAX_TRIED_ALONE = 100;

    /** A repair helps if it removes this fraction of what the target has lost. */
    private static final double MIN_HELP = 0.01;

    /** A failure harms if it adds this fraction of the baseline, and of what the most harmful failure adds. */
    private static final double MIN_HARM = 0.1;

    private final Map<String, DefinitionEvaluator.Baseline> baselines;
    private final TrialRunner trials;

    /** For each element that is down, the targets that its failure alone would affect. */
    private final Map<ElementRef, Map<String, Harm>> harms = new LinkedHashMap<>();

    private Map<String, List<ElementRef>> lastCauses = Map.of();

    private record Harm(double addedUnreliability, boolean losesRedundancy) {}

    CauseFinder(Map<String, DefinitionEvaluator.Baseline> baselines, TrialRunner trials) {
        this.baselines = baselines;
        this.trials = trials;
    }

    /** Returns the causes of each target for which they are known. Call this after the ranker has seen the targets. */
    Map<String, List<ElementRef>> find(List<AlertingTarget> targets, CauseRanker ranker) {
        Map<ElementRef, ObservedElement> candidates = ranker.candidates();
        Map<String, List<ElementRef>> causes = new HashMap<>();
        if (candidates.size() < 2) {
            List<ElementRef> only = List.copyOf(candidates.keySet());
            targets.forEach(target -> causes.put(target.id(), only));
        } else if (!targets.isEmpty()) {
            List<ElementRef> down = candidates.values().stream()
                    .filter(observed -> observed.live().down())
                    .limit(MAX_TRIED_ALONE)
                    .map(observed -> observed.live().ref())
                    .toList();
            boolean allTried = tryAlone(down);
            for (AlertingTarget target : targets) {
                List<ElementRef> found = causesOf(target, ranker, allTried);
                if (!found.isEmpty()) {
                    causes.put(target.id(), found);
                }
            }
        }
        lastCauses = causes;
        return causes;
    }

    private boolean tryAlone(List<ElementRef> down) {
        harms.keySet().retainAll(Set.copyOf(down));
        for (ElementRef element : down) {
            harms.computeIfAbsent(element, alone -> trials.withOnly(alone, this::harmsIn));
        }
        return harms.size() == down.size();
    }

    private Map<String, Harm> harmsIn(TrialRunner.Trial trial) {
        Map<String, Harm> byTarget = new HashMap<>();
        trial.figures().forEach((target, figure) -> {
            double baseline = requireNonNull(baselines.get(target)).figure().unreliability();
            boolean losesRedundancy = trial.hasLostRedundancy().test(target);
            if (losesRedundancy || figure.unreliability() > baseline * Alerting.ROUNDING) {
                byTarget.put(target, new Harm(Math.max(0, figure.unreliability() - baseline), losesRedundancy));
            }
        });
        return byTarget;
    }

    /** Returns no cause only while more work may find one. */
    private List<ElementRef> causesOf(AlertingTarget target, CauseRanker ranker, boolean allTried) {
        Map<ElementRef, Double> shares = ranker.sharesOf(target.id());
        double lost = 1 - target.baseline().unreliability() / target.figure().unreliability();
        Set<ElementRef> causes = new LinkedHashSet<>();
        shares.forEach((element, share) -> {
            if (share >= MIN_HELP * lost) {
                causes.add(element);
            }
        });
        // A failure that has yet to be tried could make the others' harm look negligible.
        if (allTried) {
            boolean isRanked = !ranker.isDeferred(target.id());
            double minHarm =
                    causes.isEmpty() && isRanked ? 0 : target.baseline().unreliability();
            boolean needsTwoRepairs =
                    causes.isEmpty() && isRanked && target.figure().disconnected();
            causes.addAll(harmfulTo(target, minHarm, Set.of()));
            if (needsTwoRepairs && causes.size() == 1) {
                // One failure disconnects it alone, and so dwarfs those that do so together.
                causes.addAll(harmfulTo(target, 0, causes));
            }
            if (causes.isEmpty() && isRanked) {
                return likeliestCauses(
                        target, shares.keySet(), ranker.candidates().keySet());
            }
        }
        return causes.stream().limit(Diagnosis.MAX_CAUSES).toList();
    }

    /** Returns the other elements whose failure alone adds {@link #MIN_HARM} of the {@code scale}, and of the most. */
    private List<ElementRef> harmfulTo(AlertingTarget target, double scale, Set<ElementRef> known) {
        Map<ElementRef, Harm> own = new HashMap<>();
        double largest = scale;
        for (Map.Entry<ElementRef, Map<String, Harm>> tried : harms.entrySet()) {
            Harm harm = tried.getValue().get(target.id());
            if (harm != null && !known.contains(tried.getKey())) {
                own.put(tried.getKey(), harm);
                largest = Math.max(largest, harm.addedUnreliability());
            }
        }
        double least = MIN_HARM * largest;
        boolean hasLostRedundancy = target.conditions().contains(AlertName.REDUNDANCY_LOST);
        own.values()
                .removeIf(
                        harm -> !(harm.addedUnreliability() > least || (hasLostRedundancy && harm.losesRedundancy())));
        List<ElementRef> harmful = new ArrayList<>(own.keySet());
        harmful.sort(Comparator.comparingDouble((ElementRef element) ->
                        -requireNonNull(own.get(element)).addedUnreliability())
                .thenComparing(Comparator.naturalOrder()));
        return harmful;
    }

    /**
     * Returns the causes of a target that many small changes, or only some failures together, have brought to alert:
     * the largest share, else its earlier causes, else the latest change.
     */
    private List<ElementRef> likeliestCauses(
            AlertingTarget target, Set<ElementRef> ranked, Set<ElementRef> latestFirst) {
        List<ElementRef> earlier = lastCauses.getOrDefault(target.id(), List.of()).stream()
                .filter(latestFirst::contains)
                .toList();
        return ranked.isEmpty() && !earlier.isEmpty()
                ? earlier
                : List.of((ranked.isEmpty() ? latestFirst : ranked).iterator().next());
    }
}
