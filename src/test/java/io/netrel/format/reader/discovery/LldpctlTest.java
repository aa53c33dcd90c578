package io.netrel.format.reader.discovery;

import static io.netrel.format.Remark.Kind.ASSUMED;
import static io.netrel.format.Remark.Kind.SUSPECT;
import static io.netrel.format.reader.discovery.Readings.linkIds;
import static io.netrel.format.reader.discovery.Readings.node;
import static io.netrel.format.reader.discovery.Readings.nodeIds;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LldpctlTest {
    private static final String JSON = """
            {"lldp": {"interface": {"eth1.5": {"via": "LLDP",
              "chassis": {"b.example.net": {"id": {"type": "mac", "value": "00:00:5e:00:53:01"}, "mgmt-ip": ["192.0.2.1"]}},
              "port": {"id": {"type": "mac", "value": "00:00:5e:00:53:02"}, "descr": "swp2"}}}}}
            """;
    private static final String JSON0 = """
            {"lldp": [{"interface": [{"name": "eth1.5", "via": "LLDP",
              "chassis": [{"id": [{"type": "mac", "value": "00:00:5e:00:53:01"}], "name": [{"value": "b.example.net"}],
                "mgmt-ip": [{"value": "192.0.2.1"}]}],
              "port": [{"id": [{"type": "ifname", "value": "swp2"}], "descr": [{"value": "to a"}]}]}]}]}
            """;
    private static final String XML = """
            <?xml version="1.0" encoding="UTF-8"?>
            <lldp><interface name="eth1.5" via="CDPv2">
              <chassis><id type="local">b</id><name>b.example.net</name><mgmt-ip>192.0.2.1</mgmt-ip></chassis>
              <port><id type="ifname">swp2</id></port>
            </interface></lldp>
            """;
    private static final String KEY_VALUE = """
            lldp.eth1.5.via=LLDP
            lldp.eth1.5.chassis.mac=00:00:5e:00:53:01
            lldp.eth1.5.chassis.name=b.example.net
            lldp.eth1.5.chassis.mgmt-ip=192.0.2.1
            lldp.eth1.5.port.ifname=swp2
            lldp.eth1.5.port.descr=to a
            """;
    private static final String PLAIN = """
            ------------------------------
            LLDP neighbors:
            ------------------------------
            Interface:    eth1.5, via: LLDP, RID: 1, Time: 0 day, 00:01:00
              Chassis:
                ChassisID:    mac 00:00:5e:00:53:01
                SysName:      b.example.net
                MgmtIP:       192.0.2.1
              Port:
                PortID:       ifname swp2
                PortDescr:    to a
            """;

    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    /** Returns lldpctl's JSON for triples of a local port, a neighbour and its port. An empty name is left out. */
    private static String neighbours(String... parts) {
        List<String> items = new ArrayList<>();
        for (int i = 0; i < parts.length; i += 3) {
            String id = "{'id': {'type': 'local', 'value': 'id-" + parts[i + 1] + "'}}";
            String chassis = parts[i + 1].isEmpty()
                    ? "{'id': {'type': 'mac', 'value': '00:00:5e:00:53:09'}}"
                    : "{'" + parts[i + 1] + "': " + id + "}";
            items.add("{'" + parts[i] + "': {'via': 'LLDP', 'chassis': " + chassis + ", 'port': {'id': {'value': '"
                    + parts[i + 2] + "'}}}}");
        }
        return ("{'lldp': {'interface': " + items + "}}").replace('\'', '"');
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, JSON0, XML, KEY_VALUE, PLAIN})
    void readsEachFormatOnceTheHostIsNamed(String text) throws IOException {
        Path file = folder.resolve("out.txt");
        assertThat(Inventories.refusal(file, text)).contains("lldpctl output", "does not name that host", "--host");
        Loaded loaded = readAs("a", file, text);
        assertThat(linkIds(loaded)).containsExactly("a:eth1.5--b.example.net:swp2");
        assertThat(node(loaded, "b.example.net").aliases()).containsExactly("192.0.2.1");
    }

    @Test
    void aFolderOfHostsInMixedFormatsIsOneNetwork() throws IOException {
        write("a.json", neighbours("eth1", "b.example.net", "swp1", "eth2", "", "eth1"));
        write("b.example.net", neighbours("swp1", "a.example.net", "eth1", "swp2", "D", "Gi0/1"));
        write("c.lldp.json", neighbours("eth1", "a.example.net", "eth2"));
        write("d.csv", "Local Intf,Device ID,Port ID\nGigabitEthernet0/1,b,swp2\n");
        write("e.json", "{\"lldp\": {}}");
        Loaded loaded = TopologyFiles.read(folder, Inventories.READING);
        assertThat(linkIds(loaded))
                .containsExactly(
                        "a:eth1--b.example.net:swp1", "a:eth2--c:eth1", "b.example.net:swp2--d:GigabitEthernet0/1");
        assertThat(nodeIds(loaded)).containsExactlyInAnyOrder("a", "b.example.net", "c", "d", "e");
        assertThat(node(loaded, "a").aliases()).containsExactly("a.example.net");
        assertThat(remarks(loaded, ASSUMED)).contains("5 files", "name of its host", "missing name");
        assertThat(remarks(loaded, SUSPECT)).contains("1 host (\"e\")");
    }

    @Test
    void aFileThatIsNotNamedAfterItsHostTakesTheNameThatItsNeighbourGives() throws IOException {
        write("a.json", neighbours("eth1", "b", "swp1"));
        write("rack7.json", neighbours("swp1", "a", "eth1"));
        assertThat(links(TopologyFiles.read(folder, Inventories.READING))).containsExactly("a--b");
    }

    @Test
    void anInventoryEntryNamesItsHost() throws IOException {
        write("1.json", neighbours("eth1", "b", "eth2"));
        write("2.json", neighbours("eth2", "a", "eth1"));
        assertThat(links(Inventories.read(
                        folder.resolve("net.yaml"), "inventory: [{file: 1.json, host: a}, {file: 2.json, host: b}]")))
                .containsExactly("a--b");
    }

    @Test
    void refusesWhatIsNoListOfOneHostsNeighbours() throws IOException {
        Path file = folder.resolve("a.json");
        assertThatThrownBy(() -> readAs("a", file, JSON.replace("\"via\": \"LLDP\"", "\"status\": \"RX and TX\"")))
                .hasMessageContaining("description of the host itself");
        assertThatThrownBy(() -> readAs("a", file, PLAIN + PLAIN)).hasMessageContaining("line 13: a second output");
        write("a.json", JSON);
        write("notes.txt", "Collected on Monday.");
        assertThatThrownBy(() -> TopologyFiles.read(folder, Inventories.READING))
                .hasMessageContaining("notes.txt: it cannot be merged");
    }

    @ParameterizedTest
    @ValueSource(strings = {JSON, JSON0, XML, KEY_VALUE, PLAIN})
    void survivesDamage(String text) {
        Inventories.assertSurvivesDamage(folder.resolve("out.txt"), text);
    }
}
