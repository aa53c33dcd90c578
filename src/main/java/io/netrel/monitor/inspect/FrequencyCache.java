package io.netrel.monitor.inspect;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.netrel.analysis.CompiledNetwork;
import io.netrel.model.FailureRates;
import io.netrel.model.Frequency;
import io.netrel.model.Topology;
import io.netrel.monitor.NetworkView;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps the frequencies that have been computed for each state of a network, as long as a view holds that state. The
 * key is the identity of the live topology, so no frequency outlives a change. A target's result would not do as the
 * key: doubling a link's MTBF and MTTR leaves the result as it is, and halves the link's part of the frequency.
 */
public final class FrequencyCache {
    private record Entry(WeakReference<CompiledNetwork> compiled, Map<String, Frequency> byTarget) {
        boolean describes(NetworkView.Evaluated network) {
            return compiled.refersTo(network.compiled());
        }
    }

    private final Cache<Topology, Entry> entries =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    /** Returns the frequencies of this state so far, by target. It neither computes nor waits. */
    public Map<String, Frequency> get(NetworkView.Evaluated network) {
        Entry entry = entries.getIfPresent(network.topology());
        return entry != null && entry.describes(network) ? entry.byTarget() : Map.of();
    }

    /**
     * Returns the frequencies of this state so far, to which any thread may add. If some element has no rates, every
     * target has that reason already, so such a network needs no evaluator.
     */
    public Map<String, Frequency> open(NetworkView.Evaluated network) {
        return entries.asMap()
                .compute(
                        network.topology(),
                        (topology, entry) -> entry != null && entry.describes(network) ? entry : newEntry(network))
                .byTarget();
    }

    private static Entry newEntry(NetworkView.Evaluated network) {
        Topology topology = network.topology();
        Map<String, Frequency> byTarget = new ConcurrentHashMap<>();
        new FailureRates(topology.elements())
                .missing()
                .ifPresent(reason -> topology.targets().forEach(target -> byTarget.put(target.id(), reason)));
        return new Entry(new WeakReference<>(network.compiled()), byTarget);
    }
}
