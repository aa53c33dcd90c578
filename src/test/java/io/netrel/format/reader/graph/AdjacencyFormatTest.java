package io.netrel.format.reader.graph;

import static io.netrel.testing.networks.Inventories.links;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.model.Link;
import io.netrel.testing.networks.Inventories;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdjacencyFormatTest {
    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("n.json"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("n.json"), text);
    }

    private static final String FILE = """
            {"directed": false, "multigraph": true, "nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}],
             "adjacency": [[{"id": "b", "key": 0, "p": 0.5}, {"id": "b", "key": 1}, {"id": "a", "key": 0}],
                           [{"id": "a", "key": 1}, {"id": "a", "key": 0, "p": 0.5}],
                           [{"id": "b", "key": 0}]]}""";

    @Test
    void aTwoWayLinkCountsOnceForEachKey() {
        Loaded loaded = read(FILE);
        assertThat(loaded.topology().links()).extracting(Link::id).containsExactly("a--b", "a--b-2", "a--a", "c--b");
        assertThat(loaded.remarks())
                .extracting(Remark::kind, Remark::count)
                .containsExactly(tuple(Remark.Kind.MERGED, 2));
    }

    @Test
    void eachEntryOfADirectedGraphIsALink() {
        assertThat(links(read(FILE.replace("false", "true"))))
                .containsExactly("a->b", "a->b", "a->a", "b->a", "b->a", "c->b");
    }

    @Test
    void endsThatDisagreeAreSuspect() {
        assertThat(read(FILE.replaceFirst("0.5", "0.6")).remarks())
                .extracting(Remark::kind)
                .contains(Remark.Kind.SUSPECT);
    }

    @Test
    void refusesListsThatDoNotMatchTheNodesAndSurvivesDamage() {
        assertThat(refusal(FILE.replace(", {\"id\": \"c\"}", ""))).contains("line 2", "each of the 2 nodes");
        Inventories.assertSurvivesDamage(folder.resolve("n.json"), FILE);
    }
}
