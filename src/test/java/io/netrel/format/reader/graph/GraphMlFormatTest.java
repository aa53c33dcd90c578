package io.netrel.format.reader.graph;

import static io.netrel.testing.networks.Inventories.links;
import static io.netrel.testing.networks.Inventories.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.testing.networks.Inventories;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphMlFormatTest {
    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("n.graphml"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("n.graphml"), text);
    }

    private static String drawing(String... elements) {
        return """
                <graphml xmlns:y="http://www.yworks.com/xml/graphml">
                <key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>
                <key id="d1" for="edge" attr.name="Availability"><default>0.5</default></key>
                <graph edgedefault="directed">
                """ + String.join("\n", elements) + "</graph></graphml>";
    }

    private static String node(String id, String kind, String content) {
        return "<node id='%s'><data key='n'><y:%s>%s</y:%2$s></data></node>".formatted(id, kind, content);
    }

    private static String node(String id, String label) {
        return node(id, "ShapeNode", "<y:NodeLabel>" + label + "</y:NodeLabel>");
    }

    private static String line(String source, String target) {
        return "<edge source='%s' target='%s'><data key='e'><y:PolyLineEdge/></data></edge>".formatted(source, target);
    }

    @ParameterizedTest
    @CsvSource({
        "PolyLineEdge, none, standard, n0->n1",
        "BezierEdge, delta, none, n1->n0",
        "ArcEdge, standard, diamond, n0--n1",
        "GenericEdge, none, none, n0--n1"
    })
    void arrowheadsGiveTheDirectionAndLeaveTheIdAlone(String kind, String source, String target, String link) {
        Loaded loaded = read(drawing(
                node("n0", "a"),
                node("n1", "b"),
                "<edge source='n0' target='n1' sourceport='p0'><data key='e'><y:%s><y:Arrows source='%s' target='%s'/></y:%1$s></data></edge>"
                        .formatted(kind, source, target)));
        assertThat(links(loaded)).containsExactly(link);
        assertThat(loaded.topology().links())
                .extracting(
                        Link::id,
                        Link::fromInterface,
                        each -> each.failureModel().probability().working())
                .containsExactly(tuple("n0--n1", null, 0.5));
    }

    @Test
    void theFirstLabelThatShowsTextIsTheName() {
        Loaded loaded = read(drawing(
                node(
                        "n0",
                        "SVGNode",
                        "<y:NodeLabel hasText='false'> </y:NodeLabel><y:NodeLabel>a<y:LabelModel/></y:NodeLabel>"),
                node("n1", "GenericNode", "<y:NodeLabel>core\n10.0.0.1</y:NodeLabel><y:NodeLabel>x</y:NodeLabel>"),
                node("n2", "&lt;html&gt;&lt;b&gt;fw&lt;/b&gt;&lt;/html&gt;"),
                node("n3", "a\nspare")));
        assertThat(loaded.topology().nodes())
                .extracting(Node::name, Node::aliases)
                .containsExactly(
                        tuple("a", List.of()),
                        tuple("core 10.0.0.1", List.of("core")),
                        tuple("fw", List.of()),
                        tuple("a spare", List.of()));
    }

    @Test
    void aLabelThatIsAnotherNodesIdMeansTheLabelledNode() {
        Loaded loaded =
                read(drawing(node("n0", "n1"), node("n1", "PC"), node("n2", "PC"), line("n0", "n1"), line("n0", "n2")));
        assertThat(links(loaded)).containsExactly("n1--PC-n1", "n1--n2");
    }

    @Test
    void aLabelThatStaysAmbiguousIsSuspect() {
        Loaded loaded = read(drawing(node("n0", "n2"), node("n1", "n2"), node("n2", "x")));
        assertThat(loaded.topology().nodes()).extracting(Node::id).containsExactly("n0", "n1", "n2");
        assertThat(loaded.remarks())
                .extracting(Remark::kind, Remark::count)
                .containsExactly(tuple(Remark.Kind.SUSPECT, 2));
    }

    @Test
    void captionsAndNotesAreNotNodes() {
        Loaded loaded = read(drawing(
                node("n0", "a"),
                node("n1", "b"),
                node(
                        "n2",
                        "ShapeNode",
                        "<y:Fill hasColor='false'/><y:BorderStyle hasColor='false'/><y:NodeLabel>Plan</y:NodeLabel>"),
                node("n3", "UMLNoteNode", ""),
                node("n4", "ImageNode", "<y:Fill hasColor='false'/><y:BorderStyle hasColor='false'/>"),
                line("n0", "n1"),
                line("n3", "n0"),
                line("n3", "n1")));
        assertThat(loaded.topology().nodes()).extracting(Node::id).containsExactly("n0", "n1", "n4");
        assertThat(links(loaded)).containsExactly("n0--n1");
        assertThat(String.join("\n", loaded.notes())).contains("left out 2 lines", "left out 2 captions (\"Plan\"");
    }

    @Test
    void aBoxIsNoNodeAndALineToItIsRefused() {
        assertThat(sample("yed-groups.graphml").topology().nodes())
                .extracting(Node::id)
                .hasSize(6)
                .contains("n0::n0");
        String folderNode = "<node id='g' yfiles.foldertype='folder'><graph>" + node("g::n0", "a") + "</graph></node>";
        assertThat(refusal(drawing(folderNode, node("n1", "b"), line("n1", "g"))))
                .contains("line 7", "the group \"g\"");
    }

    @Test
    void aNestedGraphHasItsOwnDefaultAndPortsAreInterfaces() {
        Loaded loaded = read("""
                <graphml><graph edgedefault="undirected">
                <node id="site"><graph edgedefault="directed"><node id="a"/><node id="b"/>
                <edge source="a" target="b"/></graph></node>
                <node id="c"/><edge source="b" target="c" sourceport="eth1"/><edge source="c" target="a" directed="true"/>
                </graph></graphml>""");
        assertThat(links(loaded)).containsExactly("a->b", "b--c", "c->a");
        assertThat(loaded.topology().nodes()).hasSize(3);
        assertThat(loaded.topology().links().get(1).fromInterface()).isEqualTo("eth1");
    }

    @Test
    void readsTheLabelsAndSharedStylesOfYedLive() {
        Loaded loaded = read("""
                <graphml xmlns:y="urn:y" xmlns:x="urn:x" xmlns:s="urn:s">
                <key id="d" attr.name="Style" y:attr.uri="http://www.yworks.com/xml/yfiles-common/2.0/EdgeStyle"/>
                <data key="d"><y:SharedData><s:Arrow x:Key="1" type="NONE"/>
                <s:PolylineEdgeStyle x:Key="2" sourceArrow="{y:GraphMLReference 1}">
                <s:PolylineEdgeStyle.targetArrow><s:Arrow type="TRIANGLE"/></s:PolylineEdgeStyle.targetArrow>
                </s:PolylineEdgeStyle></y:SharedData></data>
                <graph edgedefault="directed">
                <node id="n0"><data key="d"><x:List><y:Label><y:Label.Text>a</y:Label.Text></y:Label></x:List></data></node>
                <node id="n1"><data key="d"><x:List><y:Label Text="b"/></x:List></data></node>
                <edge source="n0" target="n1"><data key="d"><y:GraphMLReference ResourceKey="2"/></data></edge>
                <edge source="n0" target="n1"><data key="d"><s:ArcEdgeStyle/></data></edge>
                </graph></graphml>""");
        assertThat(links(loaded)).containsExactly("n0->n1", "n0--n1");
        assertThat(loaded.topology().nodes()).extracting(Node::name).containsExactly("a", "b");
    }

    @Test
    void otherXmlIsNamedByItsRoot() {
        assertThat(refusal("<plan><diagram/></plan>")).contains("not GraphML", "\"plan\"");
    }

    @Test
    void survivesDamage() {
        String group = "<node id='g' yfiles.foldertype='group'><graph>" + node("n0", "n1") + "</graph></node>";
        Inventories.assertSurvivesDamage(
                folder.resolve("n.graphml"), drawing(group, node("n1", "b"), line("n0", "n1")));
    }
}
