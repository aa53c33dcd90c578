package io.netrel.format.reader.graph;

import static io.netrel.testing.networks.Inventories.links;
import static io.netrel.testing.networks.Inventories.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.testing.networks.Inventories;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CytoscapeFormatTest {
    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("n.cyjs"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("n.cyjs"), text);
    }

    private static final String FLAT = """
            [{"data": {"id": "e", "source": "a", "target": "b", "bandwidth": "10G"}},
             {"data": {"id": "site"}},
             {"group": "nodes", "data": {"id": "a", "label": "Aden", "parent": "site"}},
             {"data": {"id": "b"}}]""";

    @Test
    void theDesktopProgramsNumbersGiveWayToNames() {
        Loaded loaded = sample("cytoscape.cyjs");
        assertThat(loaded.format()).isEqualTo("cytoscape");
        assertThat(loaded.topology().links())
                .noneMatch(Link::directed)
                .extracting(Link::id)
                .hasSize(9)
                .startsWith("Juniperholt--Dunmarrow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "{\"elements\": %s}"})
    void oneListHoldsNodesEdgesAndParents(String wrapper) {
        Loaded loaded = read(wrapper.formatted(FLAT));
        assertThat(loaded.topology().nodes())
                .extracting(Node::id, Node::name)
                .containsExactly(tuple("a", "Aden"), tuple("b", null));
        assertThat(loaded.topology().links())
                .extracting(Link::id, Link::capacity)
                .containsExactly(tuple("e", 10.0));
    }

    @Test
    void theEdgesOfNetworkXNameValuesAndHaveItsDirection() {
        assertThat(links(read("""
                        {"directed": true, "multigraph": false, "elements": {
                         "nodes": [{"data": {"id": "1", "value": 0, "name": "0"}}, {"data": {"id": "x", "value": 1, "name": "1"}}],
                         "edges": [{"data": {"source": 0, "target": 1}}]}}"""))).containsExactly("0->1");
    }

    @Test
    void refusesAnEdgeToAParentAndSurvivesDamage() {
        assertThat(refusal(FLAT.replace("\"source\": \"a\"", "\"source\": \"site\"")))
                .contains("line 1", "the group \"site\"");
        Inventories.assertSurvivesDamage(folder.resolve("n.cyjs"), "{\"elements\": " + FLAT + "}");
    }
}
