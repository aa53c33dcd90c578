package io.netrel.kafka;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.kafka.status.LagPolicy;
import io.netrel.kafka.status.PartitionAssignment;
import io.netrel.kafka.stream.Journal;
import io.netrel.monitor.Alert;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Incident;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Receipt;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The pipeline's networks, health and readiness, for the rest of the daemon to read. It is created before the pipeline,
 * so that probes are answered during start-up.
 */
public final class PipelineState implements DaemonState {
    private static final Logger LOG = LoggerFactory.getLogger(PipelineState.class);

    final PartitionAssignment assignment = new PartitionAssignment();
    final LagPolicy lagPolicy = new LagPolicy();
    final Journal journal = new Journal();
    final TopologyFileOutcomes fileOutcomes = new TopologyFileOutcomes();

    private volatile boolean connected;
    private volatile String whyDisconnected = "starting";
    private volatile boolean warningLogged;
    private volatile @Nullable String fault;
    private volatile @Nullable String obstacle;
    private volatile @Nullable String deadThread;

    @Override
    public Collection<NetworkView> networks() {
        return assignment.views(lagPolicy);
    }

    @Override
    public List<Alert> resolvedAlerts() {
        return assignment.resolvedAlerts();
    }

    @Override
    public List<Incident> endedIncidents() {
        return assignment.endedIncidents();
    }

    @Override
    public Optional<String> whyUnhealthy() {
        return Optional.ofNullable(deadThread).or(() -> Optional.ofNullable(fault));
    }

    @Override
    public Optional<String> whyNotReady() {
        if (!connected) {
            return Optional.of(whyDisconnected);
        }
        String known = obstacle;
        return assignment.whyNotReady(lagPolicy).map(why -> known == null ? why : why + ": " + known);
    }

    @Override
    public boolean kafkaConnected() {
        return connected;
    }

    @Override
    public Optional<Receipt> receipt(String id) {
        return journal.receipt(id);
    }

    @Override
    public List<JsonNode> deadLetters() {
        return journal.deadLetters();
    }

    @Override
    public Optional<Replica> remoteOwner(String network) {
        return assignment.remoteOwner(network);
    }

    @Override
    public List<Replica> otherReplicas() {
        return assignment.otherReplicas();
    }

    /** Returns whether the network's latest topology from {@link Pipeline#load} was too large to publish. */
    public boolean hasUnpublishedFile(String network) {
        return fileOutcomes.isTooLarge(network);
    }

    /** Makes the replica unhealthy for good, because a thread that it cannot start again has died. */
    public void markThreadDead(String why) {
        deadThread = why;
    }

    void markConnected(Cluster cluster) {
        if (warningLogged) {
            LOG.info("{} answers again", cluster);
        }
        warningLogged = false;
        connected = true;
    }

    /** Calls {@link #markDisconnected}, and logs a warning unless it would repeat the last one of this outage. */
    void warnDisconnected(String why) {
        if (!warningLogged || !why.equals(whyDisconnected)) {
            LOG.warn("{}; trying again until it works", why);
        }
        warningLogged = true;
        markDisconnected(why);
    }

    /** Makes the replica unready for this reason, and suppresses alerts and results until it has caught up again. */
    void markDisconnected(String why) {
        whyDisconnected = why;
        connected = false;
        lagPolicy.reset();
    }

    /** Sets a known fault of Kafka, which is added to the reason while the replica is not ready. Null clears it. */
    void setObstacle(@Nullable String latest) {
        obstacle = latest;
    }

    /** Sets the reason why the replica is unhealthy. Null clears it. */
    void setFault(@Nullable String latest) {
        fault = latest;
    }
}
