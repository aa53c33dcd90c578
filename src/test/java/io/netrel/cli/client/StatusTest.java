package io.netrel.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.http.Site;
import io.netrel.json.Json;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.Ring;
import io.netrel.monitor.incident.TwoRings;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Tests {@code netrel status} on the real routes of a daemon without Kafka. */
class StatusTest {
    private static final String FABRIC = """
            {'type':'topology','network':'fabric','targets':[{'id':'all','kind':'all-terminal'}],'links':[
             {'id':'north-1','from':'a','from_interface':'e1','to':'b','to_interface':'e1','probability':0.9},
             {'id':'north-2','from':'a','from_interface':'e2','to':'b','to_interface':'e2','probability':0.9}]}""";

    @AutoClose
    private final Site site = new Site();

    private static Run status(String url, String... flags) {
        return Run.netrel(Stream.concat(Stream.of("status", "--url", url), Stream.of(flags))
                .toArray());
    }

    /** Returns the lines of the text, with one bar between columns. */
    private static List<String> rows(String text) {
        return text.lines().map(line -> line.replaceAll(" {2,}", "|")).toList();
    }

    private static ScriptedDaemon earlierVersion() {
        return new ScriptedDaemon()
                .answer("targets", "{'targets':[],'complete':true}")
                .answer("alerts", "{'alerts':[],'complete':true}")
                .answer("networks", """
                        {'complete':true,'networks':[
                         {'network':'ring','standing':'ok','nodes':3,'links':3,'down':2,'held':0,'unmatched_ports':4},
                         {'network':'rign','standing':'ok','nodes':0,'links':0,'down':0,'held':1}]}""")
                .answer("networks/-/held", "{'held':[{'link':'ab'}]}");
    }

    @Test
    void itIsShortWhenAllIsWell() {
        site.daemon.send(
                FABRIC,
                "{'type':'port.up','network':'fabric','device':'a','interface':'e1'}",
                "{'type':'port.up','network':'fabric','device':'a','interface':'e2'}");

        assertThat(rows(status(site.url()).succeeded()))
                .hasSize(6)
                .startsWith("No incidents.")
                .endsWith("", "No alerts are firing.");
    }

    @Test
    void itSaysWhichWorkToPutOffAndListsTheRiskyIntervals() {
        String work = "'type': 'maintenance.upsert', 'start': '2026-03-01T20:00:00Z', 'end': '2026-03-01T21:00:00Z', ";
        new TwoRings(site.daemon, 1)
                .send(
                        work + "'maintenance': 'a', 'links': ['erb-dhk']",
                        work + "'maintenance': 'b', 'links': ['erb-kik']");

        assertThat(rows(status(site.url()).succeeded()))
                .contains("|Work a, 2026-03-01T20:00:00Z to 2026-03-01T21:00:00Z, should be put off, or else work b:"
                        + " together they would take 1 service out (north: Erbil to Mosul).")
                .contains("a, b|backbone|2026-03-01T20:00:00Z|2026-03-01T21:00:00Z|out, conflict|north")
                .noneMatch(row -> row.contains("Services:"));
        assertThat(Json.parse(status(site.url(), "--format", "json").succeeded())
                        .path("risky_work"))
                .hasSize(1);
    }

    @Test
    void itNamesACircuitThatMatchesNothing() {
        new TwoRings(site.daemon, 1)
                .send("'type': 'maintenance.upsert', 'start': '2026-03-01T20:00:00Z', 'end': '2026-03-01T21:00:00Z',"
                        + " 'maintenance': 'a', 'circuits': ['CID-4711']");

        String reason =
                "maintenance " + Text.quote("a") + ": nothing in the network matches circuit " + Text.quote("CID-4711");
        assertThat(rows(status(site.url()).succeeded())).contains("backbone|" + reason);
        assertThat(Json.parse(status(site.url(), "--format", "json").succeeded())
                        .at("/unjudged_work/0/reason")
                        .asText())
                .isEqualTo(reason);
    }

    @Test
    void itLeadsWithTheIncidentsWorstFirst() {
        TwoRings rings = new TwoRings(site.daemon, 30).cut("z1").cut("bgd-krb", "kut-bsr");
        String id = rings.open().get(0).id();
        rings.send("'type': 'incident.acknowledge', 'incident': '" + id + "', 'by': 'night shift', 'note': 'a\\nb'");

        assertThat(status(site.url()).succeeded().lines())
                .startsWith(
                        "CRITICAL  Baghdad–Karbala and Kut–Basra are down: 30 services are out",
                        "  " + id + " in backbone, since 2026-03-01T10:00:20Z",
                        "  Services: south-1, south-10, south-11, south-12, south-13 and 25 more",
                        "  Best repair: Baghdad–Karbala [bgd-krb]. Repairing it brings back 30 services, and gives"
                                + " south-1 2.7 nines (17.5 h down a year).",
                        "  Acknowledged by night shift at 2026-03-01T10:00:30Z: a\\nb",
                        "",
                        "INFO  Erbil–Zakho (z1) is down: 1 service is less reliable than usual (Erbil to Zakho)")
                .endsWith("2 incidents are open, and listed first.");
        assertThat(Json.parse(status(site.url(), "--format", "json").succeeded())
                        .at("/incidents/0/id")
                        .asText())
                .isEqualTo(id);
    }

    @Test
    void anIncidentThatWaitsToResolveAsksForNoRepair() {
        new TwoRings(site.daemon, 30).cut("bgd-krb").send("'type': 'link.up', 'link': 'bgd-krb'");

        assertThat(status(site.url()).succeeded())
                .startsWith("RECOVERING  Was warning: Baghdad–Karbala is down: 30 services")
                .doesNotContain("Best repair");
    }

    @Test
    void noIncidentIsNoAllClearWhileSomethingIsUnknownOrPending() {
        TwoRings rings = new TwoRings(site.daemon, 0);
        rings.send("'type': 'target.upsert', 'target': 'north', 'terminals': ['erb', 'msl'], 'for': '2m'");
        rings.cut("erb-dhk", "erb-kik");
        assertThat(status(site.url()).out()).startsWith("No incident is known, but some targets are in trouble");

        rings.send("'type': 'target.upsert', 'target': 'north', 'terminals': ['erb', 'nowhere']");
        assertThat(status(site.url()).out()).startsWith("No incident is known, but some targets have no figure");

        site.daemon.notReady = "catching up on events";
        assertThat(status(site.url()).out()).startsWith("No incident is known, but not every replica is ready");
    }

    @Test
    void itSaysWhatIsDownHeldUndefinedUnwatchedAndRejected() {
        site.daemon.send(FABRIC).portDown("fabric", "b", "e1");
        site.daemon.portDown("fabric", "b", "e9");
        site.daemon.down("fabric", "nroth-2");
        site.daemon.down("fabirc", "north-2");
        site.daemon.send(
                "{'type':'topology.part','network':'fabric','time':'2026-03-01T10:00:01Z','id':'t','part':1,'parts':1,'data':'{'}");

        assertThat(rows(status(site.url()).succeeded()))
                .containsSubsequence(
                        "DOWN|NETWORK|SINCE|REPORTED BY",
                        "north-1|fabric|2026-03-01T10:00:00Z|port \"e1\" of \"b\", reported on events",
                        "fabirc|it has observations but no topology; did you mean \"fabric\"?",
                        "nroth-2|fabric|there is no link \"nroth-2\"; did you mean \"north-2\"?",
                        "north-2|fabirc|network \"fabirc\" is not defined",
                        "NETWORK|LINKS THAT NOTHING WATCHES|PORTS THAT MATCH NO LINK",
                        "fabric|1 of 2|1")
                .anyMatch(row -> row.matches("2026-03-01T10:00:00Z\\|events\\|0\\|5\\|.*bad JSON.*"));

        JsonNode json = Json.parse(status(site.url(), "--format", "json").succeeded());
        assertThat(json.at("/down/0/network").asText()).isEqualTo("fabric");
        assertThat(json.at("/down/0/reported_by/0/device").asText()).isEqualTo("b");
        assertThat(json.path("held")).map(item -> item.path("link").asText()).containsExactly("nroth-2", "north-2");
        assertThat(json.at("/networks/1/standing").asText()).isEqualTo("undefined");
        assertThat(json.at("/dead_letters/0/offset").asInt()).isEqualTo(5);
        assertThat(json.path("complete").asBoolean()).isTrue();

        assertThat(status(site.url(), "--format", "csv").succeeded())
                .startsWith("network,target,kind,standing,")
                .hasLineCount(2);
    }

    @Test
    void aFailedNodeComesBeforeItsThousandsOfLinksWhichOnlyJsonListsWhole() {
        FailureModel model = new FailureModel.Failing(new BigDecimal("0.01"));
        site.daemon.load(Topology.of(
                "star",
                IntStream.range(0, 2_000)
                        .mapToObj(i -> Link.of("l" + i, "hub", "n" + i, model))
                        .toList()));
        site.daemon.send("{'type':'node.down','network':'star','node':'hub'}");

        assertThat(rows(status(site.url()).succeeded()))
                .hasSizeLessThan(40)
                .containsSequence(
                        "DOWN|NETWORK|SINCE|REPORTED BY",
                        "node:hub|star|2026-03-01T10:00:00Z|a node.down event on events")
                .contains("and 1981 more down; --format json lists them.");
        assertThat(Json.parse(status(site.url(), "--format", "json").succeeded())
                        .path("down"))
                .hasSize(2_001);
    }

    @Test
    void manyMisspeltNetworksAreCountedAndHideNothingOfARealOne() {
        site.daemon.load(Ring.named("ring/1 ?")).down("ring/1 ?", "nowhere");
        IntStream.range(0, 30).forEach(i -> site.daemon.down("a-typo-" + i, "ab"));

        assertThat(rows(status(site.url()).succeeded()))
                .containsSequence("HELD|NETWORK|REASON", "nowhere|ring/1 ?|there is no link \"nowhere\"")
                .contains(
                        "and 10 more undefined; --format json lists them.",
                        "and 11 more held; --format json lists them.");
    }

    @Test
    void aMisspeltNetworkIsNoAllClearWhetherOrNotAnEventHasNamedIt() {
        site.daemon.send(FABRIC).down("fabirc", "north-1");

        for (String format : List.of("table", "json", "csv")) {
            for (String name : List.of("fabirc", "fabrik")) {
                Run run = status(site.url(), "--network", name, "--format", format);
                assertThat(run.err().strip())
                        .isEqualTo("netrel: network \"" + name + "\" is not defined; did you mean \"fabric\"?");
                assertThat(run.succeeded()).doesNotContain("No alerts");
            }
        }
        assertThat(status(site.url(), "--network", "other").err().strip())
                .endsWith("the defined networks are \"fabric\"");
        assertThat(status(site.url(), "--network", "fabric").succeeded()).doesNotContain("fabirc");
    }

    @Test
    void aDaemonThatIsNotReadyDoesNotDenyANetwork() {
        site.daemon.notReady = "catching up on events";
        Run run = status(site.url(), "--network", "fabric");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err().lines())
                .containsExactly(
                        "netrel: this may be incomplete or behind: replica self: catching up on events",
                        "netrel: network \"fabric\" is not known to the replicas that are ready");
    }

    @Test
    void aDaemonOfAnEarlierVersionShowsWhatItCan() {
        try (ScriptedDaemon daemon = earlierVersion()) {
            Run run = status(daemon.url());

            assertThat(run.err()).isEmpty();
            assertThat(rows(run.succeeded()))
                    .contains("2 down; the daemon does not say which.", "ab|rign", "ring|4")
                    .anyMatch(row -> row.startsWith("rign|") && row.endsWith("did you mean \"ring\"?"));
        }
    }

    @Test
    void aPartThatCannotBeReadIsAFailure() {
        try (ScriptedDaemon daemon = earlierVersion().fail("networks/-/down", 503, "its replica does not answer")) {
            Run run = status(daemon.url(), "--format", "json");

            assertThat(run.failedWith(1)).endsWith("what is down in network \"ring\": its replica does not answer");
            assertThat(Json.parse(run.out()).path("complete").asBoolean()).isFalse();
        }
    }
}
