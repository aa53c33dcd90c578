package io.netrel.monitor.assess;

import static java.util.Objects.requireNonNull;

import io.netrel.analysis.Evaluator;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Figure;
import io.netrel.model.Result;
import io.netrel.monitor.Alert;
import io.netrel.monitor.state.ObservedElement;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Ranks the causes of a target's alerts. The method is netrel's own.
 *
 * <p>The candidates are the elements that are worse than defined. A candidate's share is the fraction of the target's
 * unreliability that would go if the element were repaired (when it is down) or could not fail (when it is degraded).
 *
 * <p>A ranking costs one {@link Evaluator#explain}, which is a few full evaluations. An assessment therefore starts
 * rankings only for a limited time, and defers the rest to later assessments. For the importance of every element, use
 * the explanation itself.
 */
final class CauseRanker {
    private static final int MAX_CAUSES = 20;

    /** The time for which an assessment may start rankings. */
    private static final long MAX_RANKING_NANOS = Duration.ofMillis(20).toNanos();

    /** The shorter time that applies when an earlier ranking can be reused and new figures are waiting. */
    private static final long MAX_RERANKING_NANOS = Duration.ofMillis(2).toNanos();

    /** A candidate is a cause only if its share exceeds this fraction of the largest share. */
    private static final double MIN_RELATIVE_SHARE = 0.01;

    /** A ranking is discarded once the figure has moved further than this, which is about a factor of 2. */
    private static final double MAX_NINES_DRIFT = 0.3;

    private final Evaluator evaluator;
    private Map<String, Ranking> previousRankings = Map.of();
    private Map<String, Ranking> rankings = new HashMap<>();
    private Map<ElementRef, ObservedElement> candidates = Map.of();
    private long startNanos;
    private boolean isRepeat;
    private boolean hasDeferredRankings;

    /** The targets whose ranking is deferred, and that have no earlier one. */
    private final Set<String> unranked = new HashSet<>();

    /** The shares that were found {@code among} some candidates, largest first. */
    private record Ranking(Result result, Set<ElementRef> among, Map<ElementRef, Double> shares) {
        /** The figure of a disconnected target shows no further failure, though its repairs would. */
        boolean isCurrent(Result latest, Set<ElementRef> candidates) {
            return result.equals(latest)
                    && (result.figure().disconnected()
                            ? candidates.equals(among)
                            : candidates.containsAll(shares.keySet()));
        }
    }

    CauseRanker(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /**
     * Starts the rankings of one assessment.
     *
     * @param repeat whether the revision has been assessed before, so that no new figure is waiting for the rankings
     */
    void begin(Collection<ObservedElement> elements, boolean repeat) {
        candidates = new LinkedHashMap<>();
        elements.stream()
                .filter(ObservedElement::isWorseThanDefined)
                .sorted(Comparator.comparing(ObservedElement::since)
                        .reversed()
                        .thenComparing(observed -> observed.live().ref()))
                .forEach(observed -> candidates.put(observed.live().ref(), observed));
        previousRankings = rankings;
        rankings = new HashMap<>();
        startNanos = 0;
        isRepeat = repeat;
        hasDeferredRankings = false;
        unranked.clear();
    }

    boolean hasDeferredRankings() {
        return hasDeferredRankings;
    }

    /** Returns the elements that are worse than defined, with the one that was observed last first. */
    Map<ElementRef, ObservedElement> candidates() {
        return candidates;
    }

    /** Returns whether {@link #causesOf} had to do without a ranking for the target. */
    boolean isDeferred(String target) {
        return unranked.contains(target);
    }

    /** Returns the shares by which {@link #causesOf} has ranked the target's causes, largest first. */
    Map<ElementRef, Double> sharesOf(String target) {
        Ranking ranking = rankings.get(target);
        if (ranking == null) {
            return Map.of();
        }
        Map<ElementRef, Double> shares = new LinkedHashMap<>(ranking.shares());
        shares.keySet().retainAll(candidates.keySet());
        return shares;
    }

    /**
     * Returns the causes, largest share first. If no single repair would help, or the ranking is deferred and there is
     * no earlier one, it returns the candidates that were observed last.
     */
    List<Alert.Cause> causesOf(Result result, Figure baseline) {
        if (candidates.isEmpty() || Result.WORSE.compare(result.figure(), baseline) <= 0) {
            return List.of();
        }
        List<ElementRef> ranked = candidates.size() == 1
                ? List.of()
                : rankWithinTimeLimit(result).stream()
                        .filter(candidates::containsKey)
                        .toList();
        return (ranked.isEmpty() ? candidates.keySet() : ranked)
                .stream()
                        .limit(MAX_CAUSES)
                        .map(ref -> new Alert.Cause(
                                ref, requireNonNull(candidates.get(ref)).live().condition()))
                        .toList();
    }

    private Set<ElementRef> rankWithinTimeLimit(Result result) {
        String target = result.target().id();
        Ranking ranking = previousRankings.get(target);
        ranking = ranking == null || differsWidely(ranking.result().figure(), result.figure()) ? null : ranking;
        startNanos = startNanos == 0 ? System.nanoTime() : startNanos;
        if (ranking == null || !ranking.isCurrent(result, candidates.keySet())) {
            if (System.nanoTime() - startNanos
                    < (ranking == null || isRepeat ? MAX_RANKING_NANOS : MAX_RERANKING_NANOS)) {
                ranking = new Ranking(result, candidates.keySet(), rank(result));
            } else {
                hasDeferredRankings = true;
            }
        }
        if (ranking == null) {
            unranked.add(target);
            return Set.of();
        }
        rankings.put(target, ranking);
        return ranking.shares().keySet();
    }

    private Map<ElementRef, Double> rank(Result result) {
        Explanation explanation = evaluator.explain(result.target().id(), 0);
        Map<ElementRef, Double> shares = new HashMap<>();
        explanation.importances().stream()
                .filter(importance -> candidates.containsKey(importance.element()))
                .forEach(importance -> shares.put(importance.element(), importance.share()));
        explanation.repairs().stream()
                .filter(repair -> candidates.containsKey(repair.element()))
                .forEach(repair -> shares.put(
                        repair.element(),
                        1 - repair.unreliabilityAfter() / result.figure().unreliability()));
        double minShare = MIN_RELATIVE_SHARE
                * shares.values().stream().mapToDouble(share -> share).max().orElse(0);
        Map<ElementRef, Double> ranked = new LinkedHashMap<>();
        candidates.keySet().stream()
                .filter(ref -> shares.getOrDefault(ref, 0.0) > minShare)
                .sorted(Comparator.comparingDouble(ref -> -shares.getOrDefault(ref, 0.0)))
                .forEach(ref -> ranked.put(ref, shares.getOrDefault(ref, 0.0)));
        return ranked;
    }

    private static boolean differsWidely(Figure one, Figure other) {
        return one.disconnected() != other.disconnected() || Math.abs(one.nines() - other.nines()) > MAX_NINES_DRIFT;
    }
}
