package io.netrel.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.json.Json;
import io.netrel.json.ResultJson;
import io.netrel.testing.Schemas;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs {@code netrel check} on files that a test writes. */
final class Checks {
    private Checks() {}

    static Path write(Path file, String text) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Run check(Object... args) {
        return Run.netrel(Stream.concat(Stream.of("check"), Stream.of(args)).toArray());
    }

    /** Returns the JSON report, which must fit the schema and be all that is printed. */
    static JsonNode json(Object... args) {
        Run run = check(
                Stream.concat(Stream.of(args), Stream.of("--format", "json")).toArray());
        JsonNode report = Json.parse(run.succeeded());
        assertThat(run.err()).isEmpty();
        Schemas.assertValid("check", report);
        return report;
    }

    /** Returns each finding as its kind and its elements, as in {@code island node:a node:b}. */
    static List<String> findings(JsonNode report) {
        return report.path("findings")
                .valueStream()
                .map(finding -> (finding.path("kind").asText() + " " + labels(finding.path("elements"))).strip())
                .toList();
    }

    static String labels(JsonNode elements) {
        return elements.valueStream()
                .map(element -> ResultJson.elementOf(element).orElseThrow().label())
                .collect(Collectors.joining(" "));
    }

    /** Returns each change as its action and its message. */
    static List<String> changes(JsonNode report) {
        return report.at("/against/changes")
                .valueStream()
                .map(change -> change.path("change").asText() + " "
                        + change.path("message").asText().replace("\"", ""))
                .toList();
    }
}
