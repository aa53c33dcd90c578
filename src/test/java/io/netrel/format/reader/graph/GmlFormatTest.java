package io.netrel.format.reader.graph;

import static io.netrel.testing.networks.Inventories.links;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmlFormatTest {
    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("n.gml"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("n.gml"), text);
    }

    private static final String DRAWING = """
            Creator "yFiles" graph [ directed 1
            node [ id 0 label "Hall" isGroup 1 ]
            node [ id 1 label "a" gid 0 ]
            node [ id 2 LabelGraphics [ text "b" ] ]
            node [ id 3 label "Plan" graphics [ hasFill 0 hasOutline 0 ] ]
            edge [ source 1 target 2 ]
            edge [ source 1 target 2 graphics [ sourceArrow "standard" ] ]
            edge [ source 1 target 2 graphics [ targetArrow "delta" ] ]
            edge [ source 2 target 1 graphics [ arrow "both" ] ]
            ]""";

    @Test
    void aDrawingHasBoxesCaptionsAndArrowheads() {
        Loaded loaded = read(DRAWING);
        assertThat(loaded.topology().nodes()).extracting(Node::name).containsExactly("a", "b");
        assertThat(links(loaded)).containsExactly("1--2", "2->1", "1->2", "2--1");
        assertThat(loaded.topology().links()).extracting(Link::id).containsExactly("1--2", "1--2-2", "1--2-3", "2--1");
        assertThat(refusal(DRAWING.replace("source 2", "source 0"))).contains("line 9", "the group \"Hall\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                             | 2 | 9 | x | 2->9
            ''                             | a | b | c | 0->1
            ''                             | 7 | 8 | 9 | 0->1
            ''                             | a | 2 | c | 0->2
            Creator "Topology Zoo Toolset" | 2 | 0 | 1 | 0->1
            """)
    void labelsBecomeIdsOnlyWhereOneIsAnotherNodesId(String creator, String a, String b, String c, String link) {
        assertThat(links(read("""
                        graph [ %s directed 1 node [ id 0 label "%s" ] node [ id 1 label "%s" ] node [ id 2 label "%s" ]
                        edge [ source 0 target 1 ] ]""".formatted(creator, a, b, c)))).containsExactly(link);
    }

    @Test
    void readsTheListsAndOtherAttributesOfNetworkX() {
        Loaded loaded = read("""
                graph [ node [ id 0 label "r1" name "Aden" module "line card" ] node [ id 1 label "r2" ]
                edge [ source 0 target 1 circuits "_networkx_list_start" circuits "C1" risk_groups "[]" ] ]""");
        assertThat(loaded.topology().links().get(0).circuits()).containsExactly("C1");
        assertThat(new NodeNames(loaded.topology().nodes()).resolve("r1")).isEqualTo("0");
        assertThat(loaded.notes()).singleElement().asString().contains("not using the attribute module");
    }

    @Test
    void aStatusThatIsIgnoredIsIgnoredForNodesToo() throws IOException {
        Path file = Files.writeString(folder.resolve("n.gml"), "graph [ node [ id 0 State \"Ohio\" ] ]");
        Reading reading = new Reading(null, null, null, null, null, null, Map.of("state", ""), false);
        assertThat(TopologyFiles.read(file, reading).topology().nodes()).containsExactly(Node.of("0"));
    }

    @Test
    void refusesDeepNestingAndSurvivesDamage() {
        assertThat(refusal("graph [ ".repeat(100))).contains("nested deeper");
        Inventories.assertSurvivesDamage(folder.resolve("n.gml"), DRAWING);
    }
}
