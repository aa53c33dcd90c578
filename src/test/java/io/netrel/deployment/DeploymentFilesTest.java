package io.netrel.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.marcnuri.helm.Helm;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import io.netrel.json.Json;
import io.netrel.monitor.AlertName;
import io.netrel.testing.programs.ExternalPrograms;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks the chart, the rules and the other files that deploy netrel. */
class DeploymentFilesTest {
    private static final Map<String, Class<?>> KINDS = Map.of(
            "ConfigMap",
            ConfigMap.class,
            "Service",
            Service.class,
            "StatefulSet",
            StatefulSet.class,
            "PodDisruptionBudget",
            PodDisruptionBudget.class);

    private static final String VALUES_WITH_EVERY_OPTION = """
            kafka:
              bootstrapServers: [kafka:9093]
              credentials: {secretName: sasl}
              ca: {secretName: ca}
              clientCertificate: {secretName: client}
            httpToken: {secretName: token}
            topologies: {a.csv: "from,to,probability\\na,b,0.9\\n"}
            extraEnv: [{name: TZ, value: UTC}]
            podAnnotations: {team: core}
            tolerations: [{operator: Exists}]
            serviceMonitor: {enabled: true, labels: {release: monitoring}}
            prometheusRule: {enabled: true}
            dashboards: {enabled: true}
            """;

    @TempDir
    Path folder;

    /** Finds the fields that Kubernetes' models do not have, which Helm's own lint accepts. */
    private static List<String> unknownFields(Object model) {
        List<String> unknown = new ArrayList<>();
        if (model instanceof Collection<?> items) {
            items.forEach(item -> unknown.addAll(unknownFields(item)));
        } else if (model != null && model.getClass().getName().startsWith("io.fabric8")) {
            for (java.lang.reflect.Field field : model.getClass().getDeclaredFields()) {
                Object value = java.lang.reflect.Modifier.isStatic(field.getModifiers())
                        ? null
                        : org.assertj.core.util.introspection.FieldSupport.extraction()
                                .fieldValue(field.getName(), Object.class, model);
                unknown.addAll(
                        field.getName().equals("additionalProperties") && value instanceof Map<?, ?> extra
                                ? extra.keySet().stream().map(String::valueOf).toList()
                                : unknownFields(value));
            }
        }
        return unknown;
    }

    private static Object model(JsonNode manifest) {
        return HelmChart.YAML.convertValue(
                manifest, KINDS.get(manifest.path("kind").asText()));
    }

    @Test
    void theChartLintsAndItsManifestsHaveNoUnknownField() throws IOException {
        assertThat(new Helm(HelmChart.FOLDER).lint().call().getMessages())
                .noneMatch(message -> message.startsWith("[ERROR]") || message.startsWith("[WARNING]"));
        List<JsonNode> manifests = HelmChart.render(folder, VALUES_WITH_EVERY_OPTION);
        assertThat(manifests)
                .map(manifest -> manifest.path("kind").asText())
                .containsExactlyInAnyOrder(
                        "ConfigMap",
                        "ConfigMap",
                        "Service",
                        "Service",
                        "StatefulSet",
                        "PodDisruptionBudget",
                        "ServiceMonitor",
                        "PrometheusRule");
        assertThat(manifests)
                .filteredOn(manifest -> KINDS.containsKey(manifest.path("kind").asText()))
                .allSatisfy(
                        manifest -> assertThat(unknownFields(model(manifest))).isEmpty());
        JsonNode misspelt = Json.parse(
                HelmChart.only(manifests, "StatefulSet").toString().replace("readOnlyRootFilesystem", "readonlyRoot"));
        assertThat(unknownFields(model(misspelt))).containsExactly("readonlyRoot");
    }

    @Test
    void everyFileThatTheChartsConfigNamesIsMounted() throws IOException {
        List<JsonNode> manifests = HelmChart.render(folder, VALUES_WITH_EVERY_OPTION);
        List<String> named = Pattern.compile("(secrets|topologies)/[\\w.-]+")
                .matcher(HelmChart.files(manifests).get("netrel.yaml"))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(HelmChart.only(manifests, "StatefulSet")
                        .at("/spec/template/spec/volumes")
                        .findValuesAsText("path"))
                .containsAll(named);
        assertThat(named).hasSize(6);
    }

    @Test
    void theChartRefusesAMisspeltValueAndAMissingCluster() {
        assertThatThrownBy(() -> HelmChart.render(folder, VALUES_WITH_EVERY_OPTION + "replica: 3"))
                .hasMessageContaining("replica");
        assertThatThrownBy(() -> HelmChart.render(folder, "replicas: 1"))
                .hasMessageContaining("set kafka.bootstrapServers");
    }

    @Test
    void theChartsCopiesEqualTheirSources() throws IOException {
        for (String rules : List.of("alerts.yaml", "recording.yaml")) {
            assertThat(HelmChart.FOLDER.resolve("files/rules/" + rules))
                    .hasSameTextualContentAs(Path.of("deploy/prometheus", rules));
        }
        String[] dashboards = new File("grafana/dashboards").list();
        assertThat(HelmChart.FOLDER.resolve("files/dashboards").toFile().list()).containsExactlyInAnyOrder(dashboards);
        for (String name : dashboards) {
            assertThat(HelmChart.FOLDER.resolve("files/dashboards/" + name))
                    .hasSameTextualContentAs(Path.of("grafana/dashboards", name));
        }
        Path rendered = Files.writeString(
                folder.resolve("rules.yaml"),
                HelmChart.only(HelmChart.render(folder, VALUES_WITH_EVERY_OPTION), "PrometheusRule")
                        .path("spec")
                        .toString());
        assertThat(ExternalPrograms.run(ExternalPrograms.require("promtool"), "check", "rules", rendered))
                .contains("31 rules found");
    }

    @Test
    void everyRuleHasATestThatPassesAndARunbook() throws IOException {
        List<String> alerts = HelmChart.YAML
                .readTree(new File("deploy/prometheus/alerts.yaml"))
                .findValuesAsText("alert");
        List<String> tested = new ArrayList<>();
        for (File tests : new File("deploy/prometheus").listFiles((parent, name) -> name.startsWith("tests"))) {
            tested.addAll(HelmChart.YAML.readTree(tests).findValuesAsText("alertname"));
            ExternalPrograms.run(ExternalPrograms.require("promtool"), "test", "rules", tests);
        }
        assertThat(tested).containsAll(alerts);
        assertThat(Files.readAllLines(Path.of("docs/alerts.md")))
                .containsAll(alerts.stream().map(alert -> "### " + alert).toList())
                .contains("### NetrelDown");
    }

    @Test
    void everyRulePagesButThoseThatInformOrThatAnIncidentCovers() throws IOException {
        List<String> covered = new ArrayList<>(List.of("ReliabilityFell"));
        Stream.of(AlertName.values()).forEach(name -> covered.add(name.toString()));
        for (JsonNode rule : HelmChart.YAML
                .readTree(new File("deploy/prometheus/alerts.yaml"))
                .findParents("alert")) {
            String name = rule.path("alert").asText();
            String severity = rule.at("/labels/severity").asText("warning");
            String receiver = severity.equals("info") || covered.contains(name) ? "nobody" : "noc";
            assertRoute(name, severity, name.equals("NetrelHeartbeat") ? "heartbeat" : receiver);
        }
        assertRoute("NetworkIncident", "info", "nobody");
        assertRoute("NetrelDown", "critical", "noc");
    }

    private static void assertRoute(String name, String severity, String receiver) {
        ExternalPrograms.run(
                ExternalPrograms.require("amtool"),
                "config",
                "routes",
                "test",
                "--config.file=deploy/alertmanager/alertmanager.yaml",
                "--verify.receivers=" + receiver,
                "alertname=" + name,
                "severity=" + severity);
    }

    @Test
    void theAlertmanagerConfigLoadsWithoutItsTemplates() throws IOException {
        Path alone = Files.copy(Path.of("deploy/alertmanager/alertmanager.yaml"), folder.resolve("alertmanager.yaml"));
        assertThat(ExternalPrograms.run(ExternalPrograms.require("amtool"), "check-config", alone))
                .contains("SUCCESS");
    }

    @Test
    void theComposeFileMountsWhatExists() throws IOException {
        List<String> mounted =
                HelmChart.YAML.readTree(new File("deploy/compose.yaml")).path("services").findValues("volumes").stream()
                        .flatMap(JsonNode::valueStream)
                        .map(volume -> volume.asText().split(":", 2)[0])
                        .filter(source -> source.startsWith("."))
                        .toList();
        assertThat(mounted)
                .hasSize(5)
                .allSatisfy(source -> assertThat(Path.of("deploy", source)).isDirectory());
    }
}
