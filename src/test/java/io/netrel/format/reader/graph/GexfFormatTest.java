package io.netrel.format.reader.graph;

import static io.netrel.testing.networks.Inventories.links;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.testing.networks.Inventories;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GexfFormatTest {
    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("n.gexf"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("n.gexf"), text);
    }

    private static final String FILE = """
            <gexf xmlns="http://gexf.net/1.3"><graph defaultedgetype="directed">
            <attributes class="node"><attribute id="0" title="lat"/><attribute id="1" title="lon"/></attributes>
            <attributes class="edge"><attribute id="0" title="availability"><default>0.5</default></attribute>
            <attribute id="1" title="circuits" type="liststring"/></attributes>
            <nodes><node id="s" label="Site"><nodes>
            <node id="0" label="Aden"><attvalues><attvalue for="0" value="12.8"/><attvalue for="1" value="45"/></attvalues></node>
            </nodes></node><node id="1" label="Basra"/></nodes>
            <edges><edge id="a" source="0" target="1"/>
            <edge id="b" source="0" target="1" type="mutual"><attvalues><attvalue for="0" value="0.75"/>
            <attvalue for="1" value="[C1, C2]"/></attvalues></edge></edges></graph></gexf>""";

    @Test
    void readsLabelsTypesAttributesAndHierarchy() {
        Loaded loaded = read(FILE);
        assertThat(loaded.format()).isEqualTo("gexf");
        assertThat(loaded.topology().nodes())
                .extracting(Node::id, Node::name, Node::coordinates)
                .containsExactly(tuple("0", "Aden", new Coordinates(12.8, 45)), tuple("1", "Basra", null));
        assertThat(loaded.topology().links())
                .extracting(
                        Link::id,
                        Link::directed,
                        Link::circuits,
                        link -> link.failureModel().probability().working())
                .containsExactly(tuple("a", true, List.of(), 0.5), tuple("b", false, List.of("C1", "C2"), 0.75));
    }

    @Test
    void edgesAreTwoWayByDefaultAndLabelsComeBeforeIds() {
        String text = FILE.replace(" defaultedgetype=\"directed\"", "")
                .replace("Aden", "1")
                .replace("Basra", "2");
        assertThat(links(read(text))).containsExactly("1--2", "1--2");
    }

    @Test
    void refusesLinksThatExistOnlyForATime() {
        assertThat(refusal(FILE.replace("id=\"a\"", "id=\"a\" end=\"2020\""))).contains("line 8", "only for a time");
    }

    @Test
    void survivesDamage() {
        Inventories.assertSurvivesDamage(folder.resolve("n.gexf"), FILE);
    }
}
