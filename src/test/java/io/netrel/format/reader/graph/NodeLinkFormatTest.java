package io.netrel.format.reader.graph;

import static io.netrel.testing.networks.Inventories.links;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.TopologyFiles;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeLinkFormatTest {
    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("n.json"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("n.json"), text);
    }

    private static String file(String graph, String ids, String ends) {
        String nodes =
                Stream.of(ids.split(" ")).map(id -> "{\"id\": " + id + "}").collect(joining(","));
        String links = Stream.of(ends.split(" "))
                .map(pair -> "{\"source\": " + pair.replace("-", ", \"target\": ") + "}")
                .collect(joining(","));
        return "{\"multigraph\": false, \"graph\": %s, \"nodes\": [%s], \"links\": [%s]}"
                .formatted(graph, nodes, links);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {} | 0 1 2       | 0-1 1-2         | 0--1 1--2 |
            {} | 2 0 1       | 2-0 0-1         | 2--0 0--1 |
            {} | "2" "0" "1" | "0"-"1" "1"-"2" | 0--1 1--2 |
            {} | [0,0] [0,1] | [0,0]-[0,1]     | 0_0--0_1  |
            {} | "a" "b" "c" | 0-1 1-2         | a--b b--c | ASSUMED
            {} | 1 2 3       | 0-1 1-2         | 1--2 2--3 | ASSUMED
            {} | "2" "0" "1" | 0-1 1-2         | 2--0 0--1 | ASSUMED
            [] | 2 0 1       | 0-1 1-2         | 2--0 0--1 | ASSUMED
            {} | 2 0 1       | 1-0 0-2         | 1--0 0--2 | ASSUMED
            {} | 2 0 1       | 0-1 1-2         | 0--1 1--2 | SUSPECT
            {} | 0 1         | 0-1 1-0         | 0--1 1--0 | SUSPECT
            """)
    void endsAreIdsOrPlacesAndAGuessIsNoted(String graph, String ids, String ends, String expected, Remark.Kind kind) {
        Loaded loaded = read(file(graph, ids, ends));
        assertThat(links(loaded)).containsExactly(expected.split(" "));
        assertThat(loaded.remarks())
                .extracting(Remark::kind)
                .containsExactlyElementsOf(Stream.ofNullable(kind).toList());
    }

    @ParameterizedTest
    @CsvSource({"node-link, 0--1", "node-link-places, 2--0"})
    void theUserCanSayWhatTheEndsAre(String format, String link) throws IOException {
        Path file = Files.writeString(folder.resolve("n.json"), file("{}", "2 0 1", "0-1"));
        Loaded loaded = TopologyFiles.read(file, new Reading(null, "0.9", null, format, null, null, Map.of(), false));
        assertThat(links(loaded)).containsExactly(link);
        assertThat(loaded.notes()).isEmpty();
    }

    @Test
    void refusesAFileWithNoListOfLinks() {
        assertThat(refusal(file("{}", "0 1", "0-1").replace("links", "cables")))
                .contains("no list named links or edges");
    }

    @Test
    void refusesAPlaceBeyondTheList() {
        assertThat(refusal(file("{}", "\"a\" \"b\"", "0-1 1-2"))).contains("\"2\" is no place in the list of 2 nodes");
    }

    @Test
    void survivesDamage() {
        Inventories.assertSurvivesDamage(folder.resolve("n.json"), file("{}", "2 0 1 [0,1]", "0-1 1-2"));
    }
}
