package io.netrel.cli.check;

import static io.netrel.cli.check.Checks.check;
import static io.netrel.cli.check.Checks.findings;
import static io.netrel.cli.check.Checks.json;
import static io.netrel.cli.check.Checks.labels;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.cli.check.finding.Finding;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    private static final String RING = "{from: a, to: b}, {from: b, to: c}, {from: c, to: a}";

    @TempDir
    Path folder;

    private Path yaml(String text) {
        return Checks.write(folder.resolve("net.yaml"), text);
    }

    private Path csv(String text) {
        return Checks.write(folder.resolve("net.csv"), text);
    }

    @Test
    void aCleanFilePassesWithoutProbabilitiesAndItsNotesArePrintedOnce() {
        Path file = csv("from,to,status\na,b,up\nb,c,up\nc,a,up\nc,d,up\na,d,planned\n");
        Run run = check(file, "--strict");
        assertThat(run.succeeded().lines())
                .startsWith("Network      net", "Format       table", "Files        " + file, "Nodes        4")
                .contains("Links        4 (0 one-way, 4 with no probability)")
                .contains("  worst first: link \"c--d\" (cuts off 1 node), node \"c\" (cuts off 1 node)")
                .endsWith("Nothing looks wrong.");
        assertThat(run.out()).containsOnlyOnce("planned").contains("a probability for 4 links");
        assertThat(run.err()).isEmpty();

        JsonNode report = json(file);
        assertThat(report.path("ok").asBoolean()).isTrue();
        assertThat(report.path("links_without_probability").asInt()).isEqualTo(4);
        assertThat(report.at("/notes/0/kind").asText()).isEqualTo("skipped");
        assertThat(report.at("/as_built/0/default").asBoolean()).isTrue();
        assertThat(report.toString()).doesNotContain("hazard", "reliability");
        assertThat(check(file, "--format", "csv").succeeded()).contains("count,links,4,", "note,skipped,1,");
    }

    @Test
    void onlyStrictTurnsFindingsIntoAFailure() {
        Path file = yaml("links: [" + RING + ", {from: x, to: y}]");
        assertThat(check(file).succeeded()).contains("1 thing looks wrong:\n  island: no link joins an island of 2");
        assertThat(check(file, "--strict").status()).isEqualTo(1);
        assertThat(check(file, "--strict", "--format", "json").failedWith(1)).isEqualTo("netrel: 1 thing looks wrong");
        assertThat(check(folder.resolve("none.csv")).failedWith(2)).contains("none.csv");
        assertThat(check(file, "--terminals", "a,q").failedWith(2)).contains("there is no node \"q\"");
        assertThat(check(file, "--demand", "1").failedWith(2)).contains("only a two-terminal target");
    }

    @Test
    void itFindsIslandsLoneNodesLoopsAndWhatIsDown() {
        Path file = yaml("nodes: [{id: z}]\nlinks: [" + RING
                + ", {from: x, to: y, state: down}, {from: a, to: a}, {from: a, to: b, probability: 0}]");
        assertThat(findings(json(file)))
                .containsExactly("island node:x node:y", "lone-nodes node:z", "self-loops a--a", "down x--y a--b-2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id: core1                       | id: CORE1                             | true
            id: core1                       | id: Core1.example.net.                | true
            id: core1.ams                   | id: core1.ams.example.net             | true
            id: n1, name: Core1             | id: n2, aliases: [core1.example.net]  | true
            id: core1                       | id: core1.x.net, aliases: [core1]     | true
            id: a.x.net                     | id: a.y.net                           | false
            id: a.x.net, aliases: [a]       | id: a.y.net, aliases: [a]             | false
            id: n1, name: sw1               | id: n2, name: sw1                     | false
            id: core1, name: CORE1.x.net    | id: core2                             | false
            id: 10.0.0                      | id: 10.0.0.1                          | false
            id: "2001:db8::a"               | id: "2001:DB8::A"                     | false
            id: r1                          | id: r1.2                              | false
            id: St                          | id: St. Louis                         | false
            """)
    void namesAreSimilarIfTheyDifferOnlyInCaseOrDomain(String one, String other, boolean areSimilar) {
        JsonNode report = json(yaml("nodes: [{" + one + "}, {" + other + "}]"));
        assertThat(findings(report))
                .filteredOn(finding -> finding.startsWith("similar-names"))
                .hasSize(areSimilar ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a b - -                 | b a - -                   | mirrored-links 1 2
            a b e1 e2               | b a E2 e1                 | mirrored-links 1 2
            a b e1 e2               | a b e1 e2                 | mirrored-links 1 2
            a b e1 -                | b a e2 -                  | mirrored-links 1 2
            a b e1 e2               | b a - -                   | mirrored-links 1 2
            a b - -                 | a b - -                   |
            a b e1 e2               | b a e3 e4                 |
            a b - - circuits:[x]    | b a - - circuits:[y]      |
            a b e1 e2               | a c e1 e2                 | port-reused 1 2
            a b e1 e2               | b a e3 e1                 | port-reused 1 2
            a b e1 e2 risk_groups:[g] | a c e1 e2 risk_groups:[g] |
            a b e1 e2 directed:true | b a e2 e1 directed:true   |
            a b e1 e2 directed:true | a c e1 e2 directed:true   | port-reused 1 2
            """)
    void aCableThatIsListedTwiceAndAPortWithTwoAreEachReportedOnce(String first, String second, String expected) {
        Path file = yaml("risk_groups: [{id: g, probability: 1}]\nlinks: [{from: a, to: hub}, " + link(1, first) + ", "
                + link(2, second) + "]");
        assertThat(findings(json(file))).isEqualTo(expected == null ? List.of() : List.of(expected));
    }

    private static String link(int id, String row) {
        String[] cells = row.replace("-", "''").split(" ", -1);
        return "{id: %d, from: %s, to: %s, from_interface: %s, to_interface: %s%s}"
                .formatted(
                        id,
                        cells[0],
                        cells[1],
                        cells[2],
                        cells[3],
                        cells.length > 4 ? ", " + cells[4].replace(":", ": ") : "");
    }

    /** Each case has the reader's words, so that it fails if the reader no longer has that doubt. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            are separate nodes; spell   | from,to core1,b b,CORE1                        | similar-names node:CORE1 node:core1
            they are separate nodes     | NEIGHBOURS a,e1,b,e1 b,e2,a.x,e2 b,e3,a.y,e2   | similar-names node:a node:a.x node:a.y
            mirrors another             | from,to a,b b,a b,c c,b                        | mirrored-links a--b b--a, mirrored-links b--c c--b
            same ports but other values | CABLES,length_km a,e1,b,e2,5 a,e1,b,e2,7       | mirrored-links a--b a--b-2
            same ports but another id   | CABLES,id b,e2,a,e1,x b,e2,a,e1,y              | mirrored-links x y
            has several neighbours      | NEIGHBOURS,length_km a,e1,b,e1,5 a,e1,c,e1,7   | port-reused a--b a--c
            has several neighbours      | NEIGHBOURS a,e1,b,e1 a,e1,c,e1                 | suspect
            every link is one-way       | 0,0.9,0 0,0,0.9 0,0,0                          | all-one-way
            """)
    void whatAReaderHasNoticedTooIsReportedOnce(String doubt, String rows, String expected) {
        Path file = csv(rows.replace("NEIGHBOURS", "local_device,local_port,remote_device,remote_port")
                .replace("CABLES", "from,from_interface,to,to_interface")
                .replace(' ', '\n'));
        assertThat(TopologyFiles.load(file.toString(), Reading.PLAIN, true).remarks())
                .filteredOn(remark -> remark.kind() == Remark.Kind.SUSPECT)
                .singleElement()
                .satisfies(remark -> assertThat(remark.text()).contains(doubt));
        assertThat(String.join(", ", findings(json(file)))).isEqualTo(expected);
    }

    @Test
    void oneWayLinksGetNoDefaultTarget() {
        assertThat(json(csv("0,0.9\n0,0\n")).at("/needs/0").asText())
                .startsWith("a target, since some links are one-way");
    }

    @Test
    void aReadersOwnDoubtIsAFinding() {
        Path file = Checks.write(folder.resolve("net.graphml"), """
                <graphml><graph edgedefault="undirected"><node id="a"/><edge source="a" target="b"/></graph></graphml>
                """);
        assertThat(findings(json(file))).containsExactly("suspect");
        assertThat(check(file).succeeded()).containsOnlyOnce("is not declared");
    }

    @Test
    void eachStatedTargetIsCheckedAsBuilt() {
        Path file = yaml("""
                risk_groups: [{id: panel, failure_probability: 0}]
                links:
                  - {from: a, to: b, capacity: 10, risk_groups: [panel]}
                  - {from: a, to: b, capacity: 10, risk_groups: [panel]}
                  - {from: b, to: c, capacity: 10}
                  - {from: b, to: c, capacity: 10}
                  - {id: down, from: c, to: d, capacity: 10, directed: true}
                targets:
                  - {id: safe, terminals: [b, c]}
                  - {id: shared, terminals: [a, c]}
                  - {id: upstream, terminals: [d, a]}
                  - {id: full, terminals: [b, c], demand: 15}
                  - {id: too-much, terminals: [b, c], demand: 21}
                """);
        JsonNode report = json(file);
        assertThat(findings(report))
                .containsExactly(
                        "disconnected node:a",
                        "disconnected",
                        "single-point-of-failure node:b risk_group:panel",
                        "single-point-of-failure b--c b--c-2");
        assertThat(labels(report.at("/as_built/0/single_points_of_failure"))).isEmpty();
        assertThat(check(file).succeeded())
                .contains("target \"upstream\" is disconnected: no working path leads from \"d\" to \"a\"")
                .contains("target \"too-much\" is disconnected: the links cannot carry its demand of 21")
                .containsPattern("safe +two-terminal +no single point of failure");
        assertThat(check(file, "--strict", "--target", "safe").status()).isZero();
    }

    @Test
    void longListsAreShortenedOnlyInTextAndNamesStayText() {
        String islands = IntStream.range(0, 30)
                .mapToObj(i -> ", {from: \"x\\e[2J" + i + "\", to: y" + i + "}")
                .collect(Collectors.joining());
        Path file = yaml("network: \"n\\e\"\nlinks: [" + RING + islands + "]");
        assertThat(check(file).succeeded())
                .contains("30 things look wrong", "island: and 25 more (--full lists them)", "x\\u001b[2J0")
                .doesNotContain("\u001b", "y29");
        assertThat(check(file, "--full").succeeded()).contains("y29").doesNotContain("--full");
        assertThat(findings(json(file))).hasSize(30);
    }

    @Test
    void theSchemaAndTheManualNameEveryKindOfFinding() throws IOException {
        List<String> kinds =
                Stream.of(Finding.Kind.values()).map(Object::toString).toList();
        JsonNode schema = Json.parse(Files.readString(Path.of("docs/schemas/check.schema.json")));
        assertThat(schema.at("/properties/findings/items/properties/kind/enum")).isEqualTo(Json.texts(kinds));
        assertThat(Files.readString(Path.of("docs/check.md")))
                .contains(kinds.stream().map(kind -> "`" + kind + "`").toList());
    }
}
