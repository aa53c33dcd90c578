package io.netrel.monitor;

import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** What metrics and routes read of the running daemon. Any thread may ask; no answer blocks or calls Kafka. */
public interface DaemonState {
    /** The networks that this replica owns, never its standby copies. While Kafka is away they stay as they last were. */
    Collection<NetworkView> networks();

    default Optional<NetworkView> network(String name) {
        return networks().stream().filter(view -> view.network().equals(name)).findAny();
    }

    /** The alerts of the last few minutes that have ended, those of removed networks too. */
    List<Alert> resolvedAlerts();

    /** The fault that only a restart mends, such as a dead stream thread. */
    Optional<String> whyUnhealthy();

    /** Why the figures may be missing or behind: starting, catching up, or unable to see Kafka. */
    Optional<String> whyNotReady();

    boolean kafkaConnected();

    /** The other replica that owns the network; empty if this one does, or if that is not known. */
    Optional<Replica> remoteOwner(String network);

    List<Replica> otherReplicas();

    /** Where a replica serves HTTP. */
    record Replica(String host, int port) {
        @Override
        public String toString() {
            return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
        }
    }
}
