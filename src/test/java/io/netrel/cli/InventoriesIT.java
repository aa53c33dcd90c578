package io.netrel.cli;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.json.Json;
import io.netrel.kafka.Installation;
import io.netrel.testing.networks.Cases;
import io.netrel.testing.networks.Inventories;
import io.netrel.testing.programs.NetBoxStandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InventoriesIT {
    @AutoClose
    private final Installation kafka = new Installation();

    @TempDir
    Path folder;

    @Test
    void everySampleGivesItsFigureWhenWatchedAndWhenPublishedAndNetBoxIsPolled() throws IOException {
        List<Map<String, String>> rows = Cases.expected(Inventories.FOLDER).stream()
                .filter(row -> !row.get("nodes").equals("refuse"))
                .toList();
        List<String> watched = new ArrayList<>();
        for (Map<String, String> row : rows) {
            watched.add(naming(
                    Inventories.FOLDER.resolve(row.get("file")).toAbsolutePath(),
                    "watched-" + row.get("file"),
                    row.get("terminals")));
        }
        try (NetBoxStandIn netBox = new NetBoxStandIn()) {
            netBox.records.ring(4, netBox.records.site("Corvale", 50.9, 11.4));
            watched.add(naming(netBox.url(), "live", "r1,r2"));
            Map<String, String> settings = Map.of(
                    "topology",
                    String.join(",", watched),
                    "netbox.token",
                    NetBoxStandIn.TOKEN,
                    "netbox.poll_interval",
                    "1s");
            try (TestDaemon daemon = TestDaemon.ready(kafka, settings)) {
                rows.forEach(this::publish);
                for (Map<String, String> row : rows) {
                    double expected = Double.parseDouble(row.get("unreliability"));
                    daemon.awaitUnreliability("watched-" + row.get("file"), "t", expected);
                    daemon.awaitUnreliability(
                            row.get("file"), row.get("terminals").replace(',', '-'), expected);
                }
                daemon.awaitUnreliability("live", "t", 0.1 * (1 - 0.9 * 0.9 * 0.9));

                netBox.records.list("dcim/cables").remove(2);
                daemon.awaitUnreliability("live", "t", 0.1);
                netBox.authorization = "another";
                eventually(() -> assertThat(daemon.series("netrel_topology_reload_failed", "live"))
                        .containsExactly(1.0));
                daemon.awaitUnreliability("live", "t", 0.1);
            }
        }
    }

    private void publish(Map<String, String> row) {
        Run.netrel(
                        "publish",
                        "topology",
                        Inventories.FOLDER.resolve(row.get("file")),
                        "--probability=0.9",
                        "--network=" + row.get("file"),
                        "--terminals=" + row.get("terminals"),
                        "--bootstrap-servers=" + kafka.servers(),
                        "--topics-events=" + kafka.topic("events"))
                .succeeded();
    }

    /** Writes a topology file that gives an inventory a name, a probability and a target. */
    private String naming(Object inventory, String network, String terminals) throws IOException {
        String text = "{network: %s, inventory: %s, defaults: {probability: 0.9}, targets: [{id: t, terminals: [%s]}]}"
                .formatted(network, Json.texts(List.of(inventory.toString())), terminals);
        return Files.writeString(folder.resolve(network + ".yaml"), text).toString();
    }
}
