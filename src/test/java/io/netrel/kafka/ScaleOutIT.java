package io.netrel.kafka;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.DaemonProcess;
import io.netrel.cli.Rings;
import io.netrel.monitor.Ring;
import io.netrel.testing.networks.Cases;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScaleOutIT {
    private static final List<String> NETWORKS =
            IntStream.range(0, 9).mapToObj(i -> "n" + i).toList();

    @Test
    void threeReplicasShareTheNetworksAndTheirIncidentsThroughDeathsAndANewcomer(@TempDir Path folder) {
        List<DaemonProcess> replicas = new ArrayList<>();
        try (Installation kafka = new Installation()) {
            IntStream.range(0, 3).forEach(i -> replicas.add(DaemonProcess.start(folder, kafka, Map.of())));
            replicas.get(0).awaitReady();
            kafka.sendTo(
                    kafka.topic("events"),
                    NETWORKS.stream().map(Rings::topology).toList());
            awaitNetworksShared(replicas, Ring.TWO_PATHS);

            replicas.remove(0).kill();
            kafka.sendTo(
                    kafka.topic("events"),
                    NETWORKS.stream().map(network -> Rings.down(network, "ab")).toList());
            awaitNetworksShared(replicas, Ring.ONE_PATH);

            eventually(() -> assertThat(kafka.values(kafka.topic("incidents"))).hasSameSizeAs(NETWORKS));

            replicas.add(DaemonProcess.start(folder, kafka, Map.of()));
            awaitNetworksShared(replicas, Ring.ONE_PATH);
            replicas.remove(0).kill();
            awaitNetworksShared(replicas, Ring.ONE_PATH);

            // The networks have moved twice since their incidents opened.
            assertThat(replicas.get(0)
                            .json("/api/v1/incidents")
                            .path("incidents")
                            .findValuesAsText("id"))
                    .hasSameSizeAs(NETWORKS)
                    .containsExactlyInAnyOrderElementsOf(kafka.values(kafka.topic("incidents")).stream()
                            .map(record -> record.path("id").asText())
                            .toList());
            assertThat(Rings.statuses(kafka.alerts(), "a-c", "ReliabilityDrop"))
                    .containsOnly("firing")
                    .hasSameSizeAs(NETWORKS);
            for (String network : NETWORKS) {
                assertThat(replicas.get(0)
                                .json("/api/v1/networks/" + network + "/history")
                                .path("transitions"))
                        .map(transition -> transition.path("link").asText() + " "
                                + transition.path("state").asText())
                        .containsExactly("ab down");
            }
        } finally {
            replicas.forEach(DaemonProcess::close);
        }
    }

    /**
     * Waits until each network is exported by exactly one replica, none is idle, and each answers for every network.
     */
    private static void awaitNetworksShared(List<DaemonProcess> replicas, double unreliability) {
        eventually(() -> {
            List<String> exported = new ArrayList<>();
            for (DaemonProcess replica : replicas) {
                replica.ok("/readyz");
                String metrics = replica.ok("/metrics");
                List<String> own = NETWORKS.stream()
                        .filter(network -> metrics.contains("network=\"" + network + '"'))
                        .toList();
                assertThat(own).isNotEmpty();
                exported.addAll(own);
            }
            assertThat(exported).containsExactlyInAnyOrderElementsOf(NETWORKS);
            for (DaemonProcess replica : replicas) {
                assertThat(replica.json("/api/v1/networks").path("networks")).hasSameSizeAs(NETWORKS);
                NETWORKS.forEach(network -> Cases.assertMatches(
                        network,
                        replica.result(network, "a-c").path("unreliability").asDouble(),
                        unreliability));
            }
        });
    }
}
