package io.netrel.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.netrel.cli.Run;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import io.netrel.monitor.Ring;
import io.netrel.testing.Schemas;
import io.netrel.testing.networks.Cases;
import io.netrel.testing.networks.Inventories;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFilesTest {
    private static final Path EXAMPLES = Path.of("examples/formats");
    private static final double RING_UNRELIABILITY = (1 - 0.99 * 0.9995) * (1 - 0.999 * 0.98);

    /** Files that all describe the same ring, with its probabilities. */
    private static final List<String> COMPLETE_EXAMPLES = List.of(
            "ring.yaml",
            "ring.csv",
            "ring.tsv",
            "ring.edges",
            "ring-matrix.csv",
            "ring.graphml",
            "ring.gml",
            "ring-node-link.json",
            "ring.clab.yml");

    private static final List<String> EXAMPLES_WITHOUT_PROBABILITIES = List.of("ring-netbox.csv", "ring.sndlib");
    static final List<String> ALL_EXAMPLES = Stream.concat(
                    COMPLETE_EXAMPLES.stream(), EXAMPLES_WITHOUT_PROBABILITIES.stream())
            .toList();

    @TempDir
    Path folder;

    private static Run eval(Path file, Object... flags) {
        return Run.netrel(Stream.concat(Stream.of("eval", file, "--format", "json"), Stream.of(flags))
                .toArray());
    }

    private static double unreliability(Run run) {
        return Json.parse(run.succeeded()).at("/results/0/unreliability").asDouble();
    }

    private void assertIsTheRing(String name, byte[] content, Object... flags) throws IOException {
        Object[] all = Stream.concat(
                        Stream.of("--terminals", "Aden,Cairo", "--terminals", "Aden,Düzce"), Stream.of(flags))
                .toArray();
        Cases.assertMatches(
                name, unreliability(eval(Files.write(folder.resolve(name), content), all)), RING_UNRELIABILITY);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"BASRA", "Basra.", "Ｂａｓｒａ"})
    void namesThatLookAlikeStaySeparateAndAreNoted(String misspelt) throws IOException {
        Run run = eval(write("n.csv", "from,to,probability\nAden,Basra,0.5\nAden," + misspelt + ",0.5\n"));
        assertThat(unreliability(run)).isEqualTo(0.75);
        assertThat(run.err()).contains('"' + misspelt + '"', "\"Basra\"", "are separate nodes");
    }

    @ParameterizedTest
    @FieldSource("COMPLETE_EXAMPLES")
    void eachFormatIsRecognisedByItsContentHoweverItWasSaved(String example) throws IOException {
        String text = Files.readString(EXAMPLES.resolve(example));
        assertIsTheRing(example, text.getBytes(UTF_8));
        assertIsTheRing("export.txt", text.getBytes(UTF_8));
        assertIsTheRing(example, ("\uFEFF" + text.replace("\n", " \r\n\r\n")).getBytes(UTF_8));
        assertIsTheRing(example, ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE));
        assertIsTheRing(example, text.getBytes(StandardCharsets.UTF_16BE));
        assertIsTheRing(example, text.getBytes(Charset.forName("windows-1252")));
    }

    @ParameterizedTest
    @FieldSource("EXAMPLES_WITHOUT_PROBABILITIES")
    void aSecondFileAddsWhatAnInventoryLacks(String example) {
        Cases.assertMatches(
                example,
                unreliability(eval(EXAMPLES.resolve(example), "--targets", EXAMPLES.resolve("extra.yaml"))),
                0.0001 + 0.9999 * RING_UNRELIABILITY);
        assertThat(eval(EXAMPLES.resolve(example)).err()).contains(example + ", line", "--probability");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From;To;Availability\nAden;Basra;0,99\nBasra;Cairo;0,9995\nCairo;Düzce;0,999\nDüzce;Aden;0,98",
                "sep=|\nFROM|TO|RELIABILITY\nAden|Basra|99 %\nBasra|Cairo|99.95 %\nCairo|Düzce|99.9%\nDüzce|Aden|0.98",
                "Links of 1 March,,\n,,\n source , Target ,Availability (%)\n Aden , Basra ,99\n,,\nBasra,Cairo,\"99,95\"\nCairo,Düzce,\"99,9\"\nDüzce,Aden,98\n",
                "a end,z end,unavailability\nAden,Basra,1E-2\nBasra,Cairo,5.00E-04\nCairo,Düzce,0.001\nDüzce,Aden,2%"
            })
    void readsTablesAsPeopleTypeThem(String table) throws IOException {
        assertIsTheRing("links.csv", table.getBytes(UTF_8));
    }

    @Test
    void readsAWorkbookAndColumnsWithOtherTitles() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet("Links");
            sheet.value(0, 0, "Our backbone");
            List<String> lines = Files.readAllLines(EXAMPLES.resolve("ring.edges"));
            List<String> titles = List.of("Von", "Nach", "Verfügbarkeit");
            IntStream.range(0, 3).forEach(column -> sheet.value(2, column, titles.get(column)));
            for (int row = 1; row < lines.size(); row++) {
                String[] cells = lines.get(row).split(" ", -1);
                sheet.value(row + 2, 0, cells[0]);
                sheet.value(row + 2, 1, cells[1]);
                sheet.value(row + 2, 2, new BigDecimal(cells[2]));
                sheet.style(row + 2, 2).format("0.00%").set();
            }
        }
        assertIsTheRing(
                "links.xlsx",
                bytes.toByteArray(),
                "--column",
                "from=Von",
                "--column",
                "to=Nach",
                "--column",
                "probability=Verfügbarkeit");
    }

    @Test
    void aMatrixHasLayersOneWayEntriesAndFailingNodes() throws IOException {
        Path matrix = write(
                "m.txt", "1 0.9 0 0\n0 0.5 0.8 0\n0 0.8 1 1\n0 0 1 1\n\n0 0 0 0\n0 0 0.5 0\n0 0.5 0 0\n0 0 0 0\n");
        Cases.assertMatches("forth", unreliability(eval(matrix, "--terminals", "1,4")), 1 - 0.9 * 0.5 * 0.9);
        assertThat(unreliability(eval(matrix, "--terminals", "4,1"))).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 0.9 0.8~0.9 1 0.5~0.8 0.5 1                | 1 2 3
        a,b,c~1,0.9,0.8~0.9,1,0.5~0.8,0.5,1          | a b c
        ,A,B,C~a,1,0.9,0.8~b,0.9,1,0.5~c,0.8,0.5,1   | A B C
        0,1,2,3~1,1,0.9,0.8~2,0.9,1,0.5~3,0.8,0.5,1  | 1 2 3
        """)
    void aMatrixHasNamesOnBothSidesAboveOrNowhere(String text, String names) throws IOException {
        Path file = write("m.csv", text.replace('~', '\n'));
        assertThat(TopologyFiles.read(file, Reading.PLAIN).topology().nodes())
                .map(Node::id)
                .containsExactly(names.split(" "));
        Cases.assertMatches(text, unreliability(eval(file)), 1 - (0.72 + 0.45 + 0.4 - 2 * 0.36));
    }

    @Test
    void aSymmetricMatrixDoesNotTakeItsFirstRowForNames() throws IOException {
        assertIsTheRing(
                "m.csv",
                "Aden,Basra,Cairo,Düzce\n1,0.99,0,0.98\n0.99,1,0.9995,0\n0,0.9995,1,0.999\n0.98,0,0.999,1"
                        .getBytes(UTF_8));
        Path distances = write("km.txt", "0 10 25 40\n10 0 20 35\n25 20 0 30\n40 35 30 0\n");
        assertThat(Run.netrel("design", "backbone", distances).succeeded()).contains("3 links, 60.0 km");
    }

    @Test
    void aStrayByteInUtf8IsRefusedWithItsLine() throws IOException {
        Path file = write("n.csv", "from,to,p\nDüzce,Çorum,0.9\nDüzce,X");
        Files.write(file, new byte[] {(byte) 0xEB, ',', '1'}, StandardOpenOption.APPEND);
        assertThat(eval(file).failedWith(2)).contains("n.csv, line 3", "not UTF-8");
    }

    @Test
    void aRemarkThatNamesTheColumnsIsTheHeaderAndAnUndeclaredNodeGetsANote() throws IOException {
        assertThat(unreliability(eval(write(
                        "n.txt", "# Links from x to y\n# from to failure_probability\nx y 0.25 # the only one\n"))))
                .isEqualTo(0.25);
        assertThat(eval(write("n.gml", "graph [ node [ id 1 ] edge [ source 1 target 2 probability 1 ] ]"))
                        .err())
                .contains("\"2\" is not declared");
    }

    @Test
    void aFileWhoseLinksAreAllLeftOutSaysWhy() throws IOException {
        assertThat(eval(write("n.csv", "from,to,status\na,b,planned\nb,c,planned\n"))
                        .failedWith(2))
                .contains("no links", "lines 2, 3: left out 2 links", "planned");
    }

    @Test
    void anUnknownEncodingInAnXmlDeclarationIsRefusedWithTheFile() throws IOException {
        Path file = Files.write(
                folder.resolve("n.xml"),
                "<?xml version='1.0' encoding='U'?><a>ü</a>".getBytes(StandardCharsets.ISO_8859_1));
        assertThat(eval(file).failedWith(2)).contains("n.xml", "unknown encoding");
    }

    @Test
    void yamlIdsStayText() throws IOException {
        Path file =
                write("n.yaml", "links: [{from: no, to: 010, probability: 1}, {from: 1e3, to: 10, probability: 0}]");
        assertThat(TopologyFiles.read(file, Reading.PLAIN).topology().nodes())
                .map(Node::id)
                .containsExactly("no", "010", "1e3", "10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n.csv  | from,to,availability~a,b,0.9~b,c,99.9             | line 3 | write 99.9%
            n.csv  | from,to,availability~a,b,0.9,oops                  | line 2 | 4 cells
            n.tsv  | from\tto\tmtbf\tmttr~a\tb\t19.990\t8               | line 2 | decimal or a thousands mark
            n.csv  | A end,Far side,availability,km~a,b,0.9,7           | line 1 | --column to=TITLE
            n.yaml | links:~- {from: a, to: b, probabilty: 0.9}         | line 2 | did you mean "probability"
            n.yaml | links:~- {from: a, to: b, probability: 1.1}        | line 2 | between 0 and 1
            n.yaml | links:~- from: a~  to: b~  probability: .nan       | line 4 | must be a number
            n.yaml | links: [~{from: a                                  | line 2 | YAML
            n.json | {"links": [~{"from": "a" "to"}]}                   | line 2 | JSON
            n.yaml | links: [{from: aden, to: b, probability: 1}]~targets: [{id: t, terminals: [adn, b]}] | line 2 | did you mean "aden"
            n.yaml | nodes: [{id: a, name: X}, {id: b, name: X}]~targets: [{id: t, terminals: [X, b]}]    | line 2 | names 2 nodes; use an id
            n.gml  | graph [~node [ id 1 ]~edge [ source 1 probability 1 ] ] | line 3 | is missing
            """)
    void badInputGetsOneLineWithThePlaceAndTheCause(String name, String text, String location, String cause)
            throws IOException {
        assertThat(eval(write(name, text.replace('~', '\n'))).failedWith(2)).contains(name + ", " + location, cause);
    }

    @Test
    void refusesMissingFilesEntitiesAndAliasBombs() throws IOException {
        assertThat(eval(folder.resolve("none.yaml")).failedWith(2)).endsWith("none.yaml: no such file");
        Path secret = write("secret", "s3cret");
        String entity = Files.readString(EXAMPLES.resolve("ring.graphml"))
                .replace("<graphml ", "<!DOCTYPE graphml [<!ENTITY x SYSTEM \"" + secret.toUri() + "\">]><graphml ")
                .replace("Aden", "&x;");
        assertThat(eval(write("n.graphml", entity)).failedWith(2))
                .containsIgnoringCase("entit")
                .doesNotContain("s3cret");
        String bomb = IntStream.range(1, 30)
                .mapToObj(i -> "- &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(9) + "x]")
                .collect(joining("\n", "links:\n- &a0 [x]\n", ""));
        assertThat(eval(write("n.yaml", bomb)).failedWith(2)).contains("alias");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gephi.gexf", "sndlib.xml", "yed-plain-lines.graphml"})
    void anExternalDocumentTypeIsNotReadAndItsEntitiesAreRefused(String sample) throws IOException {
        Path type = write("type.dtd", "<!ENTITY x 's3cret'>");
        String text = Files.readString(Inventories.FOLDER.resolve(sample))
                .replaceFirst("\\?>", "?><!DOCTYPE any SYSTEM \"" + type.toUri() + "\">");

        assertThat(Inventories.read(folder.resolve(sample), text).topology())
                .isEqualTo(Inventories.sample(sample).topology());
        assertThat(Inventories.refusal(folder.resolve(sample), text.replace("Corvale", "&x;")))
                .contains("entity", "line")
                .doesNotContain("s3cret");
    }

    @Test
    void convertedFilesReadBackAsTheSameTopology() {
        Stream.of(
                        Path.of("examples/backbone.yaml"),
                        Cases.PUBLISHED.resolve("fire-detector.json"),
                        Cases.PUBLISHED.resolve("mixed-mesh.json"))
                .forEach(original -> {
                    for (String format : List.of("yaml", "json", "graphml")) {
                        Path converted = folder.resolve("converted." + format);
                        Run.netrel("convert", original, "-o", converted).succeeded();
                        assertThat(TopologyFiles.read(converted, Reading.PLAIN).topology())
                                .isEqualTo(TopologyFiles.read(original, Reading.PLAIN)
                                        .topology());
                    }
                    Schemas.assertValid(
                            "topology",
                            Json.parse(Run.netrel("convert", original, "--to", "json")
                                    .succeeded()));
                });
        assertThat(Run.netrel("convert", EXAMPLES.resolve("ring.csv"), "--to", "dot")
                        .succeeded())
                .contains("\"Cairo\"", "\"Düzce\"");
    }

    @Test
    void theExamplesFitTheSchemaAndAMisspeltFieldDoesNot() throws IOException {
        ObjectMapper yaml = new com.fasterxml.jackson.dataformat.yaml.YAMLMapper();
        for (String file : List.of(
                "backbone.yaml",
                "formats/ring.yaml",
                "formats/extra.yaml",
                "iraq/cities.yaml",
                "telemetry/fabric.yaml")) {
            Schemas.assertValid(
                    "topology", yaml.readTree(Path.of("examples", file).toFile()));
        }
        Schemas.assertValid("topology", yaml.readTree("inventory: [{file: a.json, host: core1}, b.json]"));
        assertThat(Schemas.faults("topology", yaml.readTree("inventory: [{file: a.json, hots: core1}]")))
                .isNotEmpty();
        assertThat(Schemas.faults("topology", yaml.readTree("links: [{from: a, to: b, probabilty: 1}]")))
                .isNotEmpty();
    }

    @Test
    void namesStayTextInTablesCsvAndConvertedFiles() throws IOException {
        Topology awkward = Ring.allCalled("=cmd|' /C calc'!A0 \"<b>&\n\u202e");
        Path file = write("n.json", TopologyJson.write(awkward).toString());
        assertThat(Run.netrel("eval", file).succeeded()).hasLineCount(2).doesNotContain("\u202e");
        assertThat(Run.netrel("eval", file, "--format", "csv").succeeded())
                .hasLineCount(2)
                .contains("\n\"'=cmd")
                .doesNotContain("\"=cmd");
        for (String name : List.of("out.yaml", "out.graphml")) {
            Run.netrel("convert", file, "-o", folder.resolve(name)).succeeded();
            assertThat(TopologyFiles.read(folder.resolve(name), Reading.PLAIN).topology())
                    .isEqualTo(awkward);
        }
    }

    @ParameterizedTest
    @FieldSource("ALL_EXAMPLES")
    @Tag("slow")
    void aDamagedFileIsReadOrRefusedWithItsName(String example) throws IOException {
        Inventories.assertSurvivesDamage(folder.resolve(example), Files.readString(EXAMPLES.resolve(example)));
    }
}
