package io.netrel.monitor;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Port;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.Link;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TelemetryTest {
    private static final int MAX_UNMATCHED_PORTS = 10_000;
    private static final String POLL = "interface,agent_host=172.20.20.11,ifName=%s,ifIndex=7 ifOperStatus=%di %d";

    private final LocalDaemon daemon = new LocalDaemon()
            .load(TopologyFiles.read(Path.of("examples/telemetry/fabric.yaml"), Reading.PLAIN)
                    .topology());

    private List<String> linksDown() {
        return daemon.network("fabric").orElseThrow().topology().links().stream()
                .filter(Link::down)
                .map(Link::id)
                .toList();
    }

    private void port(String state, String device, String interfaces) {
        daemon.send("{'type':'port.%s','network':'fabric','device':'%s','interface':[%s]}"
                .formatted(state, device, interfaces));
    }

    @ParameterizedTest
    @CsvSource({
        "gnmic, gnmic.json",
        "telegraf, telegraf-snmp.lp",
        "telegraf, telegraf-trap.json",
        "telegraf, telegraf-gnmi.json",
        "cloudevents, cloudevent.json"
    })
    void eachExampleTakesTheSameLinkDown(String format, String file) throws IOException {
        daemon.feed(format, "fabric", Files.readString(Path.of("examples/telemetry", file)));
        assertThat(linksDown()).containsExactly("leaf1--spine1");
    }

    @Test
    void aLinkIsDownWhileEitherEndIs() {
        daemon.portDown("fabric", "leaf1", "ethernet-1/49");
        daemon.portDown("fabric", "CLAB-FABRIC-SPINE1.lab.example.net:57400", "Ethernet1/1");
        daemon.send("{'type':'port.up','network':'fabric','device':'leaf1','interface':'ethernet-1/49'}");
        daemon.restart();
        assertThat(linksDown()).containsExactly("leaf1--spine1");
        daemon.send("{'type':'port.up','network':'fabric','device':'spine1','interface':'e1-1'}");
        assertThat(linksDown()).isEmpty();
    }

    @Test
    void aTrapWithOnlyAnIndexMeansThePortThatPollsGiveThatIndex() {
        daemon.feed("telegraf", "fabric", POLL.formatted("ethernet-1/49", 1, 1_000));
        daemon.feed(
                "telegraf",
                "fabric",
                "snmp_trap,name=linkDown,source=172.20.20.11 ifIndex.7=7i,ifOperStatus.7=1i 1001");
        assertThat(linksDown()).containsExactly("leaf1--spine1");
        daemon.feed("telegraf", "fabric", POLL.formatted("ethernet-1/49", 1, 1_002));
        assertThat(linksDown()).isEmpty();
    }

    @Test
    void anIndexThatMovesAwayAndBackIsFollowedWithoutARestart() {
        port("up", "leaf1", "'e1-49','7'");
        port("up", "leaf1", "'e1-2','7'");
        port("up", "leaf1", "'e1-49','7'");
        port("down", "leaf1", "'7'");
        assertThat(linksDown()).containsExactly("leaf1--spine1");
        daemon.restart();
        assertThat(linksDown()).containsExactly("leaf1--spine1");
        port("up", "leaf1", "'ifIndex=7'");
        assertThat(linksDown()).isEmpty();
    }

    @Test
    void aTrapThatArrivesBeforeItsPollIsListedUntilThePollExplainsIt() {
        daemon.feed("telegraf", "fabric", "snmp_trap,name=linkDown,source=172.20.20.11 ifIndex.7=7i 1001");
        assertThat(daemon.network("fabric").orElseThrow().unmatchedPorts())
                .map(port -> MonitorJson.write(port).path("interface").asText())
                .containsExactly("7");
        daemon.feed("telegraf", "fabric", POLL.formatted("ethernet-1/49", 1, 1_000));
        assertThat(linksDown()).containsExactly("leaf1--spine1");
        assertThat(daemon.network("fabric").orElseThrow().unmatchedPorts()).isEmpty();
    }

    @Test
    void aReportByTheLabsNameStillCountsOnceTheNodeHasNativeNames() {
        port("down", "leaf1", "'e1-49'");
        daemon.send(
                "{'type':'node.upsert','network':'fabric','node':'leaf1','native_interfaces':{'e1-49':'swp49','e1-50':'swp50'}}");
        port("down", "leaf1", "'swp50'");
        daemon.restart();
        assertThat(linksDown()).containsExactly("leaf1--spine1", "leaf1--spine2");
    }

    @Test
    void repeatedSamplesCostNoEvaluationButStillOutdateALateOne() {
        daemon.feed("telegraf", "fabric", POLL.formatted("e1-49", 2, 1_000));
        daemon.evaluations = 0;
        IntStream.range(1_001, 1_100)
                .forEach(time -> daemon.feed("telegraf", "fabric", POLL.formatted("e1-49", 2, time)));
        daemon.feed("telegraf", "fabric", POLL.formatted("e1-49", 1, 1_050));
        assertThat(daemon.evaluations).isZero();
        assertThat(linksDown()).containsExactly("leaf1--spine1");
    }

    @Test
    void portsThatMatchNoLinkAreListedWithinABoundAndApplyOnceTheInventoryIsMended() {
        daemon.portDown("fabric", "leaf1", "e1-7");
        assertThat(daemon.network("fabric").orElseThrow().unmatchedPorts())
                .extracting(Port::name)
                .containsExactly("e1-7");
        daemon.feed(
                "telegraf",
                "fabric",
                IntStream.range(0, MAX_UNMATCHED_PORTS + 5)
                        .mapToObj(i -> "i,source=x,ifName=p" + i + " ifOperStatus=1i")
                        .collect(joining("\n")));
        assertThat(daemon.network("fabric").orElseThrow().unmatchedPorts()).hasSize(MAX_UNMATCHED_PORTS);
        daemon.send(
                "{'type':'link.upsert','network':'fabric','link':'new','from':'leaf1','to':'leaf2','from_interface':'ethernet-1/7'}");
        assertThat(linksDown()).containsExactly("new");
        assertThat(daemon.deadLetters).isEmpty();
    }
}
