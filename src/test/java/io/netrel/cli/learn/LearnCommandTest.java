package io.netrel.cli.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.http.Site;
import io.netrel.json.Json;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In 1,000 hours, the two links from a to b fail together three times, and one of them once more by itself. */
class LearnCommandTest {
    private static final Instant START = Instant.parse("2026-01-10T00:00:00Z");
    private static final String TOPOLOGY = """
            network: n
            nodes:
              - {id: a, name: Aden, aliases: [192.0.2.1]}
            links:
              - {id: east, from: a, to: b, circuits: [CID-1], capacity: 10}
              - {id: west, from: a, to: b}
              - {id: =spur, from: b, to: c}
            targets:
              - {id: a-b, terminals: [a, b], objective: 0.999, labels: {team: core}}
            """;

    @TempDir
    Path folder;

    private Path topology;
    private Path learnt;
    private final List<String> events = new ArrayList<>();

    @BeforeEach
    void writeFiles() throws IOException {
        topology = Files.writeString(folder.resolve("n.yaml"), TOPOLOGY);
        learnt = folder.resolve("learnt.yaml");
        report("up", "east", 0);
        for (int start : List.of(100, 400, 700)) {
            outage("east", start, start + 4);
            outage("west", start, start + 4);
        }
        outage("east", 998, 1000);
    }

    @Test
    void aTopologyWithoutProbabilitiesGetsFiguresAndKeepsAllElse() throws IOException {
        String table = learn("-o", learnt, "--no-pooling").succeeded();

        Topology stated =
                TopologyFiles.load(topology.toString(), Reading.PLAIN, true).topology();
        Topology written = read(learnt);
        assertThat(written.nodes()).isEqualTo(stated.nodes());
        assertThat(written.targets()).isEqualTo(stated.targets());
        assertThat(written.defaults().failureModel()).isNull();
        Link east = stated.links().get(0).withFailureModel(new FailureModel.Repairable(219.1, 3.5));
        assertThat(written.links().get(0)).isEqualTo(east);
        assertThat(written.riskGroups()).isEmpty();
        assertThat(table).contains("Estimates for n", "east, west", "node a, node b", "overstates the redundancy");
        assertThat(Files.readString(learnt)).contains("are estimates", "overstates the redundancy");
        assertThat(Files.readString(topology)).isEqualTo(TOPOLOGY);
    }

    @Test
    void withRiskGroupsJointFailuresCountOnceAndTheResultMatchesWhatHappened() throws IOException {
        Path json = folder.resolve("learnt.json");
        JsonNode answer = json(learn("-o", json, "--with-risk-groups", "--format", "json"));

        assertThat(answer.get("elements").findValuesAsText("failures")).startsWith("1", "0", "0");
        assertThat(answer.get("warnings").toString()).doesNotContain("overstates");
        JsonNode result = json(Run.netrel("eval", json, "--format", "json")).at("/results/0");
        // The target was out for 12 hours, and the estimate adds half a failure to three.
        assertThat(result.get("unreliability").asDouble()).isCloseTo(0.014, withinPercentage(2));

        topology = json;
        JsonNode again = json(learn("--format", "json"));
        assertThat(again.get("candidate_risk_groups")).isEmpty();
        assertThat(again.get("elements").findValuesAsText("failures"))
                .containsExactly("1", "0", "0", "0", "0", "0", "3");
    }

    @Test
    void eventsAndNoticesThatMatchNothingAreNamed() throws IOException {
        outage("eats", 200, 204);
        Path notices = Files.writeString(
                folder.resolve("work.csv"), "circuit,start,end\nCID-9,2026-01-11T00:00Z,2026-01-11T04:00Z\n");

        assertThat(learn("--notices", notices).succeeded()).contains("eats", "circuit \"CID-9\"");
    }

    @Test
    void noInputIsOverwritten() throws IOException {
        Path inventory = Files.writeString(folder.resolve("cables.csv"), "id,from,to\neast,a,b\nwest,a,b\n");
        topology = Files.writeString(folder.resolve("overlay.yaml"), "inventory: cables.csv\n");
        for (Path input : List.of(topology, inventory, folder.resolve("./events.jsonl"))) {
            assertThat(learn("-o", input).failedWith(2)).contains("is an input");
        }
    }

    @Test
    void withoutARepairStatedFiguresAreKeptAndNoneIsInvented() throws IOException {
        events.clear();
        report("down", "east", 0);
        report("down", "west", 500);

        assertThat(learn("-o", learnt).failedWith(2)).contains("no MTTR could be learnt", "--probability");
        assertThat(learnt).doesNotExist();
        assertThat(learn("-o", learnt, "--probability", "0.99").succeeded()).contains("keeps their stated figures (3)");
        assertThat(Files.readString(learnt)).contains("{id: west, from: a, to: b, probability: 0.99}");
    }

    @Test
    void timeCountsOnlyWhileALinkIsDefinedAndARemovalIsNoRepair() throws IOException {
        event("'type': 'link.upsert', 'link': 'new', 'from': 'a', 'to': 'c', 'probability': 0.9", 600);
        report("down", "new", 800);
        event("'type': 'link.remove', 'link': 'new'", 810);
        event("'type': 'link.upsert', 'link': 'new', 'from': 'a', 'to': 'c', 'probability': 0.9, 'state': 'down'", 900);

        JsonNode answer = json(learn("--format", "json", "-o", learnt));

        assertThat(answer.at("/elements/3").toString())
                .startsWith("{\"link\":\"new\",\"failures\":1,\"repairs\":0,\"exposure_hours\":200,");
        assertThat(answer.get("warnings").toString()).contains("not in the written file (1): new");
    }

    @Test
    void aBadEventIsNamedAndTheOthersStillCount() throws IOException {
        events.add(1, "{\"type\": \"link.dwn\", \"network\": \"n\"}");

        Run run = learn("--format", "csv", "--to", START.plus(Duration.ofHours(1000)));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("link.dwn", "failures may be missing");
        assertThat(run.out())
                .contains("\nlink,east,true,0.95,4,4,986,", "\nlink,'=spur,", "\ncandidate_risk_group,learnt-1,");
    }

    @Test
    void timeAfterTheLastEventIsPointedOut() throws IOException {
        assertThat(learn().succeeded()).doesNotContain("Nothing went down");
        assertThat(learn("--to", START.plus(Duration.ofDays(125))).succeeded())
                .contains("Nothing went down or came up in the last 2000 hours");
    }

    @Test
    void theDaemonGivesTheSameFileAsItsEventsDo() throws IOException {
        Path fromDaemon = folder.resolve("daemon.yaml");
        Files.writeString(topology, "defaults: {probability: 0.9}\n" + TOPOLOGY);
        Instant end = START.plus(Duration.ofHours(1001));
        learn("-o", learnt, "--with-risk-groups", "--skip-silent", "--to", end).succeeded();
        try (Site site = new Site()) {
            site.daemon.load(read(topology)).send(events.toArray(String[]::new));

            Run.netrel(
                            "learn",
                            "--url",
                            site.url(),
                            "-o",
                            fromDaemon,
                            "--with-risk-groups",
                            "--skip-silent",
                            "--from",
                            START,
                            "--to",
                            end)
                    .succeeded();
        }

        assertThat(read(fromDaemon)).isEqualTo(read(learnt));
        assertThat(read(fromDaemon).riskGroups()).hasSize(1);
    }

    private static Topology read(Path file) {
        return TopologyFiles.load(file.toString(), Reading.PLAIN, false).topology();
    }

    private Run learn(Object... flags) throws IOException {
        Path file = Files.write(folder.resolve("events.jsonl"), events);
        return Run.netrel(Stream.concat(Stream.of("learn", topology, "--events", file), Stream.of(flags))
                .toArray());
    }

    private static JsonNode json(Run run) {
        return Json.parse(run.succeeded());
    }

    private void outage(String link, int from, int to) {
        report("down", link, from);
        report("up", link, to);
    }

    private void report(String state, String link, int hour) {
        event("'type': 'link." + state + "', 'link': '" + link + "'", hour);
    }

    private void event(String fields, int hour) {
        events.add(("{" + fields + ", 'network': 'n', 'time': '" + START.plus(Duration.ofHours(hour)) + "'}")
                .replace('\'', '"'));
    }
}
