package io.netrel.format.reader.planning;

import static io.netrel.testing.networks.Inventories.assertSurvivesDamage;
import static io.netrel.testing.networks.Inventories.links;
import static io.netrel.testing.networks.Inventories.read;
import static io.netrel.testing.networks.Inventories.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.model.Node;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SndlibFormatTest {
    private static final String HEADER = "?SNDlib native format; type: network; version: 1.0\n";
    private static final String BODY = """
            NODES (
              a ( 10.5 50.25 )
              b ( 11 51 )
              c
            )
            LINKS (
              L1 ( a b ) 40.00 0.00 0.00 0.00 ( 10.00 1.00 40.00 3.00 )
              L2 ( b c ) 0.00 0.00 0.00 0.00 ( )
            )
            DEMANDS (
              D1 ( a c ) 1 5.00 UNLIMITED
            )
            ADMISSIBLE_PATHS (
              D1 (
                P_0 ( L1 L2 )
              )
            )
            """;
    private static final String XML = """
            <network xmlns="http://sndlib.zib.de/network"><networkStructure>
             <nodes coordinatesType="geographical">
              <node id="a"><coordinates><x>10.5</x><y>50.25</y></coordinates></node>
              <node id="b"><coordinates><x>11</x><y>51</y></coordinates></node><node id="c"/>
             </nodes>
             <links>
              <link id="L1"><source> a </source><target>b</target>
               <preInstalledModule><capacity>40.0</capacity><cost>1</cost></preInstalledModule></link>
              <link id="L2"><source>b</source><target>c</target>
               <additionalModules><addModule><capacity>160.0</capacity></addModule></additionalModules></link>
             </links></networkStructure>
             <demands><demand id="D1"><source>a</source><target>c</target></demand></demands>
            </network>
            """;

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("net.txt");
    }

    private static void assertIsThePath(Loaded loaded) {
        assertThat(loaded.topology().links())
                .extracting(Link::id, Link::from, Link::to, Link::capacity)
                .containsExactly(tuple("L1", "a", "b", 40.0), tuple("L2", "b", "c", null));
        assertThat(loaded.topology().nodes())
                .extracting(Node::coordinates)
                .containsExactly(new Coordinates(50.25, 10.5), new Coordinates(51, 11), null);
        assertThat(loaded.notes()).singleElement().asString().contains("left out 1 demand");
    }

    @Test
    void lineBreaksMayStandAnywhereOrNowhere() {
        assertIsThePath(read(file(), HEADER + BODY));
        assertIsThePath(read(file(), HEADER + BODY.replace('\n', ' ')));
        assertIsThePath(read(file(), HEADER + BODY.replace(' ', '\n')));
        assertIsThePath(read(file(), HEADER + BODY.replaceAll("\\s*([()])\\s*", "$1")));
    }

    @Test
    void bracketsInCommentsAndInMetaDoNotCount() {
        assertIsThePath(read(file(), HEADER + "# a (\nMETA (\n origin = 1) a survey (see #3)\n)\n" + BODY));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "5", "5 0 0", "5 0 0 0", "5 0 0 0 ( 1 2 )"})
    void numbersAsIdsAreNotTakenForCostsNorModulesForLinks(String values) {
        String text = "NODES ( 1 2 3 )\nLINKS (\n1 ( 1 2 ) V\n2 ( 2 3 ) V\n)\n".replace("V", values);
        assertThat(links(read(file(), HEADER + text))).containsExactly("1--2", "2--3");
    }

    @Test
    void xmlGivesTheSameNetwork() {
        assertIsThePath(read(file(), XML));
    }

    @Test
    void pixelsAreNotCoordinates() {
        Loaded loaded = read(file(), XML.replace("geographical", "pixel"));
        assertThat(loaded.topology().nodes()).extracting(Node::coordinates).containsOnlyNulls();
        assertThat(loaded.notes()).anyMatch(note -> note.contains("2 positions") && note.contains("pixels"));
    }

    @Test
    void oppositeLinksAreOneOnlyIfEveryLinkHasOne() {
        String text = HEADER + "LINKS ( L1 ( a b ) L2 ( b c ) L3 ( b a ) L4 ( c b ) )";
        Loaded loaded = read(file(), text);
        assertThat(loaded.topology().links()).extracting(Link::id).containsExactly("L1", "L2");
        assertThat(loaded.remarks())
                .singleElement()
                .returns(Remark.Kind.MERGED, Remark::kind)
                .returns(2, Remark::count);
        assertThat(links(read(file(), text.replace("c b", "c a")))).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "L2 ( b c ) | L2 b c | line 9: \"L2\" is not of the form ID ( FROM TO )",
                "L2 ( b c ) | L2 ( b c a ) | line 9: \"L2 ( b c a )\" is not of the form",
                "b ( 11 51 ) | b ( 11 ) | line 4: \"b ( 11 )\" is not of the form ID ( LONGITUDE LATITUDE )",
                "L1 ( a b ) | L1 ( a b | line 8: a bracket in LINKS is not closed",
                "LINKS ( | '' | line 8: \"L1\" is outside NODES",
                "P_0 ( | P_0 ( ( | the file ends before its ADMISSIBLE_PATHS do",
                "type: network | type: solution | it is an SNDlib solution file",
                "type: network | type: model | it is an SNDlib model file"
            })
    void whatIsNotANetworkIsRefusedWithItsPlace(String right, String wrong, String message) {
        assertThat(refusal(file(), (HEADER + BODY).replace(right, wrong))).contains(message);
    }

    @Test
    void xmlThatIsNotANetworkIsRefused() {
        assertThat(refusal(file(), "<solution xmlns=\"http://sndlib.zib.de/solution\"/>"))
                .contains("SNDlib solution file", "network file");
        assertThat(refusal(file(), XML.replace("<target>b</target>", ""))).contains("line 7: <link> has no <target>");
    }

    @Test
    void damageGivesAClearError() {
        assertSurvivesDamage(file(), HEADER + BODY);
        assertSurvivesDamage(folder.resolve("net.xml"), XML);
    }
}
