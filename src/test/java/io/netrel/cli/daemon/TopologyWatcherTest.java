package io.netrel.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.cli.Rings;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.BadInputException;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every edit changes the file's size, so that no test depends on the resolution of modification times. */
class TopologyWatcherTest {
    private static final Pattern SAMPLE =
            Pattern.compile("netrel_topology_reload_failed\\{file=\"(.*)\",network=\"(.*)\"} (.*)");

    @TempDir
    Path folder;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final LocalDaemon daemon = new LocalDaemon();
    private final Set<String> unpublished = new HashSet<>();

    private TopologyWatcher watch(Path... files) {
        TopologyWatcher watcher = new TopologyWatcher(
                Stream.of(files).map(Path::toString).toList(),
                (file, netBox) -> TopologyFiles.load(file, Reading.PLAIN, false),
                url -> {});
        daemon.notReady = "starting";
        watcher.export(registry, daemon, unpublished::contains);
        return watcher;
    }

    /** Returns the metric of failed reloads, by the file's name and the network. */
    private Map<String, Double> failed() {
        return SAMPLE.matcher(registry.scrape())
                .results()
                .collect(Collectors.toMap(
                        sample -> Path.of(sample.group(1)).getFileName() + " " + sample.group(2),
                        sample -> Double.valueOf(sample.group(3))));
    }

    private static List<Integer> poll(TopologyWatcher watcher, int times) {
        return IntStream.range(0, times)
                .boxed()
                .flatMap(unused -> poll(watcher).stream())
                .toList();
    }

    /** Polls once, and returns the number of links of each topology that was reloaded. */
    private static List<Integer> poll(TopologyWatcher watcher) {
        List<Integer> linkCounts = new ArrayList<>();
        watcher.poll(topology -> linkCounts.add(topology.links().size()));
        return linkCounts;
    }

    private Path writeLinks(int count) throws IOException {
        return Files.writeString(folder.resolve("links.csv"), "from,to,availability\n" + "a,b,0.9\n".repeat(count));
    }

    @Test
    void aChangedFileIsReloadedOnceAfterItHasStoppedChanging() throws IOException {
        TopologyWatcher watcher = watch(writeLinks(1));
        assertThat(poll(watcher)).isEmpty();

        writeLinks(2);
        assertThat(poll(watcher)).isEmpty();
        writeLinks(3);
        assertThat(poll(watcher)).isEmpty();
        assertThat(poll(watcher)).containsExactly(3);
        assertThat(poll(watcher)).isEmpty();
    }

    @Test
    void aChangeToAnIncludedFileReloadsTheTopology() throws IOException {
        writeLinks(1);
        TopologyWatcher watcher =
                watch(Files.writeString(folder.resolve("n.yaml"), "network: n\ninventory: links.csv\n"));

        writeLinks(2);
        assertThat(poll(watcher)).isEmpty();
        assertThat(poll(watcher)).containsExactly(2);
    }

    @Test
    void aDeletedFilePublishesNothingUntilItIsBack() throws IOException {
        Path file = writeLinks(1);
        TopologyWatcher watcher = watch(file);

        Files.delete(file);
        assertThat(poll(watcher)).isEmpty();
        assertThat(poll(watcher)).isEmpty();
        assertThat(failed()).isEqualTo(Map.of("links.csv links", 1.0));

        writeLinks(2);
        assertThat(poll(watcher)).isEmpty();
        assertThat(poll(watcher)).containsExactly(2);
        assertThat(failed()).isEqualTo(Map.of("links.csv links", 0.0));
    }

    @Test
    void theMetricNamesOnlyTheBrokenFileAndFollowsItsNetwork() throws IOException {
        Path file = Files.writeString(folder.resolve("n.yaml"), "network: n\ninventory: links.csv\n");
        writeLinks(1);
        TopologyWatcher watcher = watch(file, Rings.file(folder, "ring"));
        assertThat(failed()).isEqualTo(Map.of("n.yaml n", 0.0, "ring.json ring", 0.0));

        Files.writeString(file, "network: [");
        assertThat(poll(watcher, 2)).isEmpty();
        assertThat(failed()).isEqualTo(Map.of("n.yaml n", 1.0, "ring.json ring", 0.0));

        Files.writeString(file, "network: renamed\ninventory: links.csv\n");
        assertThat(poll(watcher, 2)).containsExactly(1);
        assertThat(failed()).isEqualTo(Map.of("n.yaml renamed", 0.0, "ring.json ring", 0.0));
    }

    @Test
    void aFileThatIncludesAMissingOneLoadsOnceThatIsThere() throws IOException {
        writeLinks(1);
        Path file = Files.writeString(folder.resolve("n.yaml"), "network: n\ninventory: links.csv\n");
        TopologyWatcher watcher = watch(file);
        Files.writeString(file, "network: n\ninventory: new.csv\n");
        assertThat(poll(watcher, 2 + TopologyWatcher.POLLS_BETWEEN_RETRIES)).isEmpty();

        Files.writeString(folder.resolve("new.csv"), "from,to,availability\na,b,0.9\nb,c,0.9\n");
        assertThat(poll(watcher, TopologyWatcher.POLLS_BETWEEN_RETRIES)).containsExactly(2);
        assertThat(failed()).isEqualTo(Map.of("n.yaml n", 0.0));
    }

    @Test
    void theSeriesOfAGoodFileEndsOnlyIfNoReplicaHasItsNetwork() throws IOException {
        watch(Rings.file(folder, "here"), Rings.file(folder, "there"), Rings.file(folder, "removed"));
        daemon.load(Ring.named("here")).owners.put("there", new DaemonState.Replica("127.0.0.1", 1));
        daemon.notReady = null;

        assertThat(failed()).containsOnlyKeys("here.json here", "there.json there");
    }

    @Test
    void aFileThatWasReadButNotPublishedHasFailed() throws IOException {
        watch(Rings.file(folder, "n"));
        unpublished.add("n");
        daemon.notReady = null;
        assertThat(failed()).isEqualTo(Map.of("n.json n", 1.0));
    }

    @Test
    void twoFilesMayNotDefineOneNetwork() throws IOException {
        Path first = Rings.file(folder, "n");
        Path second = Files.copy(first, folder.resolve("copy.json"));

        assertThatThrownBy(() -> watch(first, second))
                .isInstanceOf(BadInputException.class)
                .hasMessage(second + ": " + first + " also defines the network \"n\"");
    }
}
