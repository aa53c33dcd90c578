package io.netrel.cli.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MaintenanceCommandTest {
    private static final Path CASES = Path.of("src/test/resources/cases/maintenance");
    private static final String OVERLAP = "two-carriers-overlap-1.ics two-carriers-overlap-2.json";
    private static final String YEAR = " --from 2031-01-01T00:00:00Z --to 2032-01-01T00:00:00Z ";

    @TempDir
    Path folder;

    static Stream<Named<JsonNode>> cases() throws IOException {
        return Json.parse(Files.readAllBytes(CASES.resolve("cases.json")))
                .valueStream()
                .map(each -> Named.of(each.get("name").asText(), each));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aReferenceCaseGivesItsIntervalsAndFigures(JsonNode expected) {
        List<String> files =
                expected.get("files").valueStream().map(JsonNode::asText).toList();

        JsonNode answer = Json.parse(run("check net.json " + String.join(" ", files)
                        + " --from 2030-01-01T00:00:00Z --to 2035-01-01T00:00:00Z --format json")
                .succeeded());

        assertThat(answer.get("unmatched")).isEqualTo(expected.get("unmatched"));
        assertThat(answer.get("intervals")).hasSameSizeAs(expected.get("intervals"));
        for (int i = 0; i < answer.get("intervals").size(); i++) {
            JsonNode interval = answer.get("intervals").get(i);
            JsonNode wanted = expected.get("intervals").get(i);
            for (String field : List.of("start", "end", "links")) {
                assertThat(interval.get(field)).isEqualTo(wanted.get(field));
            }
            assertThat(interval.get("results"))
                    .hasSize(2)
                    .allSatisfy(result -> assertThat(result.get("unreliability").asDouble())
                            .isCloseTo(
                                    wanted.get("unreliability")
                                            .get(result.get("target").asText())
                                            .asDouble(),
                                    withinPercentage(1e-7)));
        }
    }

    @Test
    void theResultsAreThoseOfEval() {
        JsonNode interval = Json.parse(
                        run("check net.json one-outage.ics --all-pairs --down ber-muc --format json" + YEAR)
                                .succeeded())
                .at("/intervals/0");

        Run eval = Run.netrel(
                "eval", CASES.resolve("net.json"), "--all-pairs", "--down", "ber-muc,ams-fra", "--format", "json");
        assertThat(interval.get("results"))
                .isEqualTo(Json.parse(eval.succeeded()).get("results"));
    }

    @Test
    void theTableLeadsWithTheConflict() {
        List<String> lines = run("check net.json --zone Europe/Berlin " + OVERLAP + YEAR)
                .succeeded()
                .lines()
                .toList();

        assertThat(lines.get(2))
                .isEqualTo(
                        "CONFLICT Wed 2031-03-12 02:00 to 04:00: ams would be cut off; targets pair, all would be out");
        assertThat(lines.get(3)).endsWith("takes out ams-fra (AW-WL-104233)");
        assertThat(lines.get(5)).endsWith("takes out ams-ham (BL/ETH/550172)");
        assertThat(lines).last().isEqualTo("1 conflict in 3 intervals: 1 out, 1 below-objective, 1 unprotected.");
    }

    @Test
    void theTableNamesWorkByTheIdThatRemovesIt() {
        String args = "check net.json " + OVERLAP + YEAR;
        List<String> ids = Json.parse(run(args + "--format json").succeeded())
                .path("windows")
                .findValuesAsText("id");

        assertThat(ids).hasSize(2);
        assertThat(run(args).succeeded()).contains(ids).contains("PW-31014", "CHG-880214");
    }

    @Test
    void aSecondWindowInOneNightComesBeforeARiskierOneInAnother() {
        Path examples = Path.of("examples").toAbsolutePath();
        JsonNode answer =
                Json.parse(run("suggest " + examples.resolve("leased.yaml") + " " + examples.resolve("notices")
                                + " --link bgd-krb --duration 4h --top 3 --hours 22:00-06:00 --days mon-thu"
                                + " --zone Asia/Baghdad --from 2031-03-03 --to 2031-03-08 --format json")
                        .succeeded());

        assertThat(answer.path("suggestions"))
                .map(window -> window.path("risk").asText())
                .containsExactly("unprotected", "unprotected", "unprotected");
    }

    @Test
    void checkFailsOnlyIfATargetIsOutOrUnderItsObjective() {
        assertThat(run("check net.json --check " + OVERLAP + YEAR).failedWith(1))
                .contains("2 intervals", "target pair would be below objective");
        run("check net.json --check one-outage.ics --objective 0.99" + YEAR).succeeded();

        Run uncovered = run("check net.json --check --terminals ber,vie --format json " + OVERLAP + YEAR);
        assertThat(Json.parse(uncovered.succeeded()).at("/conflicts/0/isolated").toString())
                .isEqualTo("[\"ams\"]");
        assertThat(uncovered.err()).contains("ams, which no target covers");
    }

    @Test
    void boundsOnBothSidesOfAnObjectiveAreNeverSafe() throws IOException {
        StringBuilder grid = new StringBuilder("id,from,to,probability,circuits\n");
        for (int node = 0; node < 36; node++) {
            grid.append(node % 6 < 5 ? "r%d,n%d,n%d,0.8,R%d\n".formatted(node, node, node + 1, node) : "");
            grid.append(node < 30 ? "d%d,n%d,n%d,0.8,D%d\n".formatted(node, node, node + 6, node) : "");
        }
        String args = "check " + Files.writeString(folder.resolve("grid.csv"), grid) + " "
                + notices("R14,2031-03-01T00:00Z,2031-03-01T04:00Z") + " --format json --check" + YEAR;
        String exact = Json.parse(run(args).succeeded())
                .at("/intervals/0/results/0/reliability")
                .asText();

        Run bounded = run(args + "--budget 100 --objective " + exact);

        assertThat(bounded.status()).isOne();
        assertThat(Json.parse(bounded.out()).at("/intervals/0/risk").asText()).isEqualTo("unknown");
    }

    @Test
    void aNoticeThatCutsASiteOffByItselfIsNamed() {
        assertThat(run("check net.json one-outage.ics --down ams-ham" + YEAR).succeeded())
                .contains(
                        "CUT OFF Tue 2031-03-04 01:00 to 05:00: ams would be cut off by one notice",
                        "No conflict in 1 interval: 1 out.");
    }

    @Test
    void aSeriesWithoutEndIsNotCountedToItsEnd() throws IOException {
        Path endless = Files.writeString(
                folder.resolve("endless.ics"),
                Files.readString(CASES.resolve("one-outage.ics"))
                        .replace("BEGIN:VEVENT", "BEGIN:VEVENT\nRRULE:FREQ=MINUTELY;INTERVAL=300"));
        String args = "check net.json " + endless + " --from 2031-01-01 --format json ";

        assertThat(Json.parse(run(args).succeeded()).get("outside_period").toString())
                .isEqualTo("{\"before\":0,\"after\":1,\"complete\":false}");
    }

    @Test
    void tooManyIntervalsOrOpenWindowsAreRefused() throws IOException {
        Instant start = Instant.parse("2031-03-01T00:00:00Z");
        String[] apart = IntStream.range(0, 10_001)
                .mapToObj(i -> "0047718," + start.plusSeconds(120L * i) + "," + start.plusSeconds(120L * i + 60))
                .toArray(String[]::new);
        String[] together = IntStream.rangeClosed(1, 1_001)
                .mapToObj(i -> "0047718," + start + "," + start.plusSeconds(60L * i))
                .toArray(String[]::new);

        assertThat(run("check net.json " + notices(apart) + YEAR).failedWith(2)).contains("the limit is 10000");
        assertThat(run("check net.json " + notices(together) + YEAR).failedWith(2))
                .contains("more than 1000 windows");
    }

    @Test
    void anEmptyAnswerSaysWhatLiesOutsideThePeriod() {
        assertThat(run("check net.json one-outage.ics --from 2031-01-01").succeeded())
                .contains("to Fri 2031-01-31 00:00 UTC", "NOT checked: 1 window after it, from Tue 2031-03-04 01:00");
    }

    @Test
    void anUnmatchedCircuitNeverReadsAsSafe() throws IOException {
        String args = "check net.json " + notices("AW-WL-104232,2031-03-01T00:00Z,2031-03-01T04:00Z") + YEAR;

        assertThat(run(args).succeeded())
                .contains("matches nothing; did you mean \"AW-WL-104233\"?", "INCOMPLETE, with 1 unmatched name");
        assertThat(run(args + "--format csv").succeeded().lines())
                .last()
                .asString()
                .startsWith("unmatched,");
        JsonNode suggested =
                Json.parse(run(args.replace("check net", "suggest net") + "--link ber-fra --duration 1h --format json")
                        .succeeded());
        assertThat(suggested.get("complete").asBoolean(true)).isFalse();
        assertThat(suggested.get("verdict").asText()).startsWith("INCOMPLETE");
    }

    @Test
    void anUnmatchedCircuitOfEarlierWorkIsListedAndLeavesTheAnswerComplete() {
        String args = "check net.json unknown-circuit.ics --from 2031-10-01 ";

        JsonNode answer = Json.parse(run(args + "--format json").succeeded());

        assertThat(answer.get("unmatched")).map(JsonNode::asText).containsExactly("CDL-10G-034", "CDL-10G-03470");
        assertThat(answer.get("complete").asBoolean()).isTrue();
        assertThat(run(args).succeeded())
                .contains("over before the period, circuit \"CDL-10G-034\"")
                .doesNotContain("INCOMPLETE");
    }

    @Test
    void aBadNoticeIsListedAndTheOthersStillCount() throws IOException {
        Run run = run("check net.json one-outage.ics --format json --check "
                + notices("0047718,2031-03-01T00:00Z,2031-03-01T04:00Z", "0047718,soon,later") + YEAR);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("works.csv", "soon");
        assertThat(Json.parse(run.out()).get("faults")).hasSize(1);
        assertThat(Json.parse(run.out()).get("intervals")).hasSize(2);
    }

    @Test
    void csvHasARowForEachTargetInEachInterval() {
        List<String> rows = run("check net.json --format csv " + OVERLAP + YEAR)
                .succeeded()
                .lines()
                .toList();

        assertThat(rows).hasSize(7);
        assertThat(rows.get(3))
                .startsWith("interval,2031-03-12T01:00:00Z,2031-03-12T03:00:00Z,\"ams-fra;ams-ham\",")
                .endsWith(",ams,pair,out,safe,0.999,1.0,true,1.0,1.0,");
    }

    @Test
    void aSuggestionKeepsClearOfTheCarriersWork() {
        String args = "suggest net.json two-carriers-overlap-1.ics --circuit bl/eth/550172 --duration 2h"
                + " --hours 22:00-06:00 --zone Europe/Berlin --from 2031-03-11T12:00 --to 2031-03-12T12:00 ";

        JsonNode answer = Json.parse(run(args + "--format json").succeeded());

        assertThat(answer.get("links").toString()).isEqualTo("[\"ams-ham\"]");
        JsonNode best = answer.at("/suggestions/0");
        assertThat(best.get("local_start").asText()).isEqualTo("2031-03-12T04:00:00+01:00");
        assertThat(best.get("risk").asText()).isEqualTo("unprotected");
        assertThat(answer.at("/suggestions/1/risk").asText()).isEqualTo("out");
        assertThat(run(args + "--format csv").succeeded()).contains("suggestion,1,2031-03-12T03:00:00Z,");
        assertThat(run(args.replace("2h", "3h")).succeeded())
                .contains("No window is safe: each overlaps other work", "ams would be cut off");
    }

    @Test
    void workThatIsUnsafeByItselfIsToldSo() {
        assertThat(run("suggest net.json --link ams-fra,ams-ham --duration 1h").succeeded())
                .contains("No window is safe: even with no other work, ams would be cut off");
        assertThat(run("suggest net.json --link ber-fra --duration 1h").succeeded())
                .contains("The first window is safe.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            check net.json one-outage.ics --from 2031-02-30                   | --from must be a date or time
            check net.json one-outage.ics --from 20310301                     | --from must be a date or time
            check net.json one-outage.ics --to 2001-01-01                     | --from is now unless you give it
            check net.json one-outage.ics --zone Europe/Berln                 | did you mean "Europe/Berlin"?
            suggest net.json --duration 1h                                    | say what the work takes out
            suggest net.json --duration 1h --link ams-frs                     | did you mean "ams-fra"?
            suggest net.json --duration 1h --risk-group duct                  | there is no risk group "duct"
            suggest net.json --duration 0 --node ams                          | at least 1m
            suggest net.json --duration 1h --node ams --top 0                 | from 1 to 100
            suggest net.json --duration 1h --node ams --hours 22:00-25:00     | such as 22:00-06:00
            suggest net.json --duration 1h --node ams --days mon-fry          | but has "fry"
            suggest net.json --duration 9h --node ams --hours 22:00-06:00     | the longest is 8h
            suggest net.json --duration 1h --node ams --to 2999-01-01         | at most 400 days
            """)
    void badInputIsRefused(String args, String message) {
        assertThat(run(args).failedWith(2)).contains(message);
    }

    private Path notices(String... rows) throws IOException {
        return Files.writeString(folder.resolve("works.csv"), "circuit,start,end\n" + String.join("\n", rows) + "\n");
    }

    /** Runs a subcommand. A word that names a file of the cases stands for its path. */
    private static Run run(String args) {
        List<Object> words = new ArrayList<>(List.of("maintenance"));
        for (String word : args.strip().split(" +", -1)) {
            words.add(Files.isRegularFile(CASES.resolve(word)) ? CASES.resolve(word) : word);
        }
        return Run.netrel(words.toArray());
    }
}
