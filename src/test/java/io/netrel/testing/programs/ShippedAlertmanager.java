package io.netrel.testing.programs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** A real Alertmanager on the shipped config and templates, whose two webhooks call the test. */
public final class ShippedAlertmanager implements AutoCloseable {
    private static final Path SHIPPED = Path.of("deploy/alertmanager");

    public final Webhook pager = new Webhook();
    public final Webhook heartbeat = new Webhook();
    public final ExternalServer server;

    public ShippedAlertmanager(Path parent) throws IOException {
        this(parent, config -> config);
    }

    public ShippedAlertmanager(Path parent, UnaryOperator<String> edit) throws IOException {
        Path folder = Files.createTempDirectory(parent, "alertmanager");
        Files.copy(SHIPPED.resolve("netrel.tmpl"), folder.resolve("netrel.tmpl"));
        String config = Files.readString(SHIPPED.resolve("alertmanager.yaml"));
        config = replace(config, "http://127.0.0.1:5001", pager.url());
        config = replace(config, "http://127.0.0.1:5002", heartbeat.url());
        server = ExternalServer.alertmanager(
                ExternalPrograms.freePort(),
                folder,
                Files.writeString(folder.resolve("alertmanager.yaml"), edit.apply(config)));
    }

    /** Replaces a text that must be there. */
    public static String replace(String config, String text, String replacement) {
        assertThat(config).contains(text);
        return config.replace(text, replacement);
    }

    /** Returns what the pager has been sent for the groups with this label. */
    public List<JsonNode> notifications(String label, String value) {
        return pager.bodies.stream()
                .filter(body -> body.path("groupLabels").path(label).asText().equals(value))
                .toList();
    }

    @Override
    public void close() {
        server.close();
        pager.close();
        heartbeat.close();
    }
}
