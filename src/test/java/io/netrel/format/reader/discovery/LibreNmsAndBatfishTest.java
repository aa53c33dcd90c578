package io.netrel.format.reader.discovery;

import static io.netrel.format.Remark.Kind.ASSUMED;
import static io.netrel.format.Remark.Kind.SKIPPED;
import static io.netrel.format.Remark.Kind.SUSPECT;
import static io.netrel.format.reader.discovery.Readings.linkIds;
import static io.netrel.format.reader.discovery.Readings.node;
import static io.netrel.format.reader.discovery.Readings.readAs;
import static io.netrel.format.reader.discovery.Readings.remarks;
import static io.netrel.testing.networks.Inventories.links;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Loaded;
import io.netrel.format.TopologyFiles;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibreNmsAndBatfishTest {
    private static final String LAYER_1 = """
            {"edges": [
              {"node1": {"hostname": "Core1", "interfaceName": "Ethernet1"}, "node2": {"hostname": "b", "interfaceName": "Ethernet1"}},
              {"node1": {"hostname": "b", "interfaceName": "Ethernet1"}, "node2": {"hostname": "core1", "interfaceName": "Ethernet1"}},
              {"node1": {"hostname": "b", "interfaceName": "Ethernet2"}, "node2": {"hostname": "core1", "interfaceName": "Ethernet2"}}]}
            """;

    @TempDir
    Path folder;

    /** Takes rows of the local device and port ids, the remote ones, and the remote host and port. */
    private static String answer(String... rows) {
        List<String> links = new ArrayList<>();
        for (String row : rows) {
            links.add(String.format(
                    Locale.ROOT,
                    "{'local_device_id': %s, 'local_port_id': %s, 'remote_device_id': %s, 'remote_port_id': %s,"
                            + " 'remote_hostname': '%s', 'remote_port': '%s', 'active': %s}",
                    (Object[]) (row + " 1").split(" ")));
        }
        return ("{'status': 'ok', 'links': " + links + ", 'count': " + rows.length + "}").replace('\'', '"');
    }

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("links.json"), text);
    }

    @Test
    void theMirrorRowNamesTheLocalDeviceAndPort() {
        Loaded loaded =
                read(answer("1 11 2 21 b Gi0/2", "2.0 21 1 11.0 a Gi0/1", "1 12 2 22 b Gi0/3", "1 13 0 null ap wan"));
        assertThat(linkIds(loaded)).containsExactlyInAnyOrder("a:Gi0/1--b:Gi0/2", "a--b:Gi0/3", "a--ap:wan");
        assertThat(remarks(loaded, SUSPECT)).isEmpty();
    }

    @Test
    void reportsWhosePortsLibreNmsCouldNotMatchAreOneLink() {
        assertThat(links(read(answer("1 11 2 null b Gi0/2", "2 21 1 0 a Gi0/1"))))
                .containsExactly("a--b");
        assertThat(links(read(answer("1 11 0 0 b Gi0/2", "2 21 1 11 a Gi0/1")))).containsExactly("a--b");
    }

    @Test
    void idsTellDevicesAndPortsOfOneNameApart() {
        Loaded loaded = read(answer("1 11 2 21 sw link1", "1 12 2 22 sw link1", "1 13 3 31 SW e1", "1 14 4 41 x e1 0"));
        assertThat(links(loaded)).containsExactlyInAnyOrder("device-1--sw #2", "device-1--sw #2", "SW #3--device-1");
        assertThat(remarks(loaded, ASSUMED)).contains("\"device-1\"", "/api/v0/devices");
        assertThat(remarks(loaded, SKIPPED)).contains("not active");
    }

    @Test
    void theUserNamesTheDeviceOfOneDevicesLinks() throws IOException {
        assertThat(links(readAs("a", folder.resolve("links.json"), answer("1 11 2 21 b e1"))))
                .containsExactly("a--b");
    }

    @Test
    void theAnswersForDevicesAndPortsAddNames() throws IOException {
        Files.writeString(folder.resolve("links.json"), answer("1 11 2 21 b e2"));
        Files.writeString(folder.resolve("ports.json"), "{\"ports\": [{\"port_id\": 11, \"ifName\": \"e1\"}]}");
        Files.writeString(folder.resolve("devices.json"), """
                {"status": "ok", "devices": [{"device_id": 1, "hostname": "192.0.2.1", "sysName": "a", "lat": 1, "lng": 2},
                  {"device_id": 9, "hostname": "ups"}]}""");
        Loaded loaded = TopologyFiles.read(folder, Inventories.READING);
        assertThat(linkIds(loaded)).containsExactly("a:e1--b:e2");
        assertThat(node(loaded, "a").aliases()).containsExactly("192.0.2.1");
        assertThat(node(loaded, "a").coordinates()).isNotNull();
        assertThat(remarks(loaded, SKIPPED)).contains("\"ups\"");
    }

    @Test
    void refusesAnswersWithoutLinks() {
        assertThatThrownBy(() -> read("{\"status\": \"error\", \"message\": \"No access\"}"))
                .hasMessageContaining("the error reply");
        assertThatThrownBy(() -> read("{\"status\": \"ok\", \"devices\": [{\"device_id\": 1}]}"))
                .hasMessageContaining("/api/v0/resources/links");
    }

    @Test
    void batfishIgnoresTheCaseOfHostNames() {
        assertThat(linkIds(read(LAYER_1)))
                .containsExactly("b:Ethernet1--core1:Ethernet1", "b:Ethernet2--core1:Ethernet2");
        assertThatThrownBy(() -> read(LAYER_1.replace("\"interfaceName\": \"Ethernet2\"", "\"x\": 1")))
                .hasMessageContaining("line 4: a Batfish edge needs node1");
    }

    @Test
    void aCableThatTwoSystemsKnowCountsOnce() throws IOException {
        Files.writeString(folder.resolve("layer1_topology.json"), LAYER_1);
        Files.writeString(
                folder.resolve("links.json"),
                answer("1 11 2 21 b.example.net Et1", "2 22 1 null core1 00:00:5e:00:53:01"));
        assertThat(TopologyFiles.read(folder, Inventories.READING).topology().links())
                .hasSize(2);
    }

    @Test
    void survivesDamage() {
        Inventories.assertSurvivesDamage(folder.resolve("layer1.json"), LAYER_1);
        Inventories.assertSurvivesDamage(
                folder.resolve("links.json"), answer("1 11 2 21 b e2", "2 21 1 11 a e1", "1 13 0 null ap wan"));
    }
}
