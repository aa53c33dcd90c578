package io.netrel.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Defaults;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TopologyWriterTest {
    private static final Topology SMALL = TopologyJson.read(Json.parse("""
            {"network": "n", "nodes": [{"id": "a", "name": "Aden", "aliases": ["r1", "r2"]}],
             "links": [{"id": "l", "from": "a", "to": "b", "directed": true, "probability": 0.9},
                       {"id": "m", "from": "b", "to": "a", "probability": 1, "state": "down"}]}"""));

    private static Topology oneLink(String network, String nodeId, String nodeName, String linkId) {
        return new Topology(
                network,
                Defaults.NONE,
                List.of(new Node(nodeId, nodeName, null, List.of(), null, false)),
                List.of(Link.of(linkId, nodeId, "z", new FailureModel.Working(new BigDecimal("0.9")))),
                List.of(),
                List.of(Target.connecting(linkId, List.of(nodeId, "z"))));
    }

    private static Topology readBack(String text) throws IOException {
        Path file = Files.createTempFile("topology", ".txt");
        try {
            Loaded loaded = TopologyFiles.read(Files.writeString(file, text), Reading.PLAIN);
            assertThat(loaded.notes()).as(text).isEmpty();
            return loaded.topology();
        } finally {
            Files.delete(file);
        }
    }

    private static void assertReadsBack(Topology topology) throws IOException {
        for (TopologyWriter writer : TopologyWriter.values()) {
            String text = writer.write(topology);
            assertThat(readBack(text)).as(text).isEqualTo(topology);
        }
    }

    @Provide
    Arbitrary<Topology> awkwardTopologies() {
        return AwkwardTopologies.all();
    }

    @Property(tries = 60, seed = "13")
    void everyFormatReadsBackAsTheSameTopology(@ForAll("awkwardTopologies") Topology topology) throws IOException {
        assertReadsBack(topology);
    }

    @Test
    void theLongestTextsReadBack() throws IOException {
        String id = "x" + "\u0001\ud83d\ude00".repeat(170);
        Node node = new Node(id, id, null, List.of(id + "1", id + "2", id + "3"), null, false, Map.of(id, List.of(id)));
        assertReadsBack(new Topology(id, Defaults.NONE, List.of(node), List.of(), List.of(), List.of()));
    }

    @Test
    void dotHasOneLineForEachNodeAndLink() {
        assertThat(TopologyWriter.DOT.write(SMALL)).isEqualTo("""
                digraph "n" {
                  edge [dir=none];
                  "a" [label="Aden", aliases="r1,r2"];
                  "b" [label="b"];
                  "a" -> "b" [label="l", probability="0.9", dir=forward];
                  "b" -> "a" [label="m", probability="1", style=dashed];
                  netrel="{\\"risk_groups\\":[],\\"targets\\":[]}";
                }
                """);
    }

    @Test
    void editsToWrittenDotCount() throws IOException {
        String text = TopologyWriter.DOT
                .write(SMALL)
                .replace("Aden", "Basra")
                .replace("label=\"l\", probability=\"0.9\", dir=forward", "label=k, probability=\"99%\", style=dashed")
                .replace(", style=dashed];\n  netrel", "]; a -> c [probability=0.5]; netrel");
        assertThat(readBack(text)).isEqualTo(TopologyJson.read(Json.parse("""
                {"network": "n", "nodes": [{"id": "a", "name": "Basra", "aliases": ["r1", "r2"]}],
                 "links": [{"id": "k", "from": "a", "to": "b", "probability": 0.99, "state": "down"},
                           {"id": "m", "from": "b", "to": "a", "probability": 1},
                           {"from": "a", "to": "c", "probability": 0.5}]}""")));
    }

    @Test
    void anEdgeAddedToWrittenGraphMlLeavesTheOtherIdsAlone() throws IOException {
        String edge = "<edge source='a' target='b'><data key='edge_probability'>1</data></edge>";
        assertThat(readBack(TopologyWriter.GRAPHML.write(SMALL).replace("</graph>", edge + "</graph>"))
                        .links())
                .extracting(Link::id)
                .containsExactly("l", "m", "a--b");
    }

    @Test
    void graphMlOfTheFirstReleaseHasNoJsonValues() throws IOException {
        String text = TopologyWriter.GRAPHML.write(SMALL).replace("Aden", "[Aden]");
        assertThat(readBack(text).nodes().get(0).name()).isEqualTo("[Aden]");
    }

    @Test
    void graphMlHasOneLineForEachKeyNodeAndEdge() {
        assertThat(TopologyWriter.GRAPHML.write(SMALL)).isEqualTo("""
                <?xml version="1.0" encoding="UTF-8"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                  <key id="node_name" for="node" attr.name="name" attr.type="string"/>
                  <key id="node_aliases" for="node" attr.name="aliases" attr.type="string"/>
                  <key id="edge_probability" for="edge" attr.name="probability" attr.type="double"/>
                  <key id="edge_state" for="edge" attr.name="state" attr.type="string"/>
                  <key id="graph_netrel" for="graph" attr.name="netrel" attr.type="string"/>
                  <graph edgedefault="undirected">
                    <data key="graph_netrel">{&quot;network&quot;:&quot;n&quot;,&quot;risk_groups&quot;:[],\
                &quot;targets&quot;:[]}</data>
                    <node id="a"><data key="node_name">Aden</data><data key="node_aliases">r1,r2</data></node>
                    <node id="b"></node>
                    <edge id="l" source="a" target="b" directed="true"><data key="edge_probability">0.9</data></edge>
                    <edge id="m" source="b" target="a"><data key="edge_probability">1</data>\
                <data key="edge_state">down</data></edge>
                  </graph>
                </graphml>
                """);
    }

    @Test
    void graphMlEscapesAttributesAndTextAlike() {
        String text = "<&>\"'\t\n\r\u007f\u0085\u009f\ud83d\ude00";
        String escaped = "&lt;&amp;&gt;&quot;&apos;&#9;&#10;&#13;&#127;\u0085&#159;\ud83d\ude00";
        assertThat(TopologyWriter.GRAPHML.write(oneLink("n", text, text, "l")))
                .contains("<node id=\"" + escaped + "\"><data key=\"node_name\">" + escaped + "</data></node>\n");
    }

    @Test
    void graphMlHasTheCharactersThatXmlForbidsAsJson() throws IOException {
        Topology topology = oneLink("n", "a", "A\u0001d\u001be\ufffe\ud800n", "l");
        assertThat(TopologyWriter.GRAPHML.write(topology)).contains("&quot;A\\u0001d\\u001Be\\ufffe\\ud800n&quot;");
        assertReadsBack(topology);
    }
}
