package io.netrel.cli;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.history.TimeView;
import io.netrel.kafka.Installation;
import io.netrel.maintenance.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Notices reach a real daemon from its folder and from the command line. */
@EnabledIfSystemProperty(named = "netrel.long", matches = "true")
class NoticesIT {
    private final Instant start = Instant.now().plus(Duration.ofDays(1)).truncatedTo(ChronoUnit.HOURS);

    @AutoClose
    private final Installation kafka = new Installation();

    @AutoClose
    private TestDaemon daemon;

    @TempDir
    Path folder;

    @TempDir
    Path elsewhere;

    private String table(String... circuits) {
        return Stream.of(circuits)
                .map(circuit -> circuit + "," + start + "," + start.plusSeconds(3_600) + "\n")
                .reduce("circuit,start,end\n", String::concat);
    }

    private Run publish(Object... arguments) {
        return Run.netrel(Stream.of(
                        List.of("publish", "maintenance", "--network=leased", "--wait", "--url", daemon.url()),
                        List.of("--bootstrap-servers", kafka.servers(), "--topics-events", kafka.topic("events")),
                        List.of(arguments))
                .flatMap(List::stream)
                .toArray());
    }

    private List<Window> windows() {
        return daemon.state().network("leased").stream()
                .flatMap(view -> TimeView.of(view).outlook().stream())
                .flatMap(outlook -> outlook.plan().windows().stream())
                .toList();
    }

    private void awaitOut(String... links) {
        eventually(() -> assertThat(windows())
                .flatMap(Window::elements)
                .map(element -> element.id())
                .containsExactlyInAnyOrder(links));
    }

    @Test
    void noticesArePublishedRevisedAndWithdrawn() throws IOException {
        Map<String, String> settings =
                Map.of("topology", "examples/leased.yaml", "maintenance.folder", folder.toString());
        Path watched = Files.writeString(folder.resolve("plan.csv"), table("PF-10G-2041", "PF-10G-2077"));
        daemon = TestDaemon.ready(kafka, settings);
        awaitOut("bgd-krb", "krb-bsr");

        Path own = Files.writeString(elsewhere.resolve("own.csv"), table("RW/ETH/0318", "NONE-1") + "slip\n");
        Run first = publish(own);
        assertThat(first.status()).isEqualTo(2);
        assertThat(first.err()).contains("line 4: start is missing", "it was applied", "circuit \"NONE-1\"");
        publish("examples/notices").succeeded();
        publish("examples/notices").succeeded();
        awaitOut("bgd-krb", "krb-bsr", "bgd-kut");

        daemon.close();
        Files.writeString(watched, table("PF-10G-2077"));
        daemon = TestDaemon.ready(kafka, settings);
        awaitOut("krb-bsr", "bgd-kut");

        for (Window window : windows()) {
            publish("--remove", window.id()).succeeded();
        }
        awaitOut();
    }
}
