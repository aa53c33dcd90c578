package io.netrel.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Rings;
import io.netrel.json.Json;
import io.netrel.kafka.SaslBroker;
import io.netrel.monitor.Ring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginsIT {
    /** The login works only with all three plug-ins: the provider gives the secret, and the handler presents it. */
    private static final String CONFIG = """
            bootstrap_servers: [%s]
            kafka:
              security_protocol: SASL_PLAINTEXT
              sasl_mechanism: PLAIN
              properties:
                config.providers: vault
                config.providers.vault.class: example.Provider
                sasl.client.callback.handler.class: example.Handler
                sasl.jaas.config: example.Login required secret="${vault:secret}";
            """;

    @TempDir
    Path folder;

    @Test
    void serveAndPublishLogInThroughThePlugInsAndEachMissingClassIsNamedWithTheFolder() throws IOException {
        Distribution netrel = new Distribution(folder.resolve("a folder"));
        PluginJar jars = new PluginJar(folder.resolve("classes"));
        Path plugins = Files.createDirectory(netrel.home.resolve("plugins"));
        String[] publish = {"publish", "topology", Rings.file(folder, "n").toString()};
        try (SaslBroker broker = new SaslBroker(folder.resolve("data"), Map.of()).start()) {
            Path config = Files.writeString(folder.resolve("netrel.yaml"), CONFIG.formatted(broker.saslAddress()));
            netrel.environment.put("NETREL_CONFIG", config.toString());
            for (String name : List.of("Provider", "Vault", "Handler", "Login")) {
                assertThat(netrel.run(publish).failedWith(2))
                        .endsWith("the class example." + name + " is missing; put its jar in the plug-in folder "
                                + plugins);
                jars.write(name, plugins);
            }
            netrel.run(publish).succeeded();

            netrel.environment.put(
                    "NETREL_PLUGIN_DIR",
                    Files.move(plugins, folder.resolve("elsewhere")).toString());
            try (Distribution.Launched daemon = netrel.serve(List.of())) {
                daemon.awaitReady();
                daemon.awaitUnreliability("n", "a-c", Ring.TWO_PATHS);
            }
        }
    }

    @Test
    void aPlugInFolderThatDoesNotExistIsRefused() throws IOException {
        Distribution netrel = new Distribution(folder);
        netrel.environment.put("NETREL_PLUGIN_DIR", "nowhere");

        assertThat(netrel.run("serve").failedWith(2)).contains("NETREL_PLUGIN_DIR is nowhere");
    }

    @Test
    void theChartMountsThePlugInsWhereTheImageHasThem() throws IOException {
        JsonNode pod =
                HelmChart.only(HelmChart.render(folder, """
                        serviceAccountName: msk
                        kafka:
                          bootstrapServers: [kafka:9098]
                          pluginVolume: {persistentVolumeClaim: {claimName: jars}}
                        """), "StatefulSet").at("/spec/template/spec");

        assertThat(pod.path("serviceAccountName").asText()).isEqualTo("msk");
        assertThat(pod.path("volumes"))
                .contains(Json.parse("{\"name\": \"plugins\", \"persistentVolumeClaim\": {\"claimName\": \"jars\"}}"));
        assertThat(pod.at("/containers/0/volumeMounts"))
                .contains(Json.parse(
                        "{\"name\": \"plugins\", \"mountPath\": \"/opt/netrel/plugins\", \"readOnly\": true}"));
        assertThat(Files.readAllLines(Path.of("deploy/Dockerfile"))).contains("COPY plugins /opt/netrel/plugins");
    }
}
