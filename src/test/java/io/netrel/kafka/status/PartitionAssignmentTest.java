package io.netrel.kafka.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.DaemonState.Replica;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.NetworkView;
import io.netrel.monitor.Ring;
import io.netrel.monitor.TargetStatus;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionAssignmentTest {
    private static final Replica OTHER = new Replica("other", 8480);

    private long now;
    private final PartitionAssignment assignment = new PartitionAssignment(() -> now);
    private final LagPolicy lagPolicy = new LagPolicy();

    private static NetworkView evaluatedView(String network) {
        return new LocalDaemon().load(Ring.named(network)).network(network).orElseThrow();
    }

    private void assign(int partitions, Map<Integer, Replica> remote) {
        assignment.updateOwners(new PartitionAssignment.Owners(partitions, remote, List.of(OTHER)));
    }

    /** Stored state depends on these values. They are zlib's CRC-32 of the UTF-8 bytes, unsigned, modulo the count. */
    @ParameterizedTest
    @CsvSource({
        "n, 0, 146",
        "backbone, 1, 973",
        "Backbone, 5, 819",
        "123456789, 2, 262",
        "réseau, 1, 325",
        "شبكة العراق, 5, 973",
        "骨干网, 4, 764",
        "net/🌐, 3, 209"
    })
    void aNetworksPartitionNeverChanges(String network, int ofSix, int ofAThousand) {
        assertThat(PartitionAssignment.partitionOf(network, 1)).isZero();
        assertThat(PartitionAssignment.partitionOf(network, 6)).isEqualTo(ofSix);
        assertThat(PartitionAssignment.partitionOf(network, 1000)).isEqualTo(ofAThousand);
    }

    @Test
    void aNetworkHasARemoteOwnerOnlyIfItsPartitionIsNotOpenHere() {
        assign(3, Map.of(1, OTHER));
        assertThat(assignment.remoteOwner("east")).as("in partition 1").contains(OTHER);
        assertThat(assignment.remoteOwner("west"))
                .as("in partition 2, which has no owner")
                .isEmpty();

        assignment.open(1);
        assertThat(assignment.remoteOwner("east")).isEmpty();
        assertThat(assignment.otherReplicas()).containsExactly(OTHER);
    }

    @Test
    void aClosedPartitionKeepsItsViewsUntilAnotherReplicaOwnsIt() {
        NetworkView view = evaluatedView("north");
        PartitionAssignment.LocalPartition partition = assignment.open(0);
        partition.updateViews(List.of(view), List.of(), true);

        assign(1, Map.of(0, OTHER));
        assertThat(assignment.views()).as("still open").containsExactly(view);
        partition.close();
        assign(1, Map.of());
        assertThat(assignment.views()).as("closed, with no owner").containsExactly(view);
        assign(1, Map.of(0, OTHER));
        assertThat(assignment.views()).isEmpty();
        assertThat(assignment.isLocal(0)).isFalse();
    }

    @Test
    void aClosedPartitionThatNoLongerExistsIsDropped() {
        assignment.open(2).close();
        assign(3, Map.of());
        assertThat(assignment.isLocal(2)).isTrue();

        assign(2, Map.of());
        assertThat(assignment.isLocal(2)).isFalse();
    }

    @Test
    void aReopenedPartitionServesItsLastFiguresUntilItHasNewOnes() {
        NetworkView last = evaluatedView("north");
        NetworkView withoutFigures = new LocalDaemon()
                .load(Ring.named("north").withTargets(List.of()))
                .network("north")
                .orElseThrow();
        assignment.open(0).updateViews(List.of(last), List.of(), true);

        PartitionAssignment.LocalPartition reopened = assignment.open(0);
        lagPolicy.recordProgress(now, now);
        assertThat(assignment.views(lagPolicy)).containsExactly(new StaleView(last, last));
        reopened.updateViews(List.of(withoutFigures), List.of(), false);
        reopened.updateViews(List.of(withoutFigures), List.of(), false);
        assertThat(assignment.views(lagPolicy)).containsExactly(new StaleView(withoutFigures, last));
        assertThat(staleFlags()).containsExactly(true, true, true);
        assertThat(assignment.views(lagPolicy).get(0).topology()).isSameAs(withoutFigures.topology());
        reopened.updateViews(List.of(withoutFigures), List.of(), true);
        assertThat(assignment.views()).containsExactly(withoutFigures);
    }

    private PartitionAssignment.LocalPartition openWithFreshFigures() {
        PartitionAssignment.LocalPartition partition = assignment.open(0);
        lagPolicy.recordProgress(now, now);
        partition.updateViews(List.of(evaluatedView("north")), List.of(), true);
        assertThat(staleFlags()).containsOnly(false);
        return partition;
    }

    private List<Boolean> staleFlags() {
        return assignment.views(lagPolicy).get(0).targets().stream()
                .map(TargetStatus::stale)
                .toList();
    }

    @Test
    void figuresAreStaleWithoutATickWhileKafkaIsAway() {
        openWithFreshFigures();
        lagPolicy.reset();
        assertThat(staleFlags()).containsOnly(true);
        lagPolicy.recordProgress(now, now);
        assertThat(staleFlags()).containsOnly(false);
    }

    @Test
    void theFiguresOfAClosedPartitionAreStale() {
        openWithFreshFigures().close();
        assertThat(staleFlags()).containsOnly(true);
    }

    @Test
    void figuresAreStaleAndTheReplicaIsNotReadyWhileTheStreamThreadIsBlocked() {
        openWithFreshFigures();
        now += Duration.ofSeconds(5).toNanos();
        lagPolicy.recordProgress(now, now);
        assertThat(staleFlags()).containsOnly(true);
        assertThat(assignment.whyNotReady(lagPolicy)).get().asString().contains("stream thread");
    }

    @Test
    void figuresStayStaleWhenALongLagLetsAlertsThroughAgain() {
        PartitionAssignment.LocalPartition partition = openWithFreshFigures();
        now += Duration.ofSeconds(70).toNanos();
        lagPolicy.recordProgress(now - Duration.ofSeconds(30).toNanos(), now);
        partition.updateViews(List.of(evaluatedView("north")), List.of(), true);
        assertThat(lagPolicy.mayAlert(partition.openedAtNanos, now)).isTrue();
        assertThat(staleFlags()).containsOnly(true);
    }

    @Test
    void aStaleViewPassesOnEveryMethodEvenIfItHasADefault() {
        assertThat(StaleView.class.getMethods()).noneMatch(Method::isDefault);
    }

    @Test
    void readinessNeedsOwnersThenACatchUpThenAnEvaluation() {
        assign(2, Map.of(1, OTHER));
        assertThat(assignment.whyNotReady(lagPolicy)).contains("waiting for its share of the networks");

        PartitionAssignment.LocalPartition partition = assignment.open(0);
        assertThat(assignment.whyNotReady(lagPolicy)).contains("catching up on events");

        lagPolicy.recordProgress(now, now);
        assertThat(assignment.whyNotReady(lagPolicy)).contains("evaluating the networks");

        partition.updateViews(List.of(), List.of(), true);
        assertThat(assignment.whyNotReady(lagPolicy)).isEmpty();

        partition.close();
        assertThat(assignment.whyNotReady(lagPolicy)).contains("waiting for its share of the networks");
    }

    @Test
    void aReplicaWithoutPartitionsIsReadyOnceTheOthersOwnThemAll() {
        assign(2, Map.of(0, OTHER));
        assertThat(assignment.whyNotReady(lagPolicy)).contains("waiting for its share of the networks");

        assign(2, Map.of(0, OTHER, 1, OTHER));
        assertThat(assignment.whyNotReady(lagPolicy)).isEmpty();
    }
}
