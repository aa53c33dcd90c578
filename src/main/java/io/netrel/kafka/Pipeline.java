package io.netrel.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.netrel.json.Durations;
import io.netrel.kafka.client.AccessRights;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.ExceptionChain;
import io.netrel.kafka.client.FullDisk;
import io.netrel.kafka.client.InSyncReplicas;
import io.netrel.kafka.client.KafkaClients;
import io.netrel.kafka.client.KafkaErrors;
import io.netrel.kafka.client.StreamNames;
import io.netrel.kafka.recovery.GapReporter;
import io.netrel.kafka.recovery.HangingTransactions;
import io.netrel.kafka.recovery.TopicManager;
import io.netrel.kafka.status.CatchUpTracker;
import io.netrel.kafka.status.PartitionAssignment;
import io.netrel.kafka.stream.ProcessorDependencies;
import io.netrel.kafka.stream.StreamTopology;
import io.netrel.kafka.stream.StreamsInstance;
import io.netrel.model.RefusedException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.Meters;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the stream, and restarts it when it fails. One supervisor thread connects, prepares the topics and starts Kafka
 * Streams. It then tracks the replica's progress and publishes changed topology files, until a topic changes, a
 * transaction hangs or the stream fails. Then it starts again from the connection.
 *
 * <p>A retriable failure makes the replica unready, and is retried after a second. Any other failure of the stream also
 * makes the replica unhealthy until it is next ready, and is retried after 30 seconds. The daemon stops on a fatal
 * error before the topics were first prepared, on a missing right before the stream first ran, on a full disk, on a
 * duplicate instance id, and on state of a later version.
 */
public final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
    private static final Duration READY_CHECK_INTERVAL = Duration.ofMillis(500);
    private static final Duration CATCH_UP_CHECK_INTERVAL = Duration.ofMillis(100);
    private static final Duration RECONNECT_BACKOFF = Duration.ofSeconds(1);

    /** The wait after a fatal failure of the stream. It is long enough for a liveness probe to see the fault. */
    private static final Duration RESTART_BACKOFF = Duration.ofSeconds(30);

    /** The wait after Kafka has refused the stream a right, which an operator may grant at any moment. */
    private static final Duration DENIED_BACKOFF = Duration.ofSeconds(5);

    /** After this long without an answer, the admin client itself may be at fault. Kafka hides its thread's death. */
    private static final Duration CLIENT_DOUBTED_AFTER = Duration.ofSeconds(30);

    private final PipelineSettings settings;
    private final PipelineState state;
    private final Meters meters;
    private final MeterRegistry registry;
    private final KafkaClients clients;
    private final GapReporter gaps;
    private final TopicManager topicManager;
    private final AccessRights rights;
    private final Preparation preparation;
    private final TopologyFileProducer topologyFiles;
    private final ExecutorService workers = WorkerPool.newPool();
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private boolean hasPreparedOnce;
    private boolean hasRunOnce;
    private boolean loggedReady;

    public Pipeline(PipelineSettings settings, PipelineState state, Meters meters, MeterRegistry registry) {
        this.settings = settings;
        this.state = state;
        this.meters = meters;
        this.registry = registry;
        clients = new KafkaClients(settings.cluster());
        gaps = new GapReporter(meters);
        topicManager =
                new TopicManager(clients, settings.topics(), settings.inputTopics(), gaps, InstantSource.system());
        rights = new AccessRights(clients, settings.topics(), settings.inputTopics(), settings.instanceId());
        preparation = new Preparation(settings, topicManager, rights, gaps);
        topologyFiles = new TopologyFileProducer(state.fileOutcomes);
        settings.inputTopics().forEach(meters::input);
    }

    /**
     * Publishes a topology as soon as Kafka can be reached. The network does not change if the topology equals the one
     * that was last loaded this way.
     */
    public void load(Topology topology) {
        topologyFiles.put(topology);
    }

    /** Stops publishing what {@link #load} was given for a network. The network itself stays. */
    public void unload(String network) {
        topologyFiles.remove(network);
    }

    /**
     * Starts the supervisor thread. The future completes when the pipeline has been closed, or fails with the fault
     * that stops the daemon.
     */
    public CompletableFuture<Void> start() {
        Thread supervisor = new Thread(this::supervise, "netrel-supervisor");
        supervisor.start();
        return ended.copy();
    }

    @Override
    public void close() {
        stopping.countDown();
        ended.exceptionally(reportedByStart -> null).join();
    }

    private void supervise() {
        try {
            Duration pause = Duration.ZERO;
            while (waitUnlessStopping(pause)) {
                try {
                    pause = connectAndRun();
                } catch (OutOfMemoryError e) {
                    // One network's evaluation may have filled the heap for a moment.
                    state.warnDisconnected("out of memory while supervising the stream");
                    topicManager.requestEviction(settings.instanceId());
                    pause = RECONNECT_BACKOFF;
                }
            }
            ended.complete(null);
        } catch (RuntimeException | Error e) {
            state.setFault(e instanceof KafkaFault ? e.getMessage() : ExceptionChain.innermostMessage(e));
            ended.completeExceptionally(e);
        } finally {
            workers.shutdownNow();
        }
    }

    /** Connects, prepares the topics and runs the stream until it stops. Returns the wait before the next run. */
    private Duration connectAndRun() {
        Admin admin;
        try {
            if (!hasPreparedOnce) {
                FullDisk.checkRoomToCompress(settings.cluster());
            }
            admin = clients.connect();
        } catch (ClusterException e) {
            return handleStartFailure(e, e.reason());
        }
        InSyncReplicas replicas =
                new InSyncReplicas(clients, admin, StreamNames.usedTopics(settings.topics(), settings.inputTopics()));
        try {
            prepare(admin);
            HangingTransactions hanging = new HangingTransactions(
                    clients, admin, settings.topics(), settings.instanceId(), preparation.written());
            List<TopicPartition> aborted = hanging.abortAll();
            if (aborted.isEmpty()) {
                return runStream(admin, hanging, replicas);
            }
            // The transaction may have been committed in other partitions, so the offsets may be ahead of the state.
            gaps.transactionAborted(StreamNames.changelogTopic(settings.topics()), aborted);
            topicManager.requestReplay();
            topicManager.requestEviction(settings.instanceId());
            return Duration.ZERO;
        } catch (ClusterException e) {
            return handleStartFailure(e, replicas.explain(e).orElse(e.reason()));
        } finally {
            state.setObstacle(null);
            admin.close(Duration.ZERO);
        }
    }

    private void prepare(Admin admin) {
        preparation.run(admin);
        topologyFiles.publishAll(settings);
        if (!hasPreparedOnce) {
            rights.logMissingForUpkeep(admin);
        }
        hasPreparedOnce = true;
    }

    private Duration handleStartFailure(ClusterException failure, String reason) {
        if (!failure.isRetriable() && !hasPreparedOnce) {
            throw new KafkaFault(failure);
        }
        state.warnDisconnected(reason);
        return RECONNECT_BACKOFF;
    }

    private Duration runStream(Admin admin, HangingTransactions hanging, InSyncReplicas replicas) {
        List<TopicPartition> repartitioned = preparation.repartitioned();
        ProcessorDependencies dependencies = new ProcessorDependencies(
                settings.topics(),
                settings.allFeeds(),
                settings.monitor(),
                state.assignment,
                state.lagPolicy,
                meters,
                workers,
                state.journal,
                gaps.untold,
                topicManager.resultsIdentity(),
                preparation.canWriteIncidents());
        state.assignment.updateOwners(new PartitionAssignment.Owners(repartitioned.size(), Map.of(), List.of()));
        try (CatchUpTracker tracker = new CatchUpTracker(
                        clients,
                        admin,
                        CatchUpTracker.newProbe(clients),
                        settings.topics().applicationId(),
                        topicManager.partitions(settings.inputTopics()),
                        repartitioned);
                StreamsInstance stream =
                        new StreamsInstance(settings, StreamTopology.build(dependencies, repartitioned.size()), gaps)) {
            Duration pause = Duration.ZERO;
            long lastAnswerNanos = System.nanoTime();
            while (waitUnlessStopping(pause)) {
                Optional<Throwable> failure = stream.failure();
                if (failure.isPresent()) {
                    return handleStreamFailure(failure.get(), admin, replicas);
                }
                try {
                    Optional<String> outdated = preparation.whyOutdated(admin);
                    if (outdated.isPresent()) {
                        return requestRestart(outdated.get());
                    }
                    if (hanging.scanIfDue()) {
                        return requestRestart("Kafka has left a transaction hanging");
                    }
                    state.setObstacle(replicas.shortage().orElse(null));
                    pause = updateStatus(stream, tracker, repartitioned.size());
                    lastAnswerNanos = System.nanoTime();
                } catch (ClusterException e) {
                    if (System.nanoTime() - lastAnswerNanos > CLIENT_DOUBTED_AFTER.toNanos()
                            && clients.isBroken(admin)) {
                        return requestRestart("the admin client has stopped working");
                    }
                    state.warnDisconnected(ExceptionChain.find(e, AuthorizationException.class)
                            .map(refusal -> rights.explain(admin, refusal).reason())
                            .or(() -> replicas.explain(e))
                            .orElse(e.reason()));
                    tracker.reset();
                    pause = RECONNECT_BACKOFF;
                }
            }
            state.markDisconnected("stopping");
            return Duration.ZERO;
        }
    }

    /** Publishes changed files, and updates ownership, lag and health. Returns the wait before the next update. */
    private Duration updateStatus(StreamsInstance stream, CatchUpTracker tracker, int partitions) {
        topologyFiles.publishChanged(settings);
        stream.owners(partitions).ifPresent(owners -> {
            state.assignment.updateOwners(owners);
            stream.bindMetrics(registry);
            hasRunOnce = true;
        });
        OptionalLong appliedUpTo = tracker.step(state.assignment::isLocal);
        appliedUpTo.ifPresent(time -> state.lagPolicy.recordProgress(time, System.nanoTime()));
        state.markConnected(settings.cluster());
        if (state.whyNotReady().isPresent()) {
            return CATCH_UP_CHECK_INTERVAL;
        }
        state.setFault(null);
        if (!loggedReady) {
            LOG.info("ready");
            loggedReady = true;
        }
        return READY_CHECK_INTERVAL;
    }

    private Duration requestRestart(String why) {
        LOG.info("{}; restarting the stream", why);
        state.markDisconnected("restarting, since " + why);
        topicManager.requestEviction(settings.instanceId());
        return Duration.ZERO;
    }

    private Duration handleStreamFailure(Throwable thrown, Admin admin, InSyncReplicas replicas) {
        Optional<RefusedException> laterVersion = ExceptionChain.find(thrown, RefusedException.class);
        if (laterVersion.isPresent()) {
            throw laterVersion.get();
        }
        if (ExceptionChain.contains(thrown, FencedInstanceIdException.class)) {
            throw new RefusedException("another replica has started with the instance_id "
                    + Text.quote(settings.instanceId()) + "; each replica needs one of its own");
        }
        // A library that could not be unpacked stays unusable until the process starts again.
        Optional<String> fullDisk = FullDisk.explain(thrown, List.of(FullDisk.TEMPORARY_FOLDER));
        if (fullDisk.isPresent()) {
            throw new KafkaFault(fullDisk.get(), thrown);
        }
        // Remove this static member from the group before restarting. Otherwise it rejoins with the assignment that may
        // have caused the failure.
        topicManager.requestEviction(settings.instanceId());
        Optional<AuthorizationException> refusal = ExceptionChain.find(thrown, AuthorizationException.class);
        if (refusal.isPresent()) {
            return handleDenial(rights.explain(admin, refusal.get()));
        }
        if (KafkaErrors.isRetriable(thrown)) {
            state.warnDisconnected("the stream has stopped: "
                    + replicas.explain(thrown).orElse(ExceptionChain.innermostMessage(thrown)));
            return RECONNECT_BACKOFF;
        }
        String fault = "the stream thread has died: " + ExceptionChain.innermostMessage(thrown);
        LOG.error("{}; starting it again in {}", fault, Durations.format(RESTART_BACKOFF), thrown);
        state.setFault(fault);
        state.markDisconnected(fault);
        return RESTART_BACKOFF;
    }

    private Duration handleDenial(ClusterException denial) {
        if (!hasRunOnce) {
            throw new KafkaFault(denial);
        }
        state.setFault(denial.reason());
        state.warnDisconnected(denial.reason());
        return DENIED_BACKOFF;
    }

    /** Returns true after the pause, or false as soon as the pipeline is closed. */
    private boolean waitUnlessStopping(Duration pause) {
        try {
            return !stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
