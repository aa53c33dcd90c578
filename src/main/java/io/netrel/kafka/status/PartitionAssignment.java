package io.netrel.kafka.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netrel.monitor.Alert;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Incident;
import io.netrel.monitor.NetworkView;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.zip.CRC32;

/** Tracks the partitions that this replica owns, with their networks, and the owners of the other partitions. */
public final class PartitionAssignment {
    /** The stream thread updates the views twice a second. If it has not for this long, it is blocked or dead. */
    private static final Duration MAX_SILENCE = Duration.ofSeconds(5);

    private static final String NOT_ASSIGNED = "waiting for its share of the networks";

    private final LongSupplier nanoTime;
    private final Map<Integer, LocalPartition> local = new ConcurrentHashMap<>();
    private volatile Owners owners = new Owners(1, Map.of(), List.of());

    /**
     * The group's assignment, as this replica sees it.
     *
     * @param remote the owner of each partition that another replica has
     * @param others every other replica, whether or not it owns a partition
     */
    public record Owners(int partitions, Map<Integer, DaemonState.Replica> remote, List<DaemonState.Replica> others) {}

    /**
     * A partition of this replica, which the stream thread updates. After it is closed, its last figures are still
     * served until another replica owns it.
     */
    public static final class LocalPartition {
        public final long openedAtNanos;
        private final LongSupplier nanoTime;
        private volatile long updatedAtNanos;
        private volatile Collection<NetworkView> views;
        private volatile List<Alert> resolvedAlerts = List.of();
        private volatile List<Incident> endedIncidents = List.of();
        private volatile boolean evaluated;
        private volatile boolean open = true;

        private LocalPartition(Collection<NetworkView> inherited, LongSupplier nanoTime) {
            this.nanoTime = nanoTime;
            openedAtNanos = nanoTime.getAsLong();
            updatedAtNanos = openedAtNanos;
            views = inherited.stream().map(StaleView::of).toList();
        }

        /**
         * Replaces the views. Until every network has been evaluated once, a network without figures keeps those
         * that it last had on this replica, marked as stale.
         */
        public void updateViews(Collection<NetworkView> latest, List<Alert> resolved, boolean allEvaluated) {
            updatedAtNanos = nanoTime.getAsLong();
            resolvedAlerts = resolved;
            if (evaluated || allEvaluated) {
                views = latest;
                evaluated = true;
                return;
            }
            Map<String, NetworkView> last = new HashMap<>();
            views.stream().filter(LocalPartition::hasFigures).forEach(view -> last.put(view.network(), view));
            views = latest.stream()
                    .map(view -> {
                        NetworkView earlier = last.get(view.network());
                        return earlier == null || hasFigures(view) ? view : StaleView.withFiguresOf(earlier, view);
                    })
                    .toList();
        }

        /** Call this after {@link #updateViews}, so that an incident which ends is never open and ended at once. */
        public void updateEndedIncidents(List<Incident> ended) {
            endedIncidents = ended;
        }

        public void close() {
            open = false;
        }

        /** Returns why the views may not show the events that Kafka has. */
        private Optional<String> whyOutOfDate(LagPolicy lagPolicy, long now) {
            if (!open) {
                return Optional.of(NOT_ASSIGNED);
            } else if (!lagPolicy.isCurrent(openedAtNanos, now)) {
                return Optional.of("catching up on events");
            } else if (now - updatedAtNanos >= MAX_SILENCE.toNanos()) {
                return Optional.of("waiting for the stream thread, which is busy or blocked");
            }
            return Optional.empty();
        }

        private static boolean hasFigures(NetworkView view) {
            return view.targets().stream().anyMatch(target -> target.outcome() != null);
        }
    }

    public PartitionAssignment() {
        this(System::nanoTime);
    }

    PartitionAssignment(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /**
     * Returns a network's partition, by the CRC-32 of its name. Stored state depends on it, so it must never change.
     */
    public static int partitionOf(String network, int partitions) {
        CRC32 checksum = new CRC32();
        checksum.update(network.getBytes(UTF_8));
        return (int) (checksum.getValue() % partitions);
    }

    /** Takes over a partition. It starts with the views that it had, if this replica still holds them. */
    public LocalPartition open(int partition) {
        return local.compute(
                partition, (unused, last) -> new LocalPartition(last == null ? List.of() : last.views, nanoTime));
    }

    public boolean isLocal(int partition) {
        return local.containsKey(partition);
    }

    /** Records the assignment, and drops each closed partition that another replica owns or that no longer exists. */
    public void updateOwners(Owners latest) {
        owners = latest;
        for (int partition : local.keySet()) {
            if (latest.remote().containsKey(partition) || partition >= latest.partitions()) {
                local.computeIfPresent(
                        partition, (unused, localPartition) -> localPartition.open ? localPartition : null);
            }
        }
    }

    /**
     * Returns the views for readers. Those of a partition that may be out of date are marked as stale here, on the
     * reader's thread, because the stream thread may be unable to.
     */
    public List<NetworkView> views(LagPolicy lagPolicy) {
        long now = nanoTime.getAsLong();
        return local.values().stream()
                .flatMap(localPartition -> {
                    boolean stale = localPartition.whyOutOfDate(lagPolicy, now).isPresent();
                    return localPartition.views.stream().map(view -> stale ? StaleView.of(view) : view);
                })
                .toList();
    }

    /** Returns the views as the stream thread left them. */
    public List<NetworkView> views() {
        return local.values().stream()
                .flatMap(localPartition -> localPartition.views.stream())
                .toList();
    }

    public List<Alert> resolvedAlerts() {
        return local.values().stream()
                .flatMap(localPartition -> localPartition.resolvedAlerts.stream())
                .toList();
    }

    public List<Incident> endedIncidents() {
        return local.values().stream()
                .flatMap(localPartition -> localPartition.endedIncidents.stream())
                .toList();
    }

    public Optional<DaemonState.Replica> remoteOwner(String network) {
        Owners known = owners;
        int partition = partitionOf(network, known.partitions());
        return isLocal(partition)
                ? Optional.empty()
                : Optional.ofNullable(known.remote().get(partition));
    }

    public List<DaemonState.Replica> otherReplicas() {
        return owners.others();
    }

    public Optional<String> whyNotReady(LagPolicy lagPolicy) {
        long now = nanoTime.getAsLong();
        Owners known = owners;
        for (int partition = 0; partition < known.partitions(); partition++) {
            LocalPartition localPartition = local.get(partition);
            if (localPartition == null) {
                if (!known.remote().containsKey(partition)) {
                    return Optional.of(NOT_ASSIGNED);
                }
                continue;
            }
            Optional<String> why = localPartition.whyOutOfDate(lagPolicy, now);
            if (why.isPresent() || !localPartition.evaluated) {
                return Optional.of(why.orElse("evaluating the networks"));
            }
        }
        return Optional.empty();
    }
}
