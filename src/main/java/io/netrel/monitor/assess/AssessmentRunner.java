package io.netrel.monitor.assess;

import static java.util.Objects.requireNonNullElse;

import io.netrel.json.Durations;
import io.netrel.model.Text;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.task.CostedTask;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands one network's revisions to the workers, and collects the assessments. Only the stream thread may use it.
 *
 * <p>At most one assessment runs at a time. A burst of events therefore costs one evaluation, and the stream thread
 * never waits for a slow network. An assessment that fails in any way refuses every target, and is tried again.
 */
public final class AssessmentRunner {
    private static final Logger LOG = LoggerFactory.getLogger(AssessmentRunner.class);

    /** Figures are overdue only once they have been behind for this long, so that their stale flag does not flicker. */
    private static final Duration OVERDUE_AFTER = Duration.ofMillis(250);

    private static final Duration BACKLOG_INTERVAL = Duration.ofSeconds(1);
    private static final Duration FIRST_RETRY_DELAY = Duration.ofSeconds(1);
    private static final Duration MAX_RETRY_DELAY = Duration.ofMinutes(5);
    private static final int MAX_LATENCY_SAMPLES = 1_000;

    private final String network;
    private final NetworkState state;
    private final MonitorContext context;
    private final NetworkAssessor assessor;

    private List<Instant> unassessedEventTimes = new ArrayList<>();
    private @Nullable Job running;
    private @Nullable Assessment latest;
    private @Nullable Failure failure;
    private Instant lastStarted = Instant.EPOCH;
    private Instant lastCurrent = Instant.EPOCH;
    private @Nullable Instant behindSince;

    /** The failure of the latest assessment, with the wait before the next. */
    private record Failure(Instant time, Duration delay) {}

    public AssessmentRunner(String network, NetworkState state, MonitorContext context) {
        this.network = network;
        this.state = state;
        this.context = context;
        assessor = new NetworkAssessor(context);
    }

    /** Takes note of the record timestamp of an event that has changed the state, to measure its latency. */
    public void recordChange(long sentMillis) {
        if (unassessedEventTimes.size() < MAX_LATENCY_SAMPLES) {
            unassessedEventTimes.add(Instant.ofEpochMilli(sentMillis));
        }
    }

    /** Collects the running assessment and starts the next, as far as they are due. Returns whether one has ended. */
    public boolean advance(Instant now, boolean caughtUp) {
        boolean ended = collect(now);
        if (running == null && (caughtUp || now.isAfter(lastStarted.plus(BACKLOG_INTERVAL)))) {
            state.rebuildIfChanged();
            if (isDue(now)) {
                start(now);
                ended |= collect(now);
            }
        }
        behindSince = isBehind() ? requireNonNullElse(behindSince, now) : null;
        lastCurrent = isBehind() ? lastCurrent : now;
        return ended;
    }

    /** Returns the last assessment that has ended. */
    public @Nullable Assessment latest() {
        return latest;
    }

    /** Returns whether the latest assessment is of this version of the state, or of a later one. */
    public boolean covers(long version) {
        return latest != null && latest.revision().version >= version;
    }

    public boolean isBehind() {
        return !covers(state.version());
    }

    public boolean isOverdue(Instant now) {
        return behindSince != null && now.isAfter(behindSince.plus(OVERDUE_AFTER));
    }

    /** Returns the last time at which the state was known to be the one that the latest assessment is of. */
    public Instant lastCurrent() {
        return lastCurrent;
    }

    /** Returns whether an assessment is running or about to start. Waiting for a retry does not count. */
    public boolean isBusy() {
        return running != null || (isBehind() && failure == null);
    }

    /** Keeps a waiting assessment from starting. */
    public void cancel() {
        if (running != null) {
            running.cancelled = true;
        }
    }

    @SuppressWarnings("ReferenceEquality") // A new definition is built only after a change.
    private boolean isDue(Instant now) {
        if (latest == null || failure == null) {
            return latest == null || isBehind() || latest.canBeRefined();
        }
        // Observations do not shorten the wait, or a steady feed would fill the heap again and again.
        boolean isRedefined = isBehind() && state.revision().definition != latest.revision().definition;
        return !now.isBefore(failure.time().plus(isRedefined ? FIRST_RETRY_DELAY : failure.delay()));
    }

    private void start(Instant now) {
        Job job = new Job(latest == null || isBehind() ? state.revision() : latest.revision(), unassessedEventTimes);
        running = job;
        unassessedEventTimes = new ArrayList<>();
        lastStarted = now;
        try {
            context.workers().execute(job);
        } catch (RuntimeException | OutOfMemoryError noThread) {
            job.cancelled = true;
            job.thrown = noThread;
        }
    }

    /** Takes the result of the running assessment if it has ended, and returns whether it has. */
    private boolean collect(Instant now) {
        Job job = running;
        if (job == null) {
            return false;
        }
        Assessment assessment = job.assessment;
        Throwable thrown = job.thrown;
        if (assessment != null) {
            if (failure != null) {
                LOG.info("the network {} has been evaluated again", Text.quote(network));
            }
            failure = null;
            latest = assessment;
        } else if (thrown != null) {
            latest = Assessment.failed(job.revision, recordFailure(thrown, now));
        } else {
            return false;
        }
        job.eventTimes.forEach(sent -> context.meters().eventLatency(network, Duration.between(sent, now)));
        running = null;
        // Under a steady stream of events the figures are always slightly behind. Measure from the start of this
        // assessment, so that only slow assessments count.
        behindSince = lastStarted;
        lastCurrent = lastStarted;
        return true;
    }

    /** Doubles the wait before the next attempt, logs the failure, and returns the reason for the refusals. */
    private String recordFailure(Throwable thrown, Instant now) {
        Duration doubled = failure == null ? FIRST_RETRY_DELAY : failure.delay().multipliedBy(2);
        failure = new Failure(now, doubled.compareTo(MAX_RETRY_DELAY) < 0 ? doubled : MAX_RETRY_DELAY);
        String delay = Durations.format(failure.delay());
        // The engine's hash tables wrap the error in an exception of their own.
        if (thrown instanceof OutOfMemoryError || thrown.getCause() instanceof OutOfMemoryError) {
            LOG.error(
                    "the network {} does not fit in the heap, and its targets have no figure; trying again in {}",
                    Text.quote(network),
                    delay);
            return "the network does not fit in the heap; lower the budget, or raise the heap with JAVA_OPTS=-Xmx";
        }
        LOG.error(
                "evaluating the network {} failed; please report this; trying again in {}",
                Text.quote(network),
                delay,
                thrown);
        return "its evaluation failed; the daemon's log has the cause";
    }

    /** One assessment on a worker. It reports a failure without allocating, because the heap may be full. */
    private final class Job implements CostedTask {
        final NetworkRevision revision;

        /** The record timestamps of the events that this assessment is the first to cover. */
        final List<Instant> eventTimes;

        volatile boolean cancelled;
        volatile @Nullable Assessment assessment;
        volatile @Nullable Throwable thrown;

        Job(NetworkRevision revision, List<Instant> eventTimes) {
            this.revision = revision;
            this.eventTimes = eventTimes;
        }

        @Override
        public Cost cost() {
            return cancelled ? Cost.SMALL : assessor.cost(revision);
        }

        @Override
        public void run() {
            try {
                if (!cancelled) {
                    assessment = assessor.assess(revision);
                }
            } catch (RuntimeException | Error e) {
                thrown = e;
            }
        }
    }
}
