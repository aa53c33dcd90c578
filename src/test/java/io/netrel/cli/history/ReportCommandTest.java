package io.netrel.cli.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.cli.client.ScriptedDaemon;
import io.netrel.http.Site;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCommandTest {
    private static final Path CASES = Path.of("src/test/resources/cases/history");
    private static final String NETWORK = """
            {"network": "n",
             "links": [{"id": "=up", "from": "s", "to": "t", "probability": 0.9, "circuits": ["CID-1"]},
                       {"id": "low", "from": "s", "to": "t", "probability": 0.9},
                       {"id": "spur", "from": "t", "to": "x", "probability": 0.9}],
             "targets": [{"id": "pair", "terminals": ["s", "t"], "objective": 0.99},
                         {"id": "far", "terminals": ["s", "x"]}, {"id": "all", "kind": "all-terminal"}]}""";

    /** The pair is out from 10:30 to 10:45. */
    private static final String EVENTS = event("down", "=up", "10:00")
            + event("up", "=up", "11:00")
            + event("up", "low", "10:45")
            + event("down", "low", "10:30");

    private static final String FIRST_HOUR = "--from=2026-03-01T10:00 --to=2026-03-01T11:00";

    @TempDir
    Path folder;

    private Path network;
    private Path events;

    @BeforeEach
    void writeFiles() throws IOException {
        network = Files.writeString(folder.resolve("n.json"), NETWORK);
        events = Files.writeString(folder.resolve("events.jsonl"), EVENTS);
    }

    private static String event(String state, String link, String time) {
        return "{\"type\": \"link.%s\", \"network\": \"n\", \"link\": \"%s\", \"time\": \"2026-03-01T%s:00Z\"}\n"
                .formatted(state, link, time);
    }

    private static Run run(String flags, Object... first) {
        return Run.netrel(Stream.of(Stream.of("report"), Stream.of(first), Stream.of(flags.split(" ")))
                .flatMap(words -> words)
                .toArray());
    }

    private Run report(String flags) {
        return run(flags, network, "--events", events);
    }

    private JsonNode json(String flags) {
        return Json.parse(report("--format=json " + flags).succeeded());
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/cases/history/measured.tsv", delimiter = '\t', numLinesToSkip = 1)
    void theReferenceCasesMatch(
            String file, String eventFile, String from, String to, String target, String outages, String downtime) {
        Run run = run(
                "--format json --from " + from + " --to " + to + " --target " + target,
                CASES.resolve(file),
                "--events",
                CASES.resolve(eventFile));
        JsonNode result = Json.parse(run.succeeded()).at("/results/0");
        assertThat(result.path("outages")).hasToString(outages);
        assertThat(result.path("downtime_seconds")).hasToString(downtime);
    }

    @Test
    void theTableHasTheTargetsAndThenTheirOutages() {
        assertThat(report(FIRST_HOUR + " --target pair").succeeded()).isEqualToNormalizingNewlines("""
                Network n, from 2026-03-01T10:00:00Z to 2026-03-01T11:00:00Z

                TARGET  OUTAGES  DOWNTIME  PLANNED  MEASURED  PREDICTED  OBJECTIVE
                pair    1        15m       0s       0.75      0.99       0.99 MISSED

                TARGET  START                 END                   DURATION  CAUSES    LAST DOWN
                pair    2026-03-01T10:30:00Z  2026-03-01T10:45:00Z  15m       =up, low  low
                """);
    }

    @Test
    void byDefaultThePeriodIncludesAnOutageThatTheLastEventStarts() throws IOException {
        Files.writeString(events, EVENTS + event("down", "spur", "12:00"));
        JsonNode report = json("--target far --terminals t,x");
        assertThat(report.path("from").asText()).isEqualTo("2026-03-01T10:00:00Z");
        assertThat(report.path("results").findValuesAsText("target")).containsExactly("far", "t-x");
        assertThat(report.at("/results/1/outage_list/0/ongoing").asBoolean()).isTrue();
    }

    @Test
    void csvCountsNothingInAPeriodWithNoData() {
        assertThat(report("--month 2026-02 --format csv").succeeded()).contains(",false,pair,,,,,,,,0.99,");
    }

    @Test
    void missingDataIsNamedFirstAndMakesTheFigureABound() {
        String flags = "--target pair --from 2026-03-01T09:00Z --to 2026-03-01T11:00Z";
        assertThat(report(flags).succeeded())
                .containsSubsequence("No data: ", "from 2026-03-01T09:00:00Z to 2026-03-01T10:00:00Z", "≤0.875");
        Run csv = report(flags + " --format csv");
        assertThat(csv.succeeded())
                .hasLineCount(2)
                .contains(",false,pair,1,900,0,900,0.875,0.75,", ",≤,2026-03-01T09:00:00Z/2026-03-01T10:00:00Z,");
        assertThat(csv.err()).startsWith("netrel: No data: ");
    }

    @Test
    void csvHasARowForEachOutageThatNoSpreadsheetRuns() {
        assertThat(report("--target far --target pair --format csv --per-outage")
                        .succeeded()
                        .lines())
                .hasSize(3)
                .contains("n,pair,2026-03-01T10:30:00Z,2026-03-01T10:45:00Z,900,0,false,\"'=up, low\",low,,0,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --month 2026-03                                    | 2026-03-01T00:00:00Z | 2026-04-01T00:00:00Z
            --month 2026-03 --zone Europe/Berlin               | 2026-02-28T23:00:00Z | 2026-03-31T22:00:00Z
            --from 2026-03-01 --to 2026-03-02T06:00 --zone +03 | 2026-02-28T21:00:00Z | 2026-03-02T03:00:00Z
            --to 2026-03-01T12:00:00+01:00 --zone Asia/Tokyo   | 2026-03-01T10:00:00Z | 2026-03-01T11:00:00Z
            """)
    void periodsMayBeMonthsDatesAndLocalTimes(String flags, String from, String to) {
        JsonNode report = json(flags);
        assertThat(report.path("from").asText()).isEqualTo(from);
        assertThat(report.path("to").asText()).isEqualTo(to);
    }

    @Test
    void aFileThatEndsLongBeforeThePeriodIsRemarkedOn() {
        assertThat(report("--month 2026-04").succeeded())
                .contains("Note: the file has no change after 2026-03-01T11:00:00Z");
    }

    @Test
    void theCheckFailsUnlessEveryObjectiveIsKnownToBeMet() {
        assertThat(report("--check").failedWith(1)).endsWith("target \"pair\" missed its objective");
        assertThat(report("--check --month 2026-03").failedWith(1)).contains("may have missed");
        assertThat(report("--check --from 2026-03-01T10:45").succeeded()).contains("0.99 met");
    }

    @Test
    void aBadEventIsReportedAndTheOthersCount() throws IOException {
        Files.writeString(events, "{\"type\": \"link.dwn\"}\n" + EVENTS);
        Run run = report("--format json");
        assertThat(run.failedWith(2)).contains("events.jsonl, line 1: ");
        JsonNode report = Json.parse(run.out());
        assertThat(report.path("faults")).hasSize(1);
        assertThat(report.at("/results/0/downtime_seconds").asInt()).isEqualTo(900);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void eventsMayComeOnStandardInputWithAByteOrderMark(String encoding) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(("\uFEFF" + EVENTS).getBytes(Charset.forName(encoding))));
        try {
            assertThat(run(FIRST_HOUR + " --events -", network).succeeded())
                    .isEqualTo(report(FIRST_HOUR).succeeded());
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void aTopologyWithoutProbabilitiesIsMeasuredAndNothingIsPredicted() throws IOException {
        Files.writeString(network, NETWORK.replace(", \"probability\": 0.9", ""));
        JsonNode report = json(FIRST_HOUR);
        assertThat(report.at("/results/0/downtime_seconds").asInt()).isEqualTo(900);
        assertThat(report.findValues("predicted_availability")).isEmpty();
        assertThat(report.at("/remarks/0").asText()).contains("--probability");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --from 2026-03-02 --to 2026-03-01 | --to must be after --from
            --from 2026-03-01 --to 2026-03-01 | --to must be after --from
            --from 2026-05-01                 | the period is empty
            --from 20260301                   | --from must be a date or time
            --to 2026-02-30                   | --to must be a date or time
            --to +10000-01-01T00:00:00Z       | --to must be a date or time
            --month 2026-13                   | --month must be a month such as
            --month 2026-03 --to 2026-03-05   | give one or the other
            --zone Asia/Bagdad                | did you mean "Asia/Baghdad"?
            --outages -1                      | --outages must be 0 or more
            --per-outage                      | needs --format csv
            --target pear                     | has no target "pear"
            --url http://127.0.0.1:1          | two histories
            """)
    void badOptionsAreRefused(String flags, String message) {
        assertThat(report(flags).failedWith(2)).contains(message);
    }

    @Test
    void noticesMakeDowntimePlannedAndTheirUnknownCircuitsAreNamed() throws IOException {
        Path notices = Files.writeString(folder.resolve("work.csv"), """
                Circuit,Start,End
                cid-1,2026-03-01T10:00:00Z,2026-03-01T10:40:00Z
                CID-9,2026-03-01T10:00:00Z,2026-03-01T10:40:00Z
                """);
        JsonNode report = Json.parse(run("--format json", network, "--events", events, "--notices", notices)
                .succeeded());
        assertThat(report.at("/results/0/planned_downtime_seconds").asInt()).isEqualTo(600);
        assertThat(report.at("/results/0/outage_list/0/maintenances/0").asText())
                .startsWith("cid-1@2026-03-01T10:00Z");
        assertThat(report.path("remarks")).singleElement().asString().contains("CID-9", "matches nothing");
    }

    @Test
    void theDaemonGivesTheSameReportAsTheFile() {
        try (Site site = new Site()) {
            site.daemon.load(TopologyJson.read(Json.parse(NETWORK)));
            site.daemon.advanceClock(Duration.ofHours(2));
            site.daemon.send(EVENTS.lines().toArray(String[]::new)).settle();
            for (String flags : List.of("", " --format csv", " --target pair", " --target all --target far")) {
                assertThat(run(FIRST_HOUR + flags, "--url", site.url()).succeeded())
                        .isEqualTo(report(FIRST_HOUR + flags).succeeded());
            }
            assertThat(run("--network n", "--url", site.url()).succeeded())
                    .startsWith("Network n, from 2026-03-01T00:00:00Z to 2026-03-01T12:00:");
            assertThat(run("--zone +03 --to 2026-03-02", "--url", site.url()).succeeded())
                    .startsWith("Network n, from 2026-03-01T00:00:00+03:00 to 2026-03-02T00:00:00+03:00");
            assertThat(run("--terminals s,t", "--url", site.url()).failedWith(2))
                    .contains("--terminals applies only to a topology file");
            assertThat(run("--network m", "--url", site.url()).failedWith(2)).contains("network \"m\" is not defined");
            assertThat(run("--target pear", "--url", site.url()).failedWith(2))
                    .contains("\"pear\"")
                    .doesNotContain("cannot ask");
        }
    }

    @ParameterizedTest
    @CsvSource({"400,2", "401,1", "500,1", "503,1"})
    void onlyARefusedQuestionIsBadInput(int answer, int status) {
        try (ScriptedDaemon daemon = new ScriptedDaemon()) {
            daemon.answer("networks", "{'networks': [{'network': 'n', 'nodes': 2}]}")
                    .fail("networks/-/report", answer, "the reason");
            assertThat(run("--network n", "--url", daemon.url()).failedWith(status))
                    .endsWith("the reason");
        }
    }

    @Test
    void aPeriodThatIsEmptySinceNoEventMatchesNamesTheElement() throws IOException {
        Files.writeString(events, event("down", "lwo", "10:00"));
        assertThat(report("--check").failedWith(2)).contains("the period is empty", "lwo");
    }

    @Test
    void aTopologyAndItsEventsGoTogether() throws IOException {
        assertThat(run("--check", network).failedWith(2)).contains("needs --events");
        assertThat(run("--check", "--events", events).failedWith(2)).contains("needs the topology file");
        assertThat(run("--check", network, "--events", folder).failedWith(2)).endsWith("it is a folder");
        Files.writeString(events, "");
        assertThat(report("--check").failedWith(2)).contains("holds no event");
    }
}
