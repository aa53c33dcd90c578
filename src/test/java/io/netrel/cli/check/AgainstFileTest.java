package io.netrel.cli.check;

import static io.netrel.cli.check.Checks.changes;
import static io.netrel.cli.check.Checks.check;
import static io.netrel.cli.check.Checks.findings;
import static io.netrel.cli.check.Checks.json;
import static io.netrel.cli.check.Checks.labels;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.TopologyJson;
import io.netrel.testing.networks.ShapedNetworks;
import io.netrel.testing.programs.NetBoxStandIn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgainstFileTest {
    private static final String LINE = "links: [{from: a, to: b}, {from: b, to: c}";
    private static final String RING = LINE + ", {from: c, to: a}";
    private static final String TARGET = "\ntargets: [{id: t, terminals: [a, c], objective: 0.95}]";

    @TempDir
    Path folder;

    private Object[] args(String old, String edited, Object... flags) {
        return Stream.concat(Stream.of(write("new", edited), "--against", write("old", old)), Stream.of(flags))
                .toArray();
    }

    private Path write(String name, String text) {
        return Checks.write(folder.resolve(name + (text.contains("[") ? ".yaml" : ".csv")), text);
    }

    private JsonNode compare(String old, String edited, Object... flags) {
        return json(args(old, edited, flags));
    }

    @Test
    void aRemovedLinkShowsInTheFigureTheSinglePointsAndTheObjective() {
        Object[] args = args(RING + "]" + TARGET, LINE + "]" + TARGET, "--probability", "0.9");
        JsonNode report = json(args);
        JsonNode effect = report.at("/against/effects/0");
        assertThat(changes(report)).containsExactly("removed link c--a: c - a");
        assertThat(effect.at("/before/unreliability").asDouble()).isCloseTo(0.1 * 0.19, within(1e-12));
        assertThat(effect.at("/after/unreliability").asDouble()).isCloseTo(0.19, within(1e-12));
        assertThat(effect.path("newly_misses_objective").asBoolean()).isTrue();
        assertThat(labels(effect.path("new_single_points_of_failure"))).isEqualTo("a--b b--c node:b");
        assertThat(findings(report)).containsExactly("objective-missed", "single-point-of-failure a--b b--c node:b");
        assertThat(check(args).succeeded())
                .contains("(netrel): 1 link removed")
                .containsPattern("t +1.9000e-02 +1.9000e-01 +worse; newly misses its objective; new single points");

        JsonNode repaired = compare(LINE + "]" + TARGET, RING + "]" + TARGET, "--probability", "0.9");
        assertThat(labels(repaired.at("/against/effects/0/removed_single_points_of_failure")))
                .isEqualTo("a--b b--c node:b");
        assertThat(findings(repaired)).isEmpty();
    }

    @Test
    void withoutProbabilitiesThereIsNoFigureButTheRestIsTold() {
        Object[] args = args(LINE + "]" + TARGET, "links: [{from: a, to: b}, {from: c, to: b, state: down}]" + TARGET);
        JsonNode report = json(args);
        assertThat(report.at("/against/effects/0/newly_disconnected").asBoolean())
                .isTrue();
        assertThat(report.toString()).doesNotContain("reliability", "hazard");
        assertThat(check(args).succeeded())
                .containsPattern("t +- +disconnected +newly disconnected")
                .contains("No figure before the edit: 2 links have no probability");
        assertThat(changes(compare(LINE + "]", "defaults: {probability: 0.9}\n" + LINE + "]")))
                .containsExactly(
                        "changed link a--b: probability none -> 0.9", "changed link b--c: probability none -> 0.9");
    }

    @Test
    void boundsAreNeverShownAsExact() {
        String grid = TopologyJson.write(ShapedNetworks.grid(4, 4, 0.1)).toString();
        assertThat(compare(grid, grid, "--budget", 1).at("/against/effects/0/after/exact"))
                .hasToString("false");
        assertThat(check(args(grid, grid, "--budget", 1)).succeeded())
                .contains("no difference")
                .containsPattern("all +\\S+ to \\S+ +\\S+ to \\S+");
        assertThat(check(args(grid, grid, "--no-figures")).succeeded()).containsPattern("all +- +-");
    }

    @Test
    void theSameNetworkWrittenInAnotherWayHasNoChange() {
        String csv = "id,from,to,from_interface,to_interface,unavailability\nx,a,b,e1,e2,0.1\ny,b,c,,,0.2\n";
        String yaml = """
                links: [{id: y, from: b, to: c, probability: 0.8},
                        {id: x, from: b, to: a, from_interface: e2, to_interface: e1, probability: 0.9}]""";
        assertThat(changes(compare(csv, yaml))).isEmpty();
    }

    @Test
    void eachKindOfItemIsListedWithItsFields() {
        String old = """
                nodes: [{id: a, name: A}, {id: z}]
                risk_groups: [{id: duct, probability: 0.99}, {id: gone, probability: 1}]
                links: [{id: x, from: a, to: b, capacity: 10}, {id: y, from: b, to: z}]
                targets: [{id: t, terminals: [a, b]}, {id: u, terminals: [a, z]}]""";
        String edited = """
                nodes: [{id: a, name: Aden}]
                risk_groups: [{id: duct, probability: 0.9}]
                links: [{id: x, from: a, to: b, capacity: 100, risk_groups: [duct]}, {id: w, from: b, to: c}]
                targets: [{id: t, terminals: [a, b], objective: 0.9}, {id: v, terminals: [a, c]}]""";
        JsonNode report = compare(old, edited);
        assertThat(changes(report))
                .containsExactly(
                        "removed node z",
                        "removed link y: b - z",
                        "removed risk group gone",
                        "removed target u",
                        "added node c",
                        "added link w: b - c",
                        "added target v",
                        "changed node a: name A -> Aden",
                        "changed link x: capacity 10 -> 100, risk_groups none -> [duct]",
                        "changed risk group duct: probability 0.99 -> 0.9",
                        "changed target t: objective none -> 0.9");
        assertThat(report.at("/against/effects/1/before").isNull()).isTrue();
        assertThat(report.at("/against/effects/2/missing_terminals")).hasToString("[\"z\"]");
        assertThat(findings(report)).noneMatch(finding -> finding.startsWith("missing-terminal"));
        assertThat(check(args(old, edited, "--format", "csv")).succeeded())
                .contains("change,removed,1,", "no longer has the terminal");
    }

    @Test
    void aCableIsFollowedByItsPortsAndAnIdThatPassesToAnotherIsAFinding() {
        String header = "from,to,from_interface,to_interface\n";
        JsonNode report = compare(header + "a,b,e1,e1\na,b,e2,e2\na,b,e3,e3\n", header + "a,b,e2,e2\na,b,e3,e3\n");
        assertThat(changes(report))
                .containsExactly(
                        "removed link a--b: a port e1 - b port e1",
                        "changed link a--b is the same cable as a--b-2 under a new id",
                        "changed link a--b-2 is the same cable as a--b-3 under a new id");
        assertThat(findings(report)).containsExactly("id-reused a--b", "id-reused a--b-2");
        assertThat(report.at("/findings/1/message").asText()).contains("the earlier one is now \"a--b\"");
    }

    @Test
    void anIdMayKeepItsCableThroughACorrectedPortOrAReplacedRouterButNotThroughOtherEnds() {
        String old = "id,from,to,from_interface,to_interface\nx,a,b,e1,e1\ny,a,b,e2,e2\nz,a,c,e3,e3\n";
        assertThat(findings(compare(old, old.replace("e2,e2", "e7,e7")))).isEmpty();
        JsonNode replaced = compare(old, old.replace("a,c,", "a,d,"));
        assertThat(changes(replaced)).contains("changed link z: to c -> d");
        assertThat(findings(replaced)).noneMatch(finding -> finding.startsWith("id-reused"));
        assertThat(findings(compare(old, old.replace("z,a,c,e3,e3", "z,b,c,e4,e4"))))
                .contains("id-reused z");
    }

    @Test
    void nodesThatAToolHasNumberedAgainAreFollowedByName() {
        String form = "nodes: [{id: %s, name: A}, {id: %s, name: B}]\nlinks: [{id: x, from: A, to: B}]\n"
                + "targets: [{id: t, terminals: [A, B]}]";
        JsonNode report = compare(form.formatted(1, 2), form.formatted(0, 1));
        assertThat(changes(report))
                .containsExactly(
                        "changed node 0 is the same node as 1 under a new id",
                        "changed node 1 is the same node as 2 under a new id");
        assertThat(findings(report)).contains("id-reused node:1");
        assertThat(report.at("/against/effects/0/new_single_points_of_failure")).isEmpty();
    }

    @Test
    void withNoTargetsOnlyLostRedundancyFailsAndNotANewLeaf() {
        assertThat(findings(compare(RING + "]", LINE + "]"))).containsExactly("redundancy-lost a--b b--c node:b");
        assertThat(findings(compare(RING + "]", RING + ", {from: c, to: leaf}]")))
                .isEmpty();
        assertThat(findings(compare(RING + "]", LINE + "]", "--probability", "0.9", "--objective", "0.9")))
                .contains("objective-missed");
    }

    @Test
    void neitherANewLinkNorANewNodeHidesLostRedundancy() {
        String pair = "links: [{id: x, from: a, to: b}, {id: y, from: a, to: b}]";
        assertThat(findings(compare(pair, "links: [{id: z, from: a, to: b}]"))).containsExactly("redundancy-lost z");
        String leaf = ", {from: c, to: leaf}]";
        assertThat(findings(compare(
                        RING + "]",
                        RING + leaf + "\nrisk_groups: [{id: duct, never_fails: true, links: [a--b, b--c]}]")))
                .containsExactly("redundancy-lost risk_group:duct");
        assertThat(findings(compare(RING + "]", LINE + leaf))).containsExactly("redundancy-lost b--c a--b node:b");
    }

    @Test
    void aNewNodeInARingLosesNothingWhateverHangsOnIt() {
        assertThat(findings(compare(RING + "]", LINE + ", {from: c, to: d}, {from: d, to: a}, {from: d, to: leaf}]")))
                .isEmpty();
    }

    @Test
    void anInventoryWithoutTargetsIsHeldToThoseOfTheOldVersion() {
        assertThat(findings(compare(RING + "]" + TARGET, "from,to\na,b\n"))).contains("missing-terminal node:c");
        assertThat(findings(compare(RING + "]" + TARGET, "from,to\na,b\nc,d\n")))
                .contains("disconnected node:c");
    }

    @Test
    void targetsOfFlagsAreAskedOfBothVersionsEvenIfATerminalIsNew() {
        JsonNode report =
                compare(RING + "]" + TARGET, RING + ", {from: c, to: d}]", "--terminals", "a,d", "--terminals", "a,b");
        assertThat(changes(report)).containsExactly("added node d", "added link c--d: c - d");
        assertThat(report.at("/against/effects")
                        .valueStream()
                        .map(effect -> effect.path("before").isNull()))
                .containsExactly(true, false);
    }

    @Test
    void theOldFileIsReadWithTheOptionsThatSuitIt() {
        String table = "Origin,Far\na,b\nb,c\n";
        Object[] columns = {"--column", "from=Origin", "--column", "to=Far", "--input-format", "table"};
        JsonNode alike = compare(table, table, columns);
        assertThat(changes(alike)).isEmpty();
        assertThat(alike.at("/against/notes")).isEmpty();

        JsonNode other = compare(LINE + "]", table, columns);
        assertThat(changes(other)).isEmpty();
        assertThat(other.at("/against/notes/0").asText()).startsWith("it was read without --column and --input-format");
        assertThat(check(args("links: [{from: a}]", table, columns)).failedWith(2))
                .contains("--against", "old.yaml");
    }

    @Test
    void aDemandIsAskedOfAnOldVersionThatStatesNoTarget() {
        String link = "from,to,capacity\na,b,10\n";
        JsonNode report = compare(link + "a,b,10\n", link, "--terminals", "a,b", "--demand", 15);
        assertThat(report.at("/against/effects/0/newly_disconnected").asBoolean())
                .isTrue();
    }

    @Test
    void eitherVersionMayBeInNetBox() throws IOException {
        try (NetBoxStandIn netBox = new NetBoxStandIn()) {
            netBox.records.ring(3, netBox.records.site("Corvale", 50.9, 11.4));
            String url = netBox.url() + "/api/dcim/cables/";
            Path token = Checks.write(folder.resolve("token"), NetBoxStandIn.TOKEN);
            Path file = write("line", "id,from,to\nc1,r1,r2\nc2,r2,r3\n");
            assertThat(changes(json(file, "--against", url, "--netbox-token-file", token)))
                    .contains("removed link c3: r3 port east - r1 port west");
            assertThat(changes(json(url, "--against", file, "--netbox-token-file", token)))
                    .contains("added link c3: r3 port east - r1 port west");
        }
    }
}
