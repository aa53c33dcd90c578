package io.netrel.cli.check;

import static io.netrel.cli.check.Checks.changes;
import static io.netrel.cli.check.Checks.check;
import static io.netrel.cli.check.Checks.findings;
import static io.netrel.cli.check.Checks.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.netrel.cli.client.ScriptedDaemon;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.http.Site;
import io.netrel.monitor.LocalDaemon;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AgainstDaemonTest {
    private static final String RING = """
            network: ring
            defaults: {probability: 0.9}
            targets: [{id: t, terminals: [a, c]}]
            links:
              - {id: ab, from: a, to: b}
              - {id: bc, from: b, to: c}
              - {id: spare, from: b, to: c, state: down}
            """;
    private static final String CLOSING_LINK = "  - {id: ca, from: c, to: a}\n";
    private static final String ONE_NETWORK = "{'complete': true, 'networks': [{'network': 'ring', 'nodes': 1}]}";

    @AutoClose
    private final Site site = new Site(new LocalDaemon(), Site.settings(0, "sesame", null));

    @TempDir
    Path folder;

    private Path file;
    private Path token;

    @BeforeEach
    void defineTheRing() {
        file = Checks.write(folder.resolve("ring.yaml"), RING + CLOSING_LINK);
        token = Checks.write(folder.resolve("token"), "sesame\n");
        site.daemon.load(TopologyFiles.read(file, Reading.PLAIN).topology()).settle();
        site.daemon.advanceClock(Duration.ofSeconds(10));
    }

    private JsonNode compare() {
        return json(file, "--url", site.url(), "--token-file", token);
    }

    @Test
    void liveOutagesAreNoPartOfTheDefinition() {
        site.daemon
                .send(
                        "{'type': 'link.down', 'network': 'ring', 'link': 'ab'}",
                        "{'type': 'node.down', 'network': 'ring', 'node': 'c'}")
                .settle();
        assertThat(changes(compare())).isEmpty();

        Checks.write(file, RING);
        JsonNode report = json(file, "--against", site.url(), "--token-file", token);
        assertThat(changes(report)).containsExactly("removed link ca: c - a");
        assertThat(report.at("/against/format").asText()).isEqualTo("daemon");
        assertThat(report.at("/against/notes")).isEmpty();
        assertThat(report.at("/against/effects/0/before/unreliability").asDouble())
                .isCloseTo(0.1 * 0.19, within(1e-12));
    }

    @Test
    void whatEventsHaveDefinedIsPartOfIt() {
        site.daemon
                .send("{'type': 'link.upsert', 'network': 'ring', 'link': 'x', 'from': 'a', 'to': 'c'}")
                .settle();
        assertThat(changes(compare())).containsExactly("removed link x: a - c");
    }

    @Test
    void overriddenProbabilitiesAndStatesAreNoPartOfIt() {
        site.daemon
                .send(
                        "{'type': 'link.probability', 'network': 'ring', 'link': 'ab', 'probability': 0.5}",
                        "{'type': 'link.up', 'network': 'ring', 'link': 'spare'}")
                .settle();
        assertThat(changes(compare())).isEmpty();
    }

    @Test
    void theNetworkIsTheNamedOneOrTheFilesOrTheOnlyOne() {
        Checks.write(file, RING.replace("ring", "draft"));
        assertThat(compare().at("/against/notes/0").asText()).contains("\"ring\"", "\"draft\"");
        assertThat(check(file, "--url", site.url(), "--token-file", token, "--network", "rung")
                        .failedWith(2))
                .contains("did you mean \"ring\"?");
        site.daemon.load(TopologyFiles.read(file, Reading.PLAIN).topology()).settle();
        assertThat(changes(compare())).isEmpty();
    }

    @Test
    void aDaemonThatCannotBeAskedIsAFailureAndTwoOldVersionsAreBadInput() {
        assertThat(check(file, "--url", site.url()).failedWith(1)).contains("cannot ask netrel at " + site.url());
        assertThat(check(file, "--url", site.url(), "--against", file).failedWith(2))
                .contains("give one");
    }

    @Test
    void aStaleReplicaIsNoAllClear() {
        try (ScriptedDaemon daemon =
                new ScriptedDaemon().answer("networks", ONE_NETWORK).answer("networks/-/definition", """
                        {'definition': {'network': 'ring', 'nodes': [{'id': 'a'}]},
                         'stale': true, 'stale_reason': 'it is catching up'}""")) {
            assertThat(findings(json(file, "--url", daemon.url()))).endsWith("undecided");
        }
    }

    @Test
    void aDaemonWithoutTheRouteMustBeUpgraded() {
        try (ScriptedDaemon daemon = new ScriptedDaemon().answer("networks", ONE_NETWORK)) {
            assertThat(check(file, "--url", daemon.url()).failedWith(1)).contains(daemon.url(), "upgrade it");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 404})
    void aUrlThatIsNoDaemonGetsNoTokenAndTheErrorSaysHowToNameANetBox(int status) throws IOException {
        List<Boolean> hadToken = new CopyOnWriteArrayList<>();
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/", exchange -> {
            try (exchange) {
                hadToken.add(exchange.getRequestHeaders().containsKey("Authorization"));
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(status, 2);
                exchange.getResponseBody().write("{}".getBytes(StandardCharsets.UTF_8));
            }
        });
        other.start();
        try {
            String url = "http://127.0.0.1:" + other.getAddress().getPort() + "/";
            assertThat(check(file, "--against", url, "--token-file", token).failedWith(1))
                    .contains("does not answer as netrel does", "to compare with a NetBox", "/api/dcim/cables/");
            assertThat(check(file, "--against", url + "?site=ams").failedWith(2))
                    .contains("to compare with a NetBox");
            assertThat(hadToken).containsExactly(false);
        } finally {
            other.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "http://netrel.example.net:8480, true",
        "HTTPS://dcim/netrel/, true",
        "https://netbox.example.net/api/dcim/cables/?site=ams, false",
        "https://example.net/netbox/dcim/cables, false",
        "http.csv, false"
    })
    void aUrlIsADaemonsUnlessItsPathIsOneOfNetBox(String source, boolean isDaemon) {
        assertThat(CheckCommand.isDaemon(source)).isEqualTo(isDaemon);
    }
}
