package io.netrel.monitor;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The state of the running daemon, as metrics and routes read it. Any thread may call these methods, and none blocks or
 * calls Kafka.
 */
public interface DaemonState {
    /**
     * Returns the networks that this replica owns, without its standby copies. While Kafka is unreachable, the views
     * keep their last state.
     */
    Collection<NetworkView> networks();

    default Optional<NetworkView> network(String name) {
        return networks().stream().filter(view -> view.network().equals(name)).findAny();
    }

    /** Returns the alerts that were resolved in the last few minutes, including those of removed networks. */
    List<Alert> resolvedAlerts();

    /** Returns the incidents that ended in the last few minutes, including those of removed networks. */
    default List<Incident> endedIncidents() {
        return List.of();
    }

    /**
     * Returns the fault that makes the daemon unhealthy, if there is one.
     *
     * <p>When the stream thread dies of a cause that is not retriable, the daemon starts the stream again after 30 s,
     * and clears the fault once the replica is ready. A fault that stops the daemon, such as a duplicate
     * {@code instance_id} or state of a later version, is never cleared. A retriable cause shows only in
     * {@link #whyNotReady}.
     */
    Optional<String> whyUnhealthy();

    /**
     * Returns why the figures may be missing or out of date, such as that the daemon is starting, is catching up or
     * cannot reach Kafka.
     */
    Optional<String> whyNotReady();

    boolean kafkaConnected();

    /** Returns what became of the event that asked for this receipt, if this replica has dealt with it lately. */
    default Optional<Receipt> receipt(String id) {
        return Optional.empty();
    }

    /** Returns this replica's latest dead letters without their values, newest first. */
    default List<JsonNode> deadLetters() {
        return List.of();
    }

    /** Returns the other replica that owns the network; empty if this replica owns it or the owner is unknown. */
    Optional<Replica> remoteOwner(String network);

    List<Replica> otherReplicas();

    /** The address at which a replica serves HTTP. */
    record Replica(String host, int port) {
        @Override
        public String toString() {
            return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
        }
    }
}
