package io.netrel.deployment.dashboards;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the dashboards' queries on Prometheus with plain values for their variables, which needs no Node. */
record PanelQueries(Prometheus prometheus, Instant time, String network) {
    static final Path DASHBOARDS = Path.of("grafana/dashboards");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{?([a-z_]+)(:\\w+})?");
    private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.*), (\\w+)\\)");
    private static final Map<String, String> VALUES =
            Map.of("target", "a-c", "instance", ".*", "__rate_interval", "1m");

    static JsonNode dashboard(String file) throws IOException {
        return Json.parse(Files.readAllBytes(DASHBOARDS.resolve(file)));
    }

    void assertEveryPanelHasData(JsonNode dashboard) {
        assertThat(dashboard.findValuesAsText("expr"))
                .isNotEmpty()
                .allSatisfy(query -> assertThat(ask(query)).as(query).isNotEmpty());
    }

    void assertEveryVariableHasValues(JsonNode dashboard) {
        assertThat(dashboard.path("templating").findParents("definition"))
                .isNotEmpty()
                .allSatisfy(variable -> {
                    Matcher parts = LABEL_VALUES.matcher(variable.path("query").asText());
                    assertThat(parts.matches()).isTrue();
                    assertThat(variable.path("definition")).isEqualTo(variable.path("query"));
                    assertThat(ask(parts.group(1)).findValuesAsText(parts.group(2)))
                            .isNotEmpty();
                });
    }

    /** Grafana takes any frame with a source for the edges, and fails on an edge whose node is missing. */
    void assertIsTheCutRing(JsonNode panel) {
        JsonNode nodes = ask(panel.at("/targets/0/expr").asText());
        JsonNode edges = ask(panel.at("/targets/1/expr").asText());

        assertThat(panel.path("type").asText()).isEqualTo("nodeGraph");
        assertThat(nodes.findValuesAsText("title")).hasSize(5).contains("Aden");
        assertThat(nodes.findValues("source")).isEmpty();
        assertThat(nodes.findValuesAsText("id"))
                .containsAll(edges.findValuesAsText("source"))
                .containsAll(edges.findValuesAsText("target"));
        assertThat(edges.findValuesAsText("mainstat"))
                .containsExactlyInAnyOrder("DOWN", "DOWN", "up", "unwatched", "unwatched");
    }

    private JsonNode ask(String query) {
        return prometheus.query(
                VARIABLE.matcher(query)
                        .replaceAll(variable ->
                                variable.group(1).equals("network") ? network : VALUES.get(variable.group(1))),
                time);
    }
}
