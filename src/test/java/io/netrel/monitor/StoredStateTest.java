package io.netrel.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.Cases;
import io.netrel.event.Envelope;
import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.json.Json;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a release has stored must load in every later one, so a fixture is only ever added, never changed. */
class StoredStateTest {
    private static final Path FIXTURE = Path.of("src/test/resources/stored/version-1.json");

    private static LocalDaemon withFixture() throws IOException {
        LocalDaemon daemon = new LocalDaemon();
        Json.parse(Files.readAllBytes(FIXTURE))
                .path("store")
                .forEachEntry((key, value) -> daemon.stored.put(key, Json.bytes(value)));
        return daemon;
    }

    @Test
    void theRecordsOfVersionOneLoad() throws IOException {
        LocalDaemon daemon = withFixture();
        assertThat(daemon.stored.keySet().stream()
                        .map(key -> Slot.of(Json.parse(key)).aspect()))
                .contains(Slot.Aspect.values());
        daemon.restart();
        NetworkView view = daemon.network("ring").orElseThrow();
        Cases.assertMatches("a-c", daemon.unreliability("ring", "a-c"), 1 - 0.99 * 0.5);
        assertThat(view.topology().links())
                .filteredOn(Link::down)
                .extracting(Link::id)
                .containsExactly("ab", "ac");
        assertThat(view.targets()).extracting(status -> status.target().id()).containsExactly("a-c", "d-e", "core");
        assertThat(view.held()).containsExactly(ElementRef.link("later"));
        assertThat(view.firingAlerts())
                .filteredOn(alert -> alert.target().equals("a-c"))
                .hasSize(3);
        assertThat(daemon.alerts).isEmpty();
    }

    @Test
    void theEnvelopesOfVersionOneLoad() throws IOException {
        List<Object> read = new ArrayList<>();
        Envelope.unpack(
                Json.bytes(Json.parse(Files.readAllBytes(FIXTURE)).path("envelope")),
                (event, stamp, sent) -> read.addAll(List.of(event, stamp, sent)));
        assertThat(read)
                .containsExactly(
                        new Event.State("ring", ElementRef.link("ab"), true),
                        new Stamp(Instant.ofEpochSecond(1_772_359_200, 5), new Origin("netrel.events", 2, 41), 0),
                        Instant.ofEpochMilli(1_772_359_200_123L));
    }

    @Test
    void aLaterVersionIsRefusedAndNothingIsWritten() throws IOException {
        LocalDaemon daemon = withFixture();
        daemon.stored.put("[\"zzz\",\"anything\"]", "{\"version\":2}".getBytes(UTF_8));
        Map<String, byte[]> before = Map.copyOf(daemon.stored);
        assertThatThrownBy(daemon::restart)
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("format version 2");
        assertThat(daemon.stored).isEqualTo(before);
    }
}
