package io.netrel.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.maintenance.Schedule;
import io.netrel.model.Maintenance;
import io.netrel.model.Topology;
import io.netrel.monitor.LocalDaemon;
import io.netrel.testing.CapturedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticeWatcherTest {
    private static final Topology NET =
            TopologyFiles.read(Path.of("examples/leased.yaml"), Reading.PLAIN).topology();
    private static final Path CALENDAR = Path.of("examples/notices/palmfibre.ics");

    @TempDir
    Path folder;

    private final LocalDaemon daemon = new LocalDaemon().load(NET).settle();
    private final List<Dated> sent = new ArrayList<>();
    private NoticeWatcher watcher;

    @BeforeEach
    void start() {
        watcher = new NoticeWatcher(new NoticeFolder(folder), () -> List.of("leased"), daemon, Instant::now);
    }

    private static Maintenance workOf(Dated dated) {
        return ((Event.MaintenanceUpsert) dated.event()).maintenance();
    }

    /** Polls twice, and returns what that has sent. */
    private List<Dated> poll() {
        int before = sent.size();
        watcher.poll(sent::addAll);
        watcher.poll(sent::addAll);
        return List.copyOf(sent.subList(before, sent.size()));
    }

    /** Polls, and returns the links that all the events so far take out. */
    private List<String> planned() {
        poll();
        List<Maintenance> revisions =
                sent.stream().map(NoticeWatcherTest::workOf).toList();
        return new Schedule(revisions)
                .plan(NET, Instant.EPOCH, Instant.MAX).windows().stream()
                        .map(window -> window.elements().get(0).id())
                        .toList();
    }

    /** Writes a table, and again until the file system's clock has moved on. A row that is no link is a bad one. */
    private void writeTable(String... links) throws IOException {
        StringBuilder text = new StringBuilder("link,start,end\n");
        for (String link : links) {
            text.append(link).append(link.contains("-") ? ",2031-03-04T01:00Z,2031-03-04T02:00Z\n" : "\n");
        }
        Path name = Path.of("plan.csv");
        NoticeFolder.Version before = new NoticeFolder(folder).list(fault -> {}).get(name);
        do {
            Files.writeString(folder.resolve(name), text);
        } while (before != null
                && new NoticeFolder(folder)
                        .list(fault -> {})
                        .get(name)
                        .changed()
                        .equals(before.changed()));
    }

    @Test
    void aFileIsSentOnceItIsSteadyAndARestartSendsTheSameEvents() throws IOException {
        Files.copy(CALENDAR, folder.resolve("a.ics"));
        writeTable("bgd-krb");
        for (String name : List.of(".hidden", "b.ics.part", "~$plan.xlsx")) {
            Files.copy(CALENDAR, folder.resolve(name));
        }

        watcher.poll(sent::addAll);
        assertThat(sent).isEmpty();
        List<Dated> first = poll();
        assertThat(first)
                .map(dated -> workOf(dated).id())
                .containsExactly("palmfibre.example:PW-5120", "plan.csv:bgd-krb@2031-03-04T01:00Z+1h", "plan.csv");
        assertThat(poll()).isEmpty();

        start();
        assertThat(poll()).isEqualTo(first);

        daemon.notReady = "its topics are gone";
        assertThat(poll()).isEmpty();
        daemon.notReady = null;
        assertThat(poll()).isEqualTo(first);
    }

    @Test
    void aDeletedRowIsWithdrawnAlsoAcrossARestartButNotByABadTableOrADeletedFile() throws IOException {
        writeTable("bgd-krb", "bgd-kut");
        assertThat(planned()).containsExactly("bgd-krb", "bgd-kut");

        writeTable("slip", "kut-bsr");
        assertThat(planned()).containsExactly("bgd-krb", "bgd-kut", "kut-bsr");

        writeTable("bgd-kut");
        start();
        assertThat(planned()).containsExactly("bgd-kut");

        sent.removeIf(dated -> workOf(dated).id().contains("bgd-kut"));
        assertThat(planned()).as("after a removal of the only row").isEmpty();

        writeTable("bgd-kut");
        assertThat(planned()).containsExactly("bgd-kut");
        writeTable();
        assertThat(planned()).isEmpty();

        writeTable("krb-bsr");
        poll();
        Files.delete(folder.resolve("plan.csv"));
        assertThat(planned()).containsExactly("krb-bsr");
    }

    @Test
    void aSubfolderWaitsForItsNetworkAndFaultsAreLoggedOnceAndCounted() throws IOException {
        Files.copy(CALENDAR, Files.createDirectory(folder.resolve("other")).resolve("a.ics"));
        writeTable("slip");
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        watcher.export(registry);

        try (CapturedLog log = new CapturedLog(NoticeWatcher.class)) {
            assertThat(poll()).isEmpty();
            assertThat(poll()).isEmpty();
            assertThat(log.lines)
                    .satisfiesExactly(
                            line -> assertThat(line).contains("wait for the network \"other\""),
                            line -> assertThat(line).contains("plan.csv, line 2: start is missing"));
        }
        assertThat(registry.scrape()).contains("netrel_maintenance_folder_faults 2.0");

        Files.delete(folder.resolve("plan.csv"));
        daemon.load(Topology.of("other", NET.links())).settle();
        assertThat(poll()).map(dated -> dated.event().network()).containsExactly("other");
        assertThat(registry.scrape()).contains("netrel_maintenance_folder_faults 0.0");
    }
}
