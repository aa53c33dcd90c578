package io.netrel.monitor;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.netrel.analysis.Evaluator;
import io.netrel.model.BadInputException;
import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Frequency;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.inspect.CachedEvaluator;
import io.netrel.monitor.inspect.FrequencyCache;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Explains targets, computes their frequencies and answers what-ifs on its callers' threads. It has its own evaluator
 * for each network, so it neither delays nor changes the live figures.
 */
public final class Inspector {
    /** The time after which a request that lists targets starts on no further frequency. */
    public static final Duration FREQUENCY_TIME_PER_REQUEST = Duration.ofMillis(300);

    private static final Frequency OUT_OF_TIME =
            new Frequency.Unknown("not computed within the time of a what-if; ask to explain this target");

    /** How long a caller waits for a network's evaluator while other requests use it. */
    private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(10);

    /** An evaluator can be rebuilt, so the garbage collector may drop an idle one, and does when memory is short. */
    private final LoadingCache<String, LockedEvaluator> evaluators =
            Caffeine.newBuilder().softValues().executor(Runnable::run).build(network -> new LockedEvaluator());

    private final FrequencyCache frequencies = new FrequencyCache();

    /** The outcome of every target in the what-if's state, and the explanation that was asked for. */
    public record WhatIf(List<Outcome> outcomes, @Nullable Explanation explanation) {}

    /**
     * Explains one target.
     *
     * @throws io.netrel.model.RefusedException if the target has no figure
     * @throws TimeoutException if other requests keep the network's evaluator busy
     */
    public Explanation explain(NetworkView.Evaluated network, String target, int maxCuts)
            throws TimeoutException, InterruptedException {
        return withEvaluator(network, LOCK_TIMEOUT, cached -> cached.explain(target, maxCuts));
    }

    /**
     * Returns one target's frequency, and computes it if necessary.
     *
     * @throws TimeoutException if other requests keep the network's evaluator busy
     */
    public Frequency frequency(NetworkView.Evaluated network, String target)
            throws TimeoutException, InterruptedException {
        Map<String, Frequency> computed = frequencies.open(network);
        Frequency frequency = computed.get(target);
        if (frequency == null) {
            frequency = withEvaluator(
                    network, LOCK_TIMEOUT, cached -> cached.evaluator().frequency(target));
            computed.put(target, frequency);
        }
        return frequency;
    }

    /**
     * Computes the frequencies that this state of the network still lacks, in the order of its targets, and returns all
     * that it then has.
     *
     * @param time how long to wait for the evaluator and to work. A target that was begun is finished
     */
    public Map<String, Frequency> frequencies(NetworkView.Evaluated network, Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        Map<String, Frequency> computed = frequencies.open(network);
        List<Target> targets = network.topology().targets();
        try {
            if (computed.size() < targets.size() && time.toNanos() > 0) {
                withEvaluator(network, time, cached -> addFrequencies(cached.evaluator(), targets, deadline, computed));
            }
        } catch (TimeoutException busy) {
            // The caller sees which targets are missing, and a later call goes on with them.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Collections.unmodifiableMap(computed);
    }

    /** Returns the frequencies that were computed for this very state of the network. It never waits. */
    public Map<String, Frequency> computedFrequencies(NetworkView.Evaluated network) {
        return Collections.unmodifiableMap(frequencies.get(network));
    }

    /**
     * Evaluates every target as if some elements were in other states. The results have the frequencies that fit in
     * {@link #FREQUENCY_TIME_PER_REQUEST}, and the explained one always has its own.
     *
     * @param down for each changed element, whether it is down
     * @param explained a target to explain in that state too, if it has a figure
     * @throws BadInputException if an element is not in the network
     * @throws TimeoutException if other requests keep the network's evaluator busy
     */
    public WhatIf whatIf(NetworkView.Evaluated network, Map<ElementRef, Boolean> down, @Nullable String explained)
            throws TimeoutException, InterruptedException {
        Map<ElementRef, Condition> live = conditions(network.topology(), down.keySet());
        return withEvaluator(network, LOCK_TIMEOUT, cached -> {
            Evaluator evaluator = cached.evaluator();
            live.forEach((element, condition) ->
                    evaluator.set(element, condition.withDown(down.getOrDefault(element, false))));
            WhatIf whatIf = evaluate(evaluator, network.topology().targets(), explained);
            live.forEach(evaluator::set);
            return whatIf;
        });
    }

    private static WhatIf evaluate(Evaluator evaluator, List<Target> targets, @Nullable String explained) {
        List<Outcome> outcomes = new ArrayList<>(evaluator.outcomes());
        long deadline = System.nanoTime() + FREQUENCY_TIME_PER_REQUEST.toNanos();
        Map<String, Frequency> computed = addFrequencies(evaluator, targets, deadline, new HashMap<>());
        Explanation explanation = null;
        for (int i = 0; i < outcomes.size(); i++) {
            if (outcomes.get(i) instanceof Result result) {
                String target = result.target().id();
                if (target.equals(explained)) {
                    explanation = evaluator
                            .explain(target, Evaluator.DEFAULT_CUTS)
                            .withFrequency(computed.computeIfAbsent(target, evaluator::frequency));
                }
                outcomes.set(i, result.withFrequency(computed.getOrDefault(target, OUT_OF_TIME)));
            }
        }
        return new WhatIf(List.copyOf(outcomes), explanation);
    }

    /** Adds the targets that {@code computed} lacks until the deadline, but at least one, and returns it. */
    private static Map<String, Frequency> addFrequencies(
            Evaluator evaluator, List<Target> targets, long deadlineNanos, Map<String, Frequency> computed) {
        for (Target target : targets) {
            if (!computed.containsKey(target.id())) {
                computed.put(target.id(), evaluator.frequency(target.id()));
                if (System.nanoTime() - deadlineNanos >= 0) {
                    break;
                }
            }
        }
        return computed;
    }

    private static Map<ElementRef, Condition> conditions(Topology topology, Set<ElementRef> wanted) {
        List<Element> elements = topology.elements();
        Map<ElementRef, Condition> found = elements.stream()
                .filter(element -> wanted.contains(element.ref()))
                .collect(Collectors.toMap(Element::ref, Element::condition));
        for (ElementRef ref : wanted) {
            if (!found.containsKey(ref)) {
                List<String> known = elements.stream()
                        .filter(element -> element.ref().kind() == ref.kind())
                        .map(Element::id)
                        .toList();
                throw new BadInputException("network " + Text.quote(topology.network()) + " has no " + ref
                        + Text.suggestion(ref.id(), known));
            }
        }
        return found;
    }

    private <T> T withEvaluator(NetworkView.Evaluated network, Duration wait, Function<CachedEvaluator, T> work)
            throws TimeoutException, InterruptedException {
        LockedEvaluator locked = evaluators.get(network.topology().network());
        if (!locked.lock.tryLock(wait.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new TimeoutException("other requests have kept network "
                    + Text.quote(network.topology().network()) + " busy for " + wait.toSeconds() + " s");
        }
        try {
            // Cache the evaluator again only after success, so that a failed what-if cannot affect later answers.
            CachedEvaluator cached = locked.cached;
            locked.cached = null;
            if (cached == null || !cached.syncConditions(network)) {
                cached = new CachedEvaluator(network);
            }
            T answer = work.apply(cached);
            locked.cached = cached;
            return answer;
        } finally {
            locked.lock.unlock();
        }
    }

    /** One network's evaluator, with the lock that a request holds while it uses the evaluator. */
    private static final class LockedEvaluator {
        private final ReentrantLock lock = new ReentrantLock(true);
        private @Nullable CachedEvaluator cached;
    }
}
