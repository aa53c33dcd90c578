package io.netrel.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.json.Json;
import io.netrel.testing.networks.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class FrequencyOutputTest {
    private static final Path CASES = Path.of("src/test/resources/cases/history");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(resources = "/cases/history/frequency.tsv", delimiter = '\t', numLinesToSkip = 1)
    void evalGivesTheReferenceValues(String file, String target, double unreliability, double outages, double hours) {
        JsonNode result = Json.parse(Run.netrel("eval", CASES.resolve(file), "--target", target, "--format", "json")
                        .succeeded())
                .at("/results/0");
        Cases.assertMatches("unreliability", result.path("unreliability").asDouble(), unreliability);
        Cases.assertMatches("outages", result.path("outages_per_year").asDouble(), outages);
        Cases.assertMatches("hours", result.path("mean_outage_hours").asDouble(), hours);
    }

    @Test
    void tablesAndCsvHaveTheFiguresAndTheReasonForTheOthers() throws IOException {
        Path file = chain("mtbf_hours: 990, mttr_hours: 10, state: down");
        for (String command : new String[] {"eval", "explain"}) {
            assertThat(Run.netrel(command, file).succeeded())
                    .containsPattern("DOWNTIME/YEAR +OUTAGES/YEAR +MEAN OUTAGE +METHOD")
                    .containsPattern("a-b .* 2190 +2\\.0 h +join-tree")
                    .contains("Outages a year are not known for \"a-c\": the target is out now.");
        }
        assertThat(Run.netrel("eval", file, "--format", "csv").succeeded().lines())
                .satisfiesExactly(
                        titles -> assertThat(titles)
                                .endsWith("objective,outages_per_year,mean_outage_hours,no_frequency"),
                        known -> assertThat(known).endsWith("join-tree,,2190.0,2.0,"),
                        out -> assertThat(out).endsWith("join-tree,,,,the target is out now"));
        assertThat(Run.netrel("explain", file, "--format", "csv").succeeded()).contains("true,2190.0,2.0");
    }

    @Test
    void theElementThatLacksRatesIsNamedOnce() throws IOException {
        assertThat(Run.netrel("eval", chain("probability: 0.9")).succeeded())
                .doesNotContain("OUTAGES/YEAR")
                .containsOnlyOnce("Outages a year are not known: link \"bc\" has no failure rate and repair time.");
    }

    @Test
    void aNetworkWithNoRatesHasTheReasonOnlyInJson() {
        Path bridge = Cases.PUBLISHED.resolve("bridge.json");
        assertThat(Run.netrel("eval", bridge).succeeded()).doesNotContainIgnoringCase("outage");
        assertThat(Run.netrel("eval", bridge, "--format", "csv").succeeded()).doesNotContain("repair time");
        assertThat(Json.parse(Run.netrel("eval", bridge, "--format", "json").succeeded())
                        .at("/results/0/no_frequency")
                        .asText())
                .isEqualTo("link \"e1\" and 4 more have no failure rate and repair time");
    }

    private Path chain(String fieldsOfSecondLink) throws IOException {
        return Files.writeString(folder.resolve("chain.yaml"), """
                links:
                  - {id: ab, from: a, to: b, mtbf_hours: 2, mttr_hours: 2}
                  - {id: bc, from: b, to: c, %s}
                targets:
                  - {id: a-b, kind: two-terminal, terminals: [a, b]}
                  - {id: a-c, kind: two-terminal, terminals: [a, c]}
                """.formatted(fieldsOfSecondLink));
    }
}
