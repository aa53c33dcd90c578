package io.netrel.monitor.assess;

import static java.util.Objects.requireNonNull;

import io.netrel.analysis.Evaluator;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.monitor.state.ObservedElement;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a network in states other than its present one, for as long as an assessment can afford to.
 *
 * <p>A trial costs about two events: one to get there, and one to return. While new figures wait to be published, only
 * trials that fit in a few milliseconds run. The others wait for a repeat of the assessment.
 */
final class TrialRunner {
    private static final long MAX_NANOS = Duration.ofMillis(4).toNanos();
    private static final long MAX_REPEAT_NANOS = Duration.ofMillis(50).toNanos();

    /**
     * A steady stream of events leaves no time for repeats, so a trial that has waited this long runs anyway, at most one
     * in this time. Each has its own wait, so that none is spent on a failure that is over at once.
     */
    private static final long MAX_WAIT_NANOS = Duration.ofMillis(250).toNanos();

    private final Evaluator evaluator;
    private final Map<String, DefinitionEvaluator.Baseline> baselines;
    private Map<ElementRef, ObservedElement> present = Map.of();
    private long nanosLeft;
    private long trialNanos;
    private long lastTrialNanos;
    private long lastEndNanos = System.nanoTime() - MAX_WAIT_NANOS;
    private boolean mustRunOne;

    /** Since when each trial has waited that this assessment has deferred, and each that the last one did. */
    private Map<Question, Long> deferred = new HashMap<>();

    private Map<Question, Long> deferredBefore = Map.of();

    /** Which observations a trial keeps: only this element's, or all but this element's. */
    private record Question(ElementRef element, boolean alone) {}

    /** The figure of every target in one trial, and whether it has single points of failure that its baseline lacks. */
    record Trial(Map<String, Figure> figures, Predicate<String> hasLostRedundancy) {}

    TrialRunner(Evaluator evaluator, Map<String, DefinitionEvaluator.Baseline> baselines) {
        this.evaluator = evaluator;
        this.baselines = baselines;
    }

    /**
     * Starts the trials of one assessment.
     *
     * @param elements the observed elements, in whose conditions the evaluator is
     * @param evaluationNanos how long the figures of this assessment took
     */
    void begin(Map<ElementRef, ObservedElement> elements, boolean isRepeat, long evaluationNanos) {
        deferredBefore = deferred;
        deferred = new HashMap<>();
        present = elements;
        mustRunOne = isRepeat;
        nanosLeft = isRepeat ? MAX_REPEAT_NANOS : MAX_NANOS;
        // An event that changes little says nothing of what a trial costs.
        trialNanos = Math.max(2 * evaluationNanos, lastTrialNanos);
    }

    boolean hasDeferred() {
        return !deferred.isEmpty();
    }

    /** Returns what {@code read} makes of the network with only this observation, or null if the trial has to wait. */
    <T> @Nullable T withOnly(ElementRef element, Function<Trial, T> read) {
        return run(new Question(element, true), read);
    }

    /** Does the same for the network with all observations but this one. */
    <T> @Nullable T without(ElementRef element, Function<Trial, T> read) {
        return run(new Question(element, false), read);
    }

    private <T> @Nullable T run(Question question, Function<Trial, T> read) {
        List<ObservedElement> undone = present.values().stream()
                .filter(observed -> observed.live().ref().equals(question.element()) != question.alone())
                .toList();
        if (undone.size() == present.size()) {
            Map<String, Figure> figures = new HashMap<>();
            baselines.forEach((target, baseline) -> figures.put(target, baseline.figure()));
            return read.apply(new Trial(figures, target -> false));
        }
        long start = System.nanoTime();
        long askedNanos = deferredBefore.getOrDefault(question, start);
        boolean isOverdue = Math.min(start - askedNanos, start - lastEndNanos) > MAX_WAIT_NANOS;
        if (!mustRunOne && !isOverdue && trialNanos > nanosLeft) {
            deferred.put(question, askedNanos);
            return null;
        }
        undone.forEach(observed ->
                evaluator.set(observed.live().ref(), observed.defined().condition()));
        T answer = read.apply(new Trial(figures(), this::hasLostRedundancy));
        undone.forEach(
                observed -> evaluator.set(observed.live().ref(), observed.live().condition()));
        // Otherwise the next event would pay for the way back.
        evaluator.outcomes();
        lastEndNanos = System.nanoTime();
        lastTrialNanos = lastEndNanos - start;
        trialNanos = lastTrialNanos;
        nanosLeft -= trialNanos;
        mustRunOne = false;
        return answer;
    }

    private Map<String, Figure> figures() {
        Map<String, Figure> figures = new HashMap<>();
        for (Outcome outcome : evaluator.outcomes()) {
            if (outcome instanceof Result result
                    && baselines.containsKey(result.target().id())) {
                figures.put(result.target().id(), result.figure());
            }
        }
        return figures;
    }

    private boolean hasLostRedundancy(String target) {
        DefinitionEvaluator.Baseline baseline = requireNonNull(baselines.get(target));
        return !baseline.figure().disconnected()
                && !baseline.singlePoints().containsAll(evaluator.singlePointsOfFailure(target));
    }
}
