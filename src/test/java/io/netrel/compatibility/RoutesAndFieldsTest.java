package io.netrel.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.http.Site;
import io.netrel.json.Json;
import io.netrel.monitor.Ring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/**
 * Checks the routes with their parameters, and the fields of JSON. Those of the API, events, alerts and topology files
 * are read from their schemas, to which other tests hold the product.
 */
class RoutesAndFieldsTest {
    /** Between them, these print each kind of JSON that a command gives without a daemon. */
    private static final List<String> COMMANDS = List.of(
            "eval FILE",
            "eval FILE --all-pairs --objective 0.9",
            "eval FILE --target all --method monte-carlo",
            "eval FILE --budget 1",
            "explain FILE --down bgd-krb",
            "explain FILE --one-to-all bgd",
            "sets FILE --target bgd-basra --paths",
            "sets FILE --target bgd-basra --cuts --count",
            "expression FILE --target bgd-basra --paths",
            "expression FILE --target bgd-basra --paths --polynomial",
            "expression FILE --target bgd-basra --cuts --bounds",
            "reduce FILE --target all",
            "design backbone FILE",
            "design augment FILE --all-pairs --within 500 --max-links 1");

    @Test
    void theRoutesAreThoseOnRecord() {
        JsonNode document = openApi();
        List<String> lines = new ArrayList<>();
        document.path("paths")
                .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                    if (operation.has("responses")) {
                        String route = method.toUpperCase(Locale.ROOT) + " " + path;
                        lines.add(route);
                        for (JsonNode holder : List.of(item, operation)) {
                            holder.path("parameters")
                                    .valueStream()
                                    .map(each -> each.has("$ref")
                                            ? document.at(
                                                    each.get("$ref").asText().substring(1))
                                            : each)
                                    .filter(each -> each.path("in").asText().equals("query"))
                                    .forEach(each -> lines.add(
                                            route + " ?" + each.path("name").asText()));
                        }
                    }
                }));
        ReleaseRecord.named("routes").assertMatches(lines);
    }

    @Test
    void everyRouteOnRecordAnswers() {
        try (Site site = new Site()) {
            site.daemon.load(Ring.named("ring"));
            String receipt = site.daemon
                    .sendForReceipt("{'type':'link.up','network':'ring','link':'ab'}")
                    .id();
            assertThat(ReleaseRecord.named("routes").lines())
                    .isNotEmpty()
                    .filteredOn(line -> !line.contains("?"))
                    .allSatisfy(line -> {
                        String path = line.substring(line.indexOf('/'))
                                .replace("{network}", "ring")
                                .replace("{target}", "a-c")
                                .replace("{id}", receipt);
                        Site.Reply reply = line.startsWith("POST") ? site.post(path, "{}") : site.get(path);
                        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
                    });
        }
    }

    @Test
    void theJsonFieldsAreThoseOnRecord() throws IOException {
        List<String> lines = new ArrayList<>();
        openApi().at("/components/schemas").forEachEntry((name, schema) -> addDeclared("api " + name, schema, lines));
        for (String name : List.of("alert", "incident", "event", "topology", "check")) {
            addDeclared(name, Json.parse(Files.readAllBytes(Path.of("docs/schemas", name + ".schema.json"))), lines);
        }
        for (String command : COMMANDS) {
            String line = command.replace("FILE", "examples/backbone.yaml") + " --format json";
            Run run = Run.netrel((Object[]) line.split(" ", -1));
            assertThat(run.out()).as("%s", run).isNotEmpty();
            addPrinted("netrel " + command.replaceFirst(" FILE.*", ""), Json.parse(run.out()), lines);
        }
        ReleaseRecord.named("json-fields").assertMatches(lines);
    }

    private static JsonNode openApi() {
        try (Site site = new Site()) {
            return site.get("/api/v1/openapi.json").succeeded();
        }
    }

    private static void addDeclared(String path, JsonNode schema, List<String> lines) {
        schema.path("properties").forEachEntry((name, child) -> {
            lines.add(path + " ." + name);
            addDeclared(path + " ." + name, child, lines);
        });
        schema.path("$defs").forEachEntry((name, child) -> addDeclared(path + " " + name, child, lines));
        schema.valueStream()
                .filter(child -> !child.equals(schema.get("properties")) && !child.equals(schema.get("$defs")))
                .forEach(child -> addDeclared(path, child, lines));
    }

    private static void addPrinted(String path, JsonNode value, List<String> lines) {
        value.forEachEntry((name, child) -> {
            lines.add(path + " ." + name);
            addPrinted(path + " ." + name, child, lines);
        });
        if (value.isArray()) {
            value.forEach(item -> addPrinted(path, item, lines));
        }
    }
}
