package io.netrel.format.reader.discovery;

import static io.netrel.format.Remark.Kind.ASSUMED;
import static io.netrel.format.Remark.Kind.SKIPPED;
import static io.netrel.format.Remark.Kind.SUSPECT;
import static io.netrel.format.reader.discovery.Readings.linkIds;
import static io.netrel.format.reader.discovery.Readings.node;
import static io.netrel.format.reader.discovery.Readings.nodeIds;
import static io.netrel.format.reader.discovery.Readings.remarks;
import static io.netrel.testing.networks.Inventories.links;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests tables with neutral titles, Gephi's tables, edge lists and matrices. */
class PlainTableTest {
    @TempDir
    Path folder;

    private Loaded table(String rows) {
        return Inventories.read(folder.resolve("t.csv"), rows.replace(" / ", "\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,A port,to,Z port / a,Gi0/1,b,e2 / b,e2,a,GigabitEthernet0/1            | a--b      |
            from,A port,to,Z port / a,e1,b,e2 / b,e2,a,                                 | a--b      |
            from,A port,to,Z port / a,e1,b, / b,e3,a,                                   | a--b b--a | mirrors another
            from,A port,to,Z port / a,e1,b,e2 / b,e3,a,                                 | a--b b--a |
            from,to,Peer,p / a,b,x,0.9 / b,a,y,0.8                                      | a--b b--a |
            from,A port,to,Z port / a,e1,b,e1 / b,e2,a,e2                               | a--b b--a |
            from,A port,to,Z port / a,tbd,b,tbd / a,tbd,b,tbd                           | a--b a--b |
            from,A port,to,Z port / a,e1,b,e1 / a,e1,c,e1                               | a--b a--c |
            from,A port,to,Z port / a,e1,b,0000.5e00.5301 / b,e2,a,0000.5e00.5302       | a--b      |
            from,A port,to,Z port,One way / a,e1,b,e2,y / b,e2,a,e1,y                   | a->b b->a |
            from,A port,to,Z port,Link / a,e1,b,e2,c1 / b,e2,a,e1,c2                    | a--b b--a | another id
            from,A port,to,Z port,Link / a,e1,b,e2,c1 / b,e2,a,e1,c1                    | a--b      |
            from,A port,to,Z port,p / a,e1,b,e2,0.9 / a,e1,b,e2,0.8                     | a--b a--b | other values
            from,A port,to,Z port,p / a,e1,b,e2,0.9 / b,e2,a,e1,90%                     | a--b      |
            from,A port,to,Z port,Status / a,e1,b,e2,up / b,e2,a,e1,planned             | a--b      | not installed
            from,to / a,b / b,a                                                         | a--b b--a | mirrors another
            from,to,p / a,b,0.9 / b,a,0.8 / b,c,0.9                                     | a--b b--a b--c |
            a b 0.9 / b a 0.9                                                           | a--b b--a | mirrors another
            Router1,Router2 / x,y / y,w                             | Router1--Router2 x--y y--w | if it is a header
            from,to,Note / x,y,a;b / y,w,c;d                                            | x--y y--w |
            x host / host peer                                                          | x--host host--peer |
            Source,Target,Type / x,y,Directed / y,w,undirected / w,v,Mixed / v,u,       | x->y y--w w->v v->u |
            Source,Target,Type / x,y,fibre / y,w,                                       | x--y y--w |
            1,2 / 2,3,1 / 3,4                                                      | 1--2 2--3 3--4 | adjacency list
            """)
    void readsTheLinksAndNotesWhatIsSuspect(String rows, String links, String suspicion) {
        Loaded loaded = table(rows);
        assertThat(links(loaded)).containsExactly(links.split(" "));
        if (suspicion == null) {
            assertThat(remarks(loaded, SUSPECT)).isEmpty();
        } else {
            assertThat(remarks(loaded, SUSPECT)).contains(suspicion);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,A port,to,Z port,p / a,e1,b,e2,0.9 / b,e2,a,e1,0.8 | line 3: this row and line 2 are both the link
            Source,Target,Type / x,y,Directed / y,w,fibre           | line 3: the type "fibre" is neither
            Id,Label / 0,Aden / 1,Cairo                             | Gephi's table of nodes
            x;y / y;v;w                                             | adjacency list
            1,2,3 / 2,3 / 3,4                                       | adjacency list
            0 0.9 0.8 0 / 0.9 0 0.7 / 0.8 0.7 0 1 / 0 0 1 0         | line 2: this row of the matrix has 3 entries
            0 0.9 0.8 / 0.9 0 0.7                                   | the matrix has 3 columns and 2 rows
            ,x,y,w / x,0,1,1 / w,1,0,1 / y,1,1,0                    | line 3: row 2 of the matrix is named "w"
            ,x,y,w / x,0,1,1 / y,1,0,1                              | the matrix has 3 columns and 2 rows
            1 2 0.9 7 / 2 3 0.9 7                                   | a line must be FROM TO PROBABILITY
            """)
    void refusesWithTheCause(String rows, String message) {
        assertThatThrownBy(() -> table(rows)).hasMessageContaining(message);
    }

    @Test
    void aLinkIsDownIfEitherRowSaysSo() {
        Loaded loaded = table("from,A port,to,Z port,Status,Speed / a,e1,b,e2,up,10G / b,e2,a,e1,down,1G");
        Link link = loaded.topology().links().get(0);
        assertThat(link.down()).isTrue();
        assertThat(link.capacity()).isEqualTo(1);
        assertThat(remarks(loaded, SUSPECT)).contains("differ in state", "differ in capacity");
    }

    @Test
    void mirrorsAreFoundUnderTheUsersTitles() throws IOException {
        Map<String, String> columns = Map.of("from", "k", "from_interface", "l", "to", "m", "to_interface", "n");
        Path file = Files.writeString(folder.resolve("t.csv"), "k,l,m,n\nx,e1,y,e2\ny,e2,x,e1\n");
        assertThat(links(TopologyFiles.read(file, new Reading(null, "0.9", null, null, null, null, columns, false))))
                .containsExactly("x--y");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Circuit ID,from,to / K-1,x,y          | K-1
            Link,Circuit,from,to / L1,K-1,x,y     | L1
            Circuit,CID,from,to / L1,K-1,x,y      | L1
            """)
    void aCircuitColumnFillsTheCircuits(String rows, String id) {
        Link link = table(rows).topology().links().get(0);
        assertThat(link.id()).isEqualTo(id);
        assertThat(link.circuits()).containsExactly("K-1");
    }

    @Test
    void countsTheRowsThatAreNoLinks() {
        assertThat(remarks(table("Backbone / from,to / ---,--- / x,y / from,to / y,w"), SKIPPED))
                .contains(
                        "line 1: left out 1 row (\"Backbone\")",
                        "line 3: left out 1 row",
                        "line 5",
                        "repeats the header");
        assertThat(remarks(table("Layer one / 0 0.9 / 0.9 0"), SKIPPED)).contains("not part of the matrix");
    }

    @Test
    void aMatrixOfOnesWithoutAProbabilityIsSuspect() throws IOException {
        Path file = Files.writeString(folder.resolve("m.csv"), ";x;y;w\nx;0;1;0\ny;1;0;1\nw;0;0;0\n");
        assertThat(remarks(TopologyFiles.read(file, Reading.PLAIN), SUSPECT)).contains("no link ever fails");
        Loaded loaded = TopologyFiles.read(file, Inventories.READING);
        assertThat(links(loaded)).containsExactly("x--y", "y->w");
        assertThat(remarks(loaded, ASSUMED)).contains("1 link", "one-way");
    }

    @Test
    void gephisTableOfNodesNamesTheNodesOfItsEdges() throws IOException {
        Files.writeString(folder.resolve("edges.csv"), "Source,Target,Type,Id,Label\n0,1,Undirected,7,\n");
        Files.writeString(folder.resolve("nodes.csv"), "Id,Label,lat,lng\n0,Aden,12.8,45\n1,Cairo,,\n2,Muscat,,\n");
        Loaded loaded = TopologyFiles.read(folder, Inventories.READING);
        assertThat(linkIds(loaded)).containsExactly("7");
        assertThat(nodeIds(loaded)).containsExactly("0", "1", "2");
        assertThat(node(loaded, "0").name()).isEqualTo("Aden");
        assertThat(node(loaded, "0").coordinates()).isEqualTo(new Coordinates(12.8, 45));
    }

    @Test
    void survivesDamage() {
        Inventories.assertSurvivesDamage(
                folder.resolve("edges.csv"),
                "Source,Target,Type,A port,Z port,p\nx,y,Directed,e1,e1,0.9\ny,w,Undirected,e2,e1,0.9\nw,y,,e1,e2,0.9\n");
        Inventories.assertSurvivesDamage(folder.resolve("matrix.csv"), ",x,y,w\nx,0,0.9,1\ny,0.9,0,1\nw,1,1,0\n");
    }
}
