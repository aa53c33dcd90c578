package io.netrel.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.cli.config.SettingValues;
import io.netrel.cli.netbox.NetBoxClient;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.BadInputException;
import io.netrel.model.Topology;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.LocalDaemon;
import io.netrel.testing.CapturedLog;
import io.netrel.testing.programs.NetBoxStandIn;
import io.netrel.testing.programs.NetBoxStandIn.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetBoxPollerTest {
    private static final Duration INTERVAL = Duration.ofMinutes(5);
    private static final SettingValues SETTINGS =
            SettingValues.NONE.orElse(Map.of("netbox.token", NetBoxStandIn.TOKEN));

    @TempDir
    Path folder;

    @AutoClose
    private final NetBoxStandIn netBox = new NetBoxStandIn();

    private final List<ObjectNode> cables = netBox.records.list("dcim/cables");
    private final LocalDaemon daemon = new LocalDaemon();
    private final List<String> handedOver = new ArrayList<>();
    private Instant now = LocalDaemon.START;
    private PrometheusMeterRegistry registry;
    private TopologyWatcher watcher;
    private NetBoxPoller poller;

    NetBoxPollerTest() throws IOException {
        netBox.records.ring(20, netBox.records.site("Corvale", 50.9, 11.4));
    }

    private void start(Object source) {
        NetBoxClient client = new NetBoxClient(SETTINGS);
        watcher = new TopologyWatcher(
                List.of(source.toString()),
                (name, fetcher) -> TopologyFiles.load(
                        name, new Reading("n", "0.9", null, null, null, null, Map.of(), false, null, fetcher), false),
                client::check);
        registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        watcher.export(registry, daemon, network -> false);
        poller = new NetBoxPoller(watcher, client, daemon, SETTINGS, () -> now);
    }

    /** Lets the time pass, polls twice, and returns the number of links of each topology that was published. */
    private List<Integer> pollAfter(Duration time) {
        now = now.plus(time);
        List<Topology> published = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            watcher.poll(published::add);
            poller.poll(published::add, handedOver::add);
        }
        published.forEach(topology -> daemon.load(topology).settle());
        return published.stream().map(topology -> topology.links().size()).toList();
    }

    private boolean hasFailed() {
        return registry.scrape().lines().anyMatch(line -> line.matches("netrel_topology_reload_failed.*} 1.0"));
    }

    @Test
    void netBoxIsAskedOnceTheDaemonIsReadyAndOnlyChangesArePublished() {
        daemon.notReady = "starting";
        start(netBox.url());
        assertThat(pollAfter(Duration.ZERO)).isEmpty();
        assertThat(netBox.requests).isEmpty();

        daemon.notReady = null;
        assertThat(pollAfter(Duration.ZERO)).containsExactly(20);
        assertThat(pollAfter(INTERVAL)).isEmpty();

        cables.remove(0);
        assertThat(pollAfter(INTERVAL.minusSeconds(1))).isEmpty();
        assertThat(pollAfter(Duration.ofSeconds(1))).containsExactly(19);
    }

    @Test
    void aFailedFetchChangesNothingShowsInTheMetricAndIsSoonRepeated() {
        start(netBox.url());
        pollAfter(Duration.ZERO);
        cables.remove(0);

        netBox.fault = (request, answer) -> request.getPath().contains("sites") ? Answer.of(200, "{\"count") : answer;
        assertThat(pollAfter(INTERVAL)).isEmpty();
        assertThat(hasFailed()).isTrue();

        netBox.fault = (request, answer) -> answer;
        assertThat(pollAfter(Duration.ofSeconds(30))).containsExactly(19);
        assertThat(hasFailed()).isFalse();
    }

    @Test
    void aFirstFetchThatFailsShowsInTheMetricButAnImpossibleUrlStopsTheStart() {
        netBox.authorization = "another";
        start(netBox.url());

        assertThat(pollAfter(Duration.ZERO)).isEmpty();
        assertThat(hasFailed()).isTrue();
        assertThatThrownBy(() -> start(netBox.url() + "/api/ipam/prefixes/")).isInstanceOf(BadInputException.class);
    }

    @Test
    void aFetchThatRemovesMuchIsHeldBackUntilItIsPublishedByHandAlsoAfterARestart() {
        start(netBox.url());
        pollAfter(Duration.ZERO);
        Topology whole = daemon.network("n").orElseThrow().topology();
        cables.subList(15, 20).clear();

        try (CapturedLog log = new CapturedLog(NetBoxPoller.class)) {
            assertThat(pollAfter(INTERVAL)).isEmpty();
            assertThat(pollAfter(INTERVAL)).isEmpty();
            assertThat(log.lines).singleElement().asString().contains("held back", "5 of the 20 links", "\"c16\"");
        }
        start(netBox.url());
        assertThat(pollAfter(Duration.ZERO)).isEmpty();
        assertThat(hasFailed()).isTrue();

        daemon.load(whole.withLinks(whole.links().subList(0, 15))).settle();
        assertThat(pollAfter(INTERVAL)).containsExactly(15);
        assertThat(hasFailed()).isFalse();
    }

    @Test
    void aFifthOfTheLinksMayGoAndAnEmptyAnswerNeverCounts() {
        start(netBox.url());
        pollAfter(Duration.ZERO);

        cables.subList(16, 20).clear();
        assertThat(pollAfter(INTERVAL)).containsExactly(16);

        cables.clear();
        assertThat(pollAfter(INTERVAL)).isEmpty();
        assertThat(hasFailed()).isTrue();
    }

    @Test
    void onlyTheOwnerPublishesAndANewOwnerFetchesAtOnce() {
        daemon.owners.put("n", new DaemonState.Replica("other", 8480));
        start(netBox.url());
        assertThat(pollAfter(Duration.ZERO)).isEmpty();
        netBox.requests.clear();
        assertThat(pollAfter(INTERVAL)).isEmpty();
        assertThat(netBox.requests).isEmpty();
        assertThat(handedOver).containsExactly("n");

        daemon.owners.clear();
        assertThat(pollAfter(Duration.ZERO)).containsExactly(20);
    }

    @Test
    void aFileMayBeginAndCeaseToNameNetBox() throws IOException {
        Path file = Files.writeString(folder.resolve("n.yaml"), "links: [{from: a, to: b}]");
        start(file);

        Files.writeString(file, "inventory: " + netBox.url() + "/?label=c1&label=c2");
        assertThat(pollAfter(Duration.ZERO)).containsExactly(2);

        Files.writeString(file, "inventory: " + netBox.url());
        assertThat(pollAfter(Duration.ZERO)).containsExactly(20);

        Files.writeString(file, "links: [{from: x, to: y}]");
        assertThat(pollAfter(Duration.ZERO)).containsExactly(1);
        netBox.requests.clear();
        assertThat(pollAfter(INTERVAL)).isEmpty();
        assertThat(netBox.requests).isEmpty();
    }
}
