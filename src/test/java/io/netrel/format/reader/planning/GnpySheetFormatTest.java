package io.netrel.format.reader.planning;

import static io.netrel.testing.networks.Inventories.assertSurvivesDamage;
import static io.netrel.testing.networks.Inventories.links;
import static io.netrel.testing.networks.Inventories.read;
import static io.netrel.testing.networks.Inventories.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.TopologyFiles;
import io.netrel.model.Coordinates;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.testing.networks.Inventories;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GnpySheetFormatTest {
    private static final String LINK_TITLES = """
            ,,east cable (from a to z),,,west cable (from z to a),,
            Node A,Node Z,Distance (km),lineic att,Cable id,Distance (km),lineic att,Cable id
            """;
    private static final String LINKS = LINK_TITLES + """
            c,hut,30.5,0.2,K1,31,,
            b,a,,0.2,K2,10,,
            splice,hut,20,0.2,K3,,,
            a,splice,40,0.2,K4,,,
            b,c,,0.2,K5,,,K4
            """;
    private static final String NODES = """
            City,State,Country,Region,Latitude,Longitude,Type
            a,,,,50.5,10,ROADM
            b,,,,,,roadm
            c,,,,,,ROADM
            hut,,,,51,11,ILA
            splice,,,,,,FUSED
            """;

    @TempDir
    Path folder;

    private Loaded readFolder(String nodes, String links) throws IOException {
        Files.writeString(folder.resolve("Nodes.csv"), nodes);
        Files.writeString(folder.resolve("Links.csv"), links);
        return TopologyFiles.read(folder, Inventories.READING);
    }

    private Loaded readLinks(String text) {
        return read(folder.resolve("links.csv"), text);
    }

    private static void assertIsTheTriangle(Loaded loaded) {
        assertThat(loaded.topology().links())
                .extracting(Link::id, Link::lengthKm, Link::riskGroups)
                .containsExactly(
                        tuple("b--a", 10.0, List.of()),
                        tuple("b--c", null, List.of("cable:K4")),
                        tuple("a--c", 90.5, List.of("cable:K4")));
        assertThat(loaded.topology().nodes())
                .extracting(Node::id, Node::coordinates)
                .containsExactly(tuple("a", new Coordinates(50.5, 10)), tuple("b", null), tuple("c", null));
        assertThat(loaded.remarks()).extracting(Remark::kind).doesNotContain(Remark.Kind.SUSPECT);
        assertThat(loaded.notes()).anyMatch(note -> note.contains("merged 2 sites"));
    }

    @Test
    void spansThroughAmplifiersAndSplicesAreOneLink() throws IOException {
        Files.writeString(folder.resolve("Eqpt.csv"), "Node A,Node Z,amp type,amp gain\na,b,low,17\n");
        assertIsTheTriangle(readFolder(NODES, LINKS));
    }

    @Test
    void aWorkbookGivesTheSameNetwork() throws IOException {
        Path file = folder.resolve("net.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook workbook = new Workbook(out, "test", "1.0")) {
            addSheet(workbook, "Eqpt", "Node A,Node Z,amp type\na,b,low");
            addSheet(workbook, "Nodes", NODES);
            addSheet(workbook, "Links", LINKS);
        }
        Loaded loaded = TopologyFiles.read(file, Inventories.READING);
        assertIsTheTriangle(loaded);
        assertThat(loaded.notes()).anyMatch(note -> note.contains("not using the sheets \"Eqpt\""));
    }

    private static void addSheet(Workbook workbook, String name, String csv) {
        Worksheet sheet = workbook.newWorksheet(name);
        List<String> lines = csv.lines().toList();
        for (int row = 0; row < lines.size(); row++) {
            String[] cells = lines.get(row).split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                sheet.value(row + 3, column, cells[column]);
            }
        }
    }

    @Test
    void aSiteWithNoTypeIsAnAmplifierOnlyIfItHasTwoLinks() throws IOException {
        String untyped = NODES.replace("ILA", "");
        assertIsTheTriangle(readFolder(untyped, LINKS));
        assertThat(links(readFolder(untyped, LINKS + "hut,b,5\n")))
                .containsExactly("c--hut", "b--a", "b--c", "hut--b", "a--hut");
    }

    @Test
    void withLinksAloneEverySiteIsANode() {
        Loaded loaded = readLinks(LINKS);
        assertThat(links(loaded)).containsExactly("c--hut", "b--a", "splice--hut", "a--splice", "b--c");
        assertThat(loaded.notes()).anyMatch(note -> note.contains("5 sites") && note.contains("the sheet Nodes"));
    }

    @Test
    void aRepeatedRowIsParallelOnlyWithAnotherCableId() {
        assertThat(links(readLinks(LINK_TITLES + "a,b,1,,K1\nb,a,1,,K2\n"))).containsExactly("a--b", "b--a");
        Loaded repeated = readLinks(LINK_TITLES + "a,b,1\nb,a,1\n");
        assertThat(links(repeated)).containsExactly("a--b");
        assertThat(repeated.remarks()).singleElement().returns(Remark.Kind.SUSPECT, Remark::kind);
    }

    @Test
    void spansWithFiguresOfTheirOwnStaySeparate() throws IOException {
        String links = "Node A,Node Z,lineic att,Availability,Status\na,hut,,0.5,up\nhut,b,,0.25,\nb,c,,0.5,planned\n";
        Loaded loaded = readFolder(NODES.replaceFirst("(?s)\nc,.*", "\nhut,,,,,,ILA"), links);
        assertThat(links(loaded)).containsExactly("a--hut", "hut--b");
        assertThat(loaded.topology().links()).extracting(Link::failureModel).doesNotHaveDuplicates();
    }

    @Test
    void aMappingOfTheLengthMakesItAPlainTable() throws IOException {
        Path file = Files.writeString(folder.resolve("links.csv"), LINKS);
        Reading reading = new Reading(null, "0.9", null, null, null, null, Map.of("length_km", ""), false);
        assertThat(TopologyFiles.read(file, reading).format()).isEqualTo("table");
    }

    @Test
    void sitesThatCannotBeTypedAreRefused() {
        assertThatThrownBy(() -> readFolder(NODES, LINKS + "splice,b,5\n"))
                .hasMessageContainingAll("Nodes.csv, line 6", "FUSED site \"splice\" has 3 links");
        assertThatThrownBy(() -> readFolder(NODES + "a\n", LINKS)).hasMessageContaining("the city \"a\" twice");
        assertThatThrownBy(() -> readFolder(NODES.replaceAll("(?i)roadm", ""), LINKS))
                .hasMessageContaining("no site is a ROADM");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                NODES,
                "Node A,Node Z,amp type,att_in\na,b,low,0\n",
                "route id,Source,Destination,TRX type\n1,a,b,Voyager\n"
            })
    void theOtherSheetsAreNotLinks(String sheet) {
        assertThat(refusal(folder.resolve("sheet.csv"), sheet)).contains("GNPy's sheet of", "Nodes and Links");
    }

    @Test
    void damageGivesAClearError() {
        assertSurvivesDamage(folder.resolve("links.csv"), LINKS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml"})
    void aWorkbookWithADamagedSheetIsReadOrRefused(String sheet) throws IOException {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(Inventories.FOLDER.resolve("gnpy.xlsx")))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                parts.put(entry.getName(), zip.readAllBytes());
            }
        }
        Inventories.assertSurvivesDamage(
                folder.resolve("n.xlsx"), new String(parts.get(sheet), StandardCharsets.UTF_8), damaged -> {
                    parts.put(sheet, damaged);
                    return zip(parts);
                });
    }

    private static byte[] zip(Map<String, byte[]> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
