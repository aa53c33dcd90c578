package io.netrel.format.reader.netbox;

import static io.netrel.format.reader.netbox.Api.paths;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Loaded;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetBoxFormatTest {
    private static final String YAML = """
            ---
            - side_a_device: no
              side_a_type: dcim.interface
              side_a_name: 1.10
              side_b_device: [b, "010"]
              side_b_type: dcim.interface
              side_b_name: [e1, 007]
            ---
            {side_a_device: b, side_a_name: e2, side_b_device: c, side_b_name: e1, status: planned}
            ---
            """;

    private final Api api = new Api();

    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("answer.txt"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("answer.txt"), text);
    }

    private String page(int from, int to) {
        String next =
                to < api.objects.size() ? "\"https://netbox.example/api/dcim/cables/?offset=" + to + "\"" : "null";
        return "{\"count\": " + api.objects.size() + ", \"next\": " + next + ", \"previous\": null, \"results\": "
                + api.objects.subList(from, to) + "}";
    }

    private Loaded readFolder() {
        return TopologyFiles.read(folder, Inventories.READING);
    }

    @Test
    void pagesInAFolderAreOneNetworkOnceNoneIsMissing() throws IOException {
        api.cables("a/e1", "b/e1", "b/e2", "c/e1", "c/e2", "a/e2");
        Files.writeString(folder.resolve("1.json"), page(2, 3));
        Files.writeString(folder.resolve("2.json"), page(0, 1));
        Files.writeString(folder.resolve("3.json"), page(0, 1));
        assertThatThrownBy(this::readFolder)
                .hasMessageContainingAll("3 pages", "2 of 3 cables", "limit=0", "MAX_PAGE_SIZE", "URL");
        Files.writeString(folder.resolve("4.json"), page(1, 2));
        Files.writeString(
                folder.resolve("devices.json"),
                "[" + api.device("a").put("latitude", 1).put("longitude", 2) + "]");
        Files.writeString(folder.resolve("sites.json"), "[]");
        assertThat(Inventories.links(readFolder())).containsExactly("a--b", "b--c", "c--a");
        assertThat(readFolder().topology().nodes().get(0).coordinates()).isEqualTo(new Coordinates(1, 2));
        Files.writeString(folder.resolve("notes.txt"), "a b\n");
        assertThatThrownBy(this::readFolder).hasMessageContainingAll("notes.txt", "not from NetBox");
    }

    @Test
    void oneFileMayHoldABareListOrSeveralPages() {
        api.cables("a/e1", "b/e1", "b/e2", "c/e1");
        for (String text : List.of(
                api.objects.toString(),
                page(0, 1) + "\n" + page(1, 2),
                "[" + page(0, 1) + "," + page(1, 2) + "]",
                api.objects.get(0) + "\n" + api.objects.get(1))) {
            assertThat(Inventories.links(read(text))).containsExactly("a--b", "b--c");
        }
        assertThat(refusal(page(1, 2))).contains("one page", "1 of 2 cables");
    }

    @Test
    void cablesAndInterfacesOfNetBox32AreRead() {
        ObjectNode cable =
                Json.object().put("termination_a_type", "dcim.interface").put("termination_b_type", "dcim.interface");
        cable.set("termination_a", api.port("a/e1"));
        cable.set("termination_b", api.port("b/e2"));
        assertThat(paths(read("[" + cable + "]"))).containsExactly("a e1--b e2");
        ObjectNode port = api.port("a/e1")
                .put("connected_endpoint_type", "dcim.interface")
                .set("connected_endpoint", api.port("b/e2"));
        assertThat(paths(read("[" + port + "]"))).containsExactly("a e1--b e2");
    }

    private void addInterface(String port, String peer, String end) {
        ObjectNode object = api.add(
                api.port(port),
                "'speed': 1000000, 'cable': {'id': " + api.idOf(port) + "}, 'link_peers_type': '" + Api.typeOf(peer)
                        + "'");
        object.putArray("link_peers").add(api.port(peer));
        object.putArray("connected_endpoints").add(api.port(end));
    }

    @Test
    void interfacesGiveTheirPanelsAndCircuitsAndKeepNamesakesApart() {
        addInterface("r/e1", "F:p/1", "sw~1/e1");
        addInterface("r/e2", "F:p/2", "sw~2/e1");
        addInterface("sw~1/e1", "C:W/Z", "r/e1");
        Topology topology = read(page(0, 3)).topology();
        assertThat(topology.nodes()).extracting(Node::name).containsExactly(null, "sw", "sw");
        assertThat(topology.links())
                .extracting(Link::riskGroups, Link::circuits, Link::capacity)
                .containsExactlyInAnyOrder(
                        tuple(List.of("panel:p"), List.of("W"), 1.0), tuple(List.of("panel:p"), List.of(), 1.0));
    }

    @Test
    void importsInYamlAndJsonKeepNamesAsWritten() {
        assertThat(paths(read(YAML))).containsExactly("no 1.10--010 007", "no 1.10--b e1");
        String json = """
                [{"side_a_device": "a", "side_a_name": 1.10, "side_b_device": {"name": "b"}, "side_b_name": "e1", "length": 5, "length_unit": "km"}]
                """;
        assertThat(read(json).topology().links())
                .extracting(Link::id, Link::fromInterface, Link::lengthKm)
                .containsExactly(tuple("a--b", "1.10", 5.0));
    }

    @Test
    void answersWithoutLinksAreRefusedWithWhatToFetch() {
        assertThat(refusal("[" + api.device("a") + "]")).contains("/api/dcim/cables/");
        assertThat(refusal("[{\"id\": 1, \"url\": \"/api/dcim/cables/1/\"}]")).contains("without brief");
        assertThat(refusal("[" + api.device("a") + "] {\"detail\": \"Invalid token\"}"))
                .contains("Invalid token", "check the URL and the token");
        assertThat(refusal("{\"data\": {\"cable_list\": []}}")).contains("GraphQL");
        assertThat(refusal("[" + api.device("a") + "," + "[".repeat(100_000))).contains("bad JSON", "nesting");
        assertThat(refusal(YAML + "[".repeat(5_000))).contains("bad YAML", "nesting");
    }

    @Test
    void aGraphWithLinksToNetBoxIsNotTakenForNetBox() {
        String graph = """
                {"nodes": [{"id": "a", "url": "https://netbox.example/api/dcim/devices/1/"}, {"id": "b"}], "multigraph": false,
                 "links": [{"source": "a", "target": "b", "side_a_device": "a"}]}
                """;
        assertThat(read(graph).format()).isEqualTo("node-link");
    }

    @Test
    void damagedFilesAreReadOrRefused() {
        api.cable("a/e1", "F:p/1", "'length': 2, 'length_unit': 'm', 'profile': 'breakout-1c2p-2c1p'");
        api.cables("R:p/T", "C:W/A", "C:W/Z", "b/e1");
        api.panel("p", "T", "1");
        Inventories.assertSurvivesDamage(folder.resolve("cables.json"), page(0, api.objects.size()));
        api.objects.clear();
        addInterface("r/e1", "F:p/1", "s/e1");
        addInterface("s/e1", "C:W/Z", "r/e1");
        Inventories.assertSurvivesDamage(folder.resolve("interfaces.json"), page(0, 2));
        Inventories.assertSurvivesDamage(folder.resolve("import.yaml"), YAML);
    }
}
