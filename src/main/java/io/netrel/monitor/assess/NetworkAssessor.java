package io.netrel.monitor.assess;

import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.task.CostedTask.Cost;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the revisions of one network, and reuses its evaluator while only observations change. It runs on worker
 * threads, one revision at a time.
 */
final class NetworkAssessor {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** This is processor time, so that a small network does not pass for a slow one while others load the machine. */
    private static final long MAX_SMALL_UPDATE_NANOS = Duration.ofMillis(250).toNanos();

    private final MonitorContext context;
    private @Nullable DefinitionEvaluator cached;
    private long lastUpdateNanos;

    NetworkAssessor(MonitorContext context) {
        this.context = context;
    }

    /** Estimates the cost of assessing the revision next. */
    Cost cost(NetworkRevision revision) {
        if (cached != null && cached.canAssess(revision)) {
            return lastUpdateNanos > MAX_SMALL_UPDATE_NANOS || cached.willTighten(revision) ? Cost.MEDIUM : Cost.SMALL;
        }
        Cost cost = CompileCost.of(revision.definition.baseline);
        return cost == Cost.LARGE && cached != null && cached.compiled.covers(revision.liveTopology())
                ? Cost.MEDIUM
                : cost;
    }

    /** Evaluates every target. After any failure the evaluator is gone, and its memory with it. */
    Assessment assess(NetworkRevision revision) {
        long startNanos = System.nanoTime();
        DefinitionEvaluator usable = cached;
        cached = null;
        if (usable == null) {
            usable = compileAnew(revision);
        } else if (!usable.canAssess(revision)) {
            usable = new DefinitionEvaluator(revision, context.settings(), usable.compiled);
        }
        boolean tightens = usable.willTighten(revision);
        long cpuNanos = THREADS.getCurrentThreadCpuTime();
        Assessment assessment = usable.assess(revision);
        if (!tightens) {
            lastUpdateNanos = THREADS.getCurrentThreadCpuTime() - cpuNanos;
        }
        context.meters()
                .evaluation(revision.definition.baseline.network(), Duration.ofNanos(System.nanoTime() - startNanos));
        cached = usable;
        return assessment;
    }

    /** A network that has no figures yet must leave room for those that have. */
    private DefinitionEvaluator compileAnew(NetworkRevision revision) {
        Cost cost = CompileCost.of(revision.definition.baseline);
        HeapGuard.PROCESS.checkRoomToCompile(cost);
        DefinitionEvaluator evaluator = new DefinitionEvaluator(revision, context.settings(), null);
        HeapGuard.PROCESS.checkRoomLeft(cost);
        return evaluator;
    }
}
