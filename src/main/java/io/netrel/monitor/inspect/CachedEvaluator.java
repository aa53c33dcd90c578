package io.netrel.monitor.inspect;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.netrel.analysis.Evaluator;
import io.netrel.model.Element;
import io.netrel.model.Explanation;
import io.netrel.monitor.NetworkView;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** An evaluator, with the topology whose conditions it has and its recent explanations. Not thread-safe. */
public final class CachedEvaluator {
    /** Consoles poll for the same few explanations while the network does not change. */
    private static final int MAX_CACHED_EXPLANATIONS = 8;

    private record Question(String target, int maxCuts) {}

    /**
     * The most recently used explanations. The cache has no {@code maximumSize}, whose admission policy would keep
     * questions that were once frequent and reject the ones that are polled now. Its expiry never elapses, and only
     * makes Caffeine track the order of access, by which {@link #explain} evicts.
     */
    private final Cache<Question, Explanation> explanations = Caffeine.newBuilder()
            .expireAfterAccess(ChronoUnit.FOREVER.getDuration())
            .executor(Runnable::run)
            .build();

    private final Evaluator evaluator;
    private NetworkView.Evaluated source;

    public CachedEvaluator(NetworkView.Evaluated source) {
        this.source = source;
        evaluator = source.compiled().evaluator(source.topology());
    }

    /** Returns the evaluator. A caller that changes it must restore it, or discard this object. */
    public Evaluator evaluator() {
        return evaluator;
    }

    /**
     * Copies the conditions and rates of {@code next} into the evaluator. Returns false if more than those differ, in
     * which case this object may be partly updated and must be discarded.
     */
    @SuppressWarnings("ReferenceEquality") // Comparing contents would cost as much as the shortcut saves.
    public boolean syncConditions(NetworkView.Evaluated next) {
        if (next.compiled() != source.compiled()) {
            return false;
        }
        if (next.topology() == source.topology()) {
            return true;
        }
        List<Element> before = source.topology().elements();
        List<Element> after = next.topology().elements();
        if (before.size() != after.size()
                || !next.topology().targets().equals(source.topology().targets())) {
            return false;
        }
        for (int i = 0; i < after.size(); i++) {
            Element element = after.get(i);
            if (!element.equals(before.get(i))) {
                if (!element.ref().equals(before.get(i).ref())) {
                    return false;
                }
                evaluator.set(element);
                explanations.invalidateAll();
            }
        }
        source = next;
        return true;
    }

    public Explanation explain(String target, int maxCuts) {
        Explanation explanation =
                explanations.get(new Question(target, maxCuts), question -> evaluator.explain(target, maxCuts));
        // Caffeine buffers reads and may drop some. Applying each at once keeps the order of access exact.
        explanations.cleanUp();
        if (explanations.estimatedSize() > MAX_CACHED_EXPLANATIONS) {
            explanations.invalidateAll(explanations
                    .policy()
                    .expireAfterAccess()
                    .orElseThrow()
                    .oldest(1)
                    .keySet());
        }
        return explanation;
    }
}
