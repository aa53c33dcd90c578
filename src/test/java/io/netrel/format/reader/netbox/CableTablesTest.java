package io.netrel.format.reader.netbox;

import static io.netrel.format.reader.netbox.Api.paths;
import static io.netrel.format.reader.netbox.Api.remarks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.netrel.cli.Run;
import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import io.netrel.model.Link;
import io.netrel.testing.networks.Inventories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CableTablesTest {
    private static final String EXPORT = "Device A,Termination A,Device B,Termination B\n";
    private static final String WITH_SITES = "Device A,Termination A,Device B,Termination B,Site A,Site B\n";
    private static final String IMPORT = "side_a_device,side_a_type,side_a_name,side_b_device,side_b_type,side_b_name";
    private static final String TRUNK = IMPORT + """
            ,label,length,length_unit,Availability
            a,dcim.interface,e1,pp1,dcim.frontport,1,,2,m,0.99
            a,dcim.interface,e2,pp1,dcim.frontport,2,,2,m,
            pp1,dcim.rearport,MPO,pp2,dcim.rearport,MPO,T-1,1.5,km,0.95
            pp2,dcim.frontport,1,b,dcim.interface,e1,,300,cm,0.99
            pp2,dcim.frontport,2,b,dcim.interface,e2,,,,
            a,dcim.interface,e3,b,dcim.interface,e3,,10,ft,0.5
            """;

    @TempDir
    Path folder;

    private Loaded read(String text) {
        return Inventories.read(folder.resolve("cables.csv"), text);
    }

    private String refusal(String text) {
        return Inventories.refusal(folder.resolve("cables.csv"), text);
    }

    @Test
    void aPlainCableKeepsItsIdAndAPathSumsItsLengths() {
        assertThat(read(TRUNK).topology().links())
                .extracting(Link::id, Link::fromInterface, Link::lengthKm)
                .containsExactly(
                        tuple("a--b", "e3", 0.003048), tuple("a--b-2", "e1", 1.505), tuple("a--b-3", "e2", null));
    }

    @Test
    void aTrunksOwnProbabilityCountsOnceForAllItsPaths() throws IOException {
        Path file = Files.writeString(folder.resolve("trunk.csv"), TRUNK);
        String json = Run.netrel("eval", file, "--probability", "0.9", "--format", "json")
                .succeeded();
        double bothPathsFail = 1 - 0.95 * (1 - (1 - 0.99 * 0.99) * (1 - 0.9));
        assertThat(Json.parse(json).at("/results/0/unreliability").asDouble())
                .isCloseTo(0.5 * bothPathsFail, within(1e-12));
    }

    @Test
    void labelsAreIdsOnlyWhileTheyAreDistinct() {
        String table = "Label," + EXPORT + "x,a,e1,b,e1\n,b,e2,a,e2\n";
        assertThat(read(table).topology().links()).extracting(Link::id).containsExactly("x", "b--a");
        assertThat(read(table + "x,a,e3,b,e3\n").topology().links())
                .extracting(Link::id)
                .containsExactly("a--b", "b--a", "a--b-2");
    }

    @ParameterizedTest
    @CsvSource({
        "Front 1,Front 2,Rear 1,Rear 2,u",
        "1,2,1,2,pp",
        "Port 1,Port 2,Port 1,Port 2,u",
        "01F,02F,01R,02R,",
        "Port 1,Port 2,Rear Splice,,u",
        "1,2,Trunk,,odf"
    })
    void anExportsPanelsAreFoundByTheirNames(String front1, String front2, String rear1, String rear2, String name) {
        String p = name == null ? "patch1" : name + "1";
        String q = name == null ? "patch2" : name + "2";
        String rows = Stream.of(
                        "a,eth1,P," + front1,
                        "P," + rear1 + ",Q," + rear1,
                        "b,eth1,P," + front2,
                        "Q," + front2 + ",d,eth1",
                        "Q," + front1 + ",c,eth1",
                        rear2 == null ? "" : "P," + rear2 + ",Q," + rear2)
                .filter(row -> !row.isEmpty())
                .map(row -> row.replaceAll("\\bP,", p + ",").replaceAll("\\bQ,", q + ",") + ",Elm,Elm\n")
                .collect(Collectors.joining());
        Loaded loaded = read(WITH_SITES + rows);
        assertThat(paths(loaded)).containsExactly("a eth1--c eth1", "b eth1--d eth1");
        assertThat(remarks(loaded, Remark.Kind.ASSUMED)).anyMatch(note -> note.contains("it is a patch panel"));
        assertThat(remarks(loaded, Remark.Kind.SUSPECT)).isEmpty();
    }

    @Test
    void weakSignsOfAPanelAreRefusedUntilATypeDecides() {
        assertThat(refusal(EXPORT + "a,eth1,pp1,\n")).contains("may be a patch panel");
        assertThat(refusal(EXPORT + "a,eth1,pp1,1\nb,eth1,pp1,2\n"))
                .contains("line 2", "\"pp1\"", "may be a patch panel", "side_a_type");
        assertThat(Inventories.links(read("side_b_type," + EXPORT + "dcim.interface,a,eth1,pp1,1\n,b,eth1,pp1,2\n")))
                .containsExactly("a--pp1", "b--pp1");
    }

    @Test
    void switchesAreNotTakenForPanels() {
        Loaded loaded =
                read(EXPORT + "a,eth1,hp1,1\nb,eth1,hp1,2\na,eth2,pp-7,Ethernet1\nb,rear-eth0,pp-7,Ethernet2\n");
        assertThat(Inventories.links(loaded)).containsExactly("a--hp1", "b--hp1", "a--pp-7", "b--pp-7");
        assertThat(refusal(EXPORT + "a,eth1,hp1,1\nb,eth1,hp1,1\n"))
                .contains("\"hp1\"", "Site A and Site B", "If it is a patch panel");
        assertThat(refusal(WITH_SITES + "a,eth1,sw,eth1,Elm,Elm\nb,eth1,sw,eth1,Elm,Elm\n"))
                .contains("tenants");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PSU1",
                "psu-a",
                "Power Supply 2",
                "Outlet 12",
                "con0",
                "Console (RJ45)",
                "PEM 0",
                "Serial Console"
            })
    void likelyPowerAndConsoleCablesAreRefusedUnlessTheyHaveAType(String port) {
        String table = "Type," + EXPORT + ",a,e1,b,e1\n%s,a," + port + ",c,1\n";
        assertThat(refusal(table.formatted("CAT6"))).contains("line 3", port, "likely power or console");
        assertThat(Inventories.links(read(table.formatted("Power")))).containsExactly("a--b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PowerEthernet1",
                "Ethernet1 (to console server)",
                "console-uplink",
                "Serial0/0/0",
                "conn1",
                "capsule0"
            })
    void interfacesWithSuchLettersAreRead(String port) {
        assertThat(paths(read(EXPORT + "a," + port + ",b,e1\n"))).containsExactly("a " + port + "--b e1");
    }

    @Test
    void aBreakoutHasOneLinkForEachDeviceAndPairsPortsOnlyInAnImport() {
        assertThat(paths(read(EXPORT + "s,e1,\"l2,l1\",\"e8,e9\"\ns,e2,l1,\"e1,e2\"\n")))
                .containsExactly("s e2--l1 e1,e2", "s e1--l1 null", "s e1--l2 null");
        assertThat(paths(read(IMPORT + "\ns,dcim.interface,e1,\"l2,l1\",dcim.interface,\"e8,e9\"\n")))
                .containsExactly("s e1--l1 e9", "s e1--l2 e8");
    }

    @Test
    void namesakesAreKeptApartOrRefused() {
        String table = WITH_SITES + "r,e1,sw,e1,Elm,Elm\nr,e2,sw,e1,Elm,\"Oak, North\"\n";
        assertThat(Inventories.links(read(table + "r,e3,\"x,sw\",\"e2,e2\",,\"Ash,Elm\"\n")))
                .containsExactly("r--sw@Elm", "r--sw@Oak, North", "r--sw@Elm", "r--x");
        assertThat(Inventories.links(read(table + "r,e3,\"x,sw\",\"e2,e2\",,\"Ash,Yew\"\n")))
                .contains("r--sw");
        assertThat(remarks(read(table + "r,e3,sw,e2,Elm,ELM\n"), Remark.Kind.SUSPECT))
                .singleElement()
                .asString()
                .contains("only in case");
        assertThat(refusal(table + "r,e3,sw,e2,Elm,\n")).contains("line 4", "does not say which");
        assertThat(remarks(read("Rack B," + EXPORT + "R1,r,e1,sw,e1\nR2,r,e2,sw,e2\n"), Remark.Kind.SUSPECT))
                .singleElement()
                .asString()
                .contains("two racks");
    }

    @Test
    void circuitsAreTracedInEveryVersionThatNamesThem() {
        assertThat(read(EXPORT
                                + "a,e1,,W1: Termination A\n,W1: Termination Z,,\"W,2: Termination A\"\n,\"W,2: Termination Z\",b,e1\n")
                        .topology()
                        .links())
                .extracting(Link::id, Link::circuits)
                .containsExactly(tuple("a--b", List.of("W1", "W,2")));
        assertThat(
                        read("Side A,Termination A,Side B,Termination B\na,e1,W1,Termination A: Elm\nW1,Termination Z: Oak,b,e1\n")
                                .topology()
                                .links())
                .extracting(Link::id, Link::circuits)
                .containsExactly(tuple("a--b", List.of("W1")));
        assertThat(remarks(
                        read(EXPORT + "a,e2,b,e2\na,e1,,Termination A: Elm\n,Termination Z: Oak,b,e1\n"),
                        Remark.Kind.SUSPECT))
                .singleElement()
                .asString()
                .contains("2 cables", "does not name");
    }

    @Test
    void aCableThatTwoExportsListCountsOnce() throws IOException {
        Files.writeString(folder.resolve("elm.csv"), "ID," + EXPORT + "1,a,e1,b,e1\n2,b,e2,c,e1\n");
        Files.writeString(
                folder.resolve("oak.tsv"), ("ID," + EXPORT + "2,b,e2,c,e1\n3,c,e2,d,e1\n").replace(',', '\t'));
        assertThat(Inventories.links(TopologyFiles.read(folder, Inventories.READING)))
                .containsExactly("a--b", "b--c", "c--d");
    }

    @Test
    void otherExportsAreRefusedWithWhatToExport() {
        assertThat(refusal("ID,Termination A,Termination B,Site A,Site B\n1,e1,e1,Elm,Oak\n"))
                .contains("Device A");
        assertThat(refusal("Name,Device,Cable,Connection\ne1,a,#1,e2\n"))
                .contains("export of interfaces", "export the cables");
    }

    @Test
    void damagedTablesAreReadOrRefused() {
        Inventories.assertSurvivesDamage(folder.resolve("import.csv"), TRUNK);
        Inventories.assertSurvivesDamage(folder.resolve("export.csv"), WITH_SITES + """
                a,eth1,pp1,1,Elm,Elm
                pp1,1,,W: Termination A,Elm,Elm
                ,W: Termination Z,"b,c","e1,e2",Oak,"Oak,Elm"
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"yes", "one-way"})
    void aCableOfALongerPathMustBeTwoWay(String word) {
        String table = IMPORT + """
                ,directed
                a,dcim.interface,e1,pp1,dcim.frontport,1,%s
                pp1,dcim.rearport,1,b,dcim.interface,e1,no
                """;
        assertThat(Inventories.refusal(folder.resolve("n.csv"), table.formatted(word)))
                .contains("line 2", "one-way cable");
        assertThat(Inventories.links(read(table.formatted("no")))).containsExactly("a--b");
    }
}
