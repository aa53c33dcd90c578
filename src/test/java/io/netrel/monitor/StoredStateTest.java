package io.netrel.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Dated;
import io.netrel.event.Envelope;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Feed;
import io.netrel.event.Incoming;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.event.Stored;
import io.netrel.history.History;
import io.netrel.history.TimeView;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.RefusedException;
import io.netrel.monitor.store.StateKey;
import io.netrel.testing.networks.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks the keys, words and JSON fields that the monitor writes to Kafka. What one release has stored must load in
 * every later one, so fixtures may be added but never changed, and a change to a literal here is a change of format.
 */
class StoredStateTest {
    private static final Path FIXTURE = Path.of("src/test/resources/stored/version-1.json");

    private static final Path SECOND_FIXTURE = FIXTURE.resolveSibling("version-2.json");

    private static final Path INCIDENT_FIXTURE = FIXTURE.resolveSibling("version-2-incident.json");

    private static final Path THIRD_FIXTURE = FIXTURE.resolveSibling("version-3.json");

    /** Two parallel links, whose figures are exact in binary. The target's alerts wait for a minute. */
    private static final String PARALLEL_LINKS = """
            {"network": "n",
             "links": [{"id": "x", "from": "a", "to": "b", "probability": 0.5},
                       {"id": "y", "from": "a", "to": "b", "probability": 0.75}],
             "targets": [{"id": "t", "terminals": ["a", "b"], "objective": 0.8, "for": "1m",
                          "labels": {"team": "core"}}]}""";

    private static final String OBJECTIVE_ALERT_KEY = "['n','alert','ReliabilityBelowObjective','t']";

    private static LocalDaemon withFixture() throws IOException {
        return withFixture(FIXTURE);
    }

    private static LocalDaemon withFixture(Path fixture) throws IOException {
        LocalDaemon daemon = new LocalDaemon();
        Json.parse(Files.readAllBytes(fixture))
                .path("store")
                .forEachEntry((key, value) -> daemon.stored.put(key, Json.bytes(value)));
        return daemon;
    }

    @Test
    void theRecordsOfVersionOneLoad() throws IOException {
        LocalDaemon daemon = withFixture();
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
    void theFixturesHaveEveryKindOfKey() throws IOException {
        assertThat(Stream.of(
                                withFixture(),
                                withFixture(SECOND_FIXTURE),
                                withFixture(INCIDENT_FIXTURE),
                                withFixture(THIRD_FIXTURE))
                        .flatMap(daemon -> daemon.stored.keySet().stream())
                        .map(key -> StateKey.decode(Json.parse(key)).kind()))
                .contains(StateKey.Kind.values());
    }

    @Test
    void theRecordsOfVersionTwoLoad() throws IOException {
        LocalDaemon daemon = withFixture(SECOND_FIXTURE);
        daemon.now = daemon.now.plusSeconds(60);
        daemon.restart();
        NetworkView view = daemon.network("n").orElseThrow();
        assertThat(view.down())
                .extracting(down -> down.element().id() + " since " + down.since())
                .containsExactly(
                        "last since 2026-03-01T10:00:42Z",
                        "pinned since 2026-03-01T10:00:03Z",
                        "polled since 2026-03-01T07:00:00Z");
        assertThat(view.topology().links())
                .filteredOn(link -> link.id().equals("last"))
                .extracting(link -> link.condition().whenUp().working())
                .containsExactly(0.5);
        assertThat(view.topology().links()).extracting(Link::id).doesNotContain("spur");
        assertThat(view.held()).containsExactly(ElementRef.link("e--f"));
        assertThat(view.hasUnconfirmedReports()).isTrue();
        assertThat(daemon.alerts).isEmpty();
        assertThat(daemon.resultsWritten).isZero();
    }

    @Test
    void theRecordsOfVersionThreeLoad() throws IOException {
        LocalDaemon daemon = withFixture(THIRD_FIXTURE);
        daemon.now = Replays.at(600);
        daemon.restart();
        History history = Replays.historyOf(daemon);
        assertThat(Replays.of(history, 0, 600))
                .containsExactly(
                        "0 [x, y, z] {}",
                        "1 x down",
                        "2 [w, y, z] {w=1}",
                        "3 w up",
                        "4 [w, z] {}",
                        "10 w down",
                        "255 w up",
                        "260 w down");
        assertThat(Replays.gaps(history, -9, 600)).containsExactly("-9 0 before the first event");
        assertThat(history.remarks(Replays.at(0), Replays.at(600)))
                .singleElement()
                .asString()
                .contains("estimate");
        assertThat(history.plannedWork(Replays.at(0), Replays.at(9_000)))
                .map(Window::id)
                .containsExactly("m1");
        assertThat(TimeView.of(daemon.settle().network("n").orElseThrow())
                        .outlook()
                        .orElseThrow()
                        .plan()
                        .windows())
                .map(Window::id)
                .containsExactly("m1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"version-1.json", "version-2.json", "version-2-incident.json"})
    void anOlderStateBeginsAHistoryAtItsUpgrade(String fixture) throws IOException {
        LocalDaemon daemon = withFixture(FIXTURE.resolveSibling(fixture));
        daemon.now = Replays.at(3_600);
        daemon.restart();
        daemon.restartAfter(Duration.ofMinutes(1));
        NetworkView view = daemon.networks().stream()
                .filter(each -> !each.definition().links().isEmpty())
                .findAny()
                .orElseThrow();
        History history = TimeView.of(view).history().orElseThrow();

        assertThat(Replays.gaps(history, -99_999, 3_660))
                .containsExactly("-99999 3600 before the upgrade that began the history");
        Map<String, Long> down = new TreeMap<>();
        view.down()
                .forEach(element -> down.put(
                        element.element().label(),
                        Duration.between(LocalDaemon.START, element.since()).toSeconds()));
        assertThat(Replays.of(history, 3_600, 3_660))
                .containsExactly("3600 "
                        + view.definition().links().stream()
                                .map(Link::id)
                                .sorted()
                                .toList() + " " + down);
    }

    @Test
    void onlyAnEnvelopeOfPlannedWorkNeedsAnUpgradedReplica() {
        Incoming record =
                new Incoming(new Origin("events", 0, 0), LocalDaemon.START, new byte[0], header -> Optional.empty());
        assertThat(Stream.of(new Event.NetworkRemove("n"), new Event.MaintenanceRemove("n", "m"))
                        .map(event -> Envelope.pack(record, List.of(new Dated(event, LocalDaemon.START)))
                                .get(0))
                        .map(envelope -> Stored.read(envelope).path("version").asInt()))
                .containsExactly(1, 3);
    }

    @Test
    void alertsOfVersionOneOpenAnIncident() throws IOException {
        LocalDaemon daemon = withFixture();
        daemon.restart();

        assertThat(daemon.settle().network("ring").orElseThrow().incidents())
                .flatMap(Incident::services)
                .map(Incident.Service::target)
                .contains("a-c");
    }

    @Test
    void anIncidentOfVersionTwoLoadsWithItsPagesAndAcknowledgement() throws IOException {
        LocalDaemon daemon = withFixture(INCIDENT_FIXTURE);
        daemon.now = daemon.now.plusSeconds(180);
        daemon.restart();

        assertThat(daemon.settle().network("n").orElseThrow().incidents())
                .singleElement()
                .satisfies(incident -> {
                    assertThat(incident.severity()).isEqualTo(Incident.Severity.CRITICAL);
                    assertThat(incident.acknowledgement().note()).isEqualTo("splicer called");
                    assertThat(incident.pages()).map(Incident.Page::number).containsExactly(1, 2);
                    assertThat(incident.pages()).allMatch(page -> page.labels().equals(Map.of("team", "core")));
                });
        assertThat(daemon.incidents).isEmpty();
    }

    @Test
    void anIncidentThatHasLostASliceIsOpenedAgain() throws IOException {
        LocalDaemon daemon = withFixture(INCIDENT_FIXTURE);
        daemon.stored.replaceAll((key, value) ->
                key.contains("incident") ? quoted("{'version':2,'data':'{'}").getBytes(UTF_8) : value);
        daemon.now = daemon.now.plusSeconds(180);
        daemon.restart();

        assertThat(daemon.settle().incidents)
                .singleElement()
                .satisfies(record -> assertThat(daemon.stored.keySet())
                        .filteredOn(key -> key.contains("incident"))
                        .containsExactly(quoted(
                                "['n','incident','0','" + record.path("id").asText() + "']")));
    }

    @Test
    void aDownOfVersionOneFollowsItsLinkThroughTheNextEdit() throws IOException {
        LocalDaemon daemon = withFixture();
        daemon.now = daemon.now.plusSeconds(3_600);
        daemon.restart();
        daemon.load(TopologyJson.read(
                Json.parse(TopologyJson.write(Ring.named("ring")).toString().replace("\"ab\"", "\"renamed\""))));
        assertThat(daemon.linksDown("ring")).containsExactly("renamed");
    }

    @Test
    void aLoneNumberOfVersionOneIsClearedByANameOrAnIndex() {
        for (String name : List.of("7", "ifIndex=7")) {
            LocalDaemon daemon = new LocalDaemon();
            daemon.stored.put(quoted("['n','port','a','7']"), quoted("""
                    {'version':1,'topic':'t','partition':0,'offset':0,'second':1000,'nano':0,'index':0,
                     'event':{'type':'port.down','network':'n','device':['a'],'interface':['7']}}""").getBytes(UTF_8));
            daemon.restart();
            daemon.send(
                    "{'type':'link.upsert','network':'n','link':'x','from':'a','to':'b','from_interface':'7','probability':0.5}");
            assertThat(daemon.linksDown("n")).containsExactly("x");
            daemon.send("{'type':'port.up','network':'n','device':'a','interface':'" + name + "'}");
            assertThat(daemon.linksDown("n")).as(name).isEmpty();
        }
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
        daemon.stored.put("[\"zzz\",\"anything\"]", "{\"version\":4}".getBytes(UTF_8));
        Map<String, byte[]> before = Map.copyOf(daemon.stored);
        assertThatThrownBy(daemon::restart)
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("format version 4");
        assertThat(daemon.stored).isEqualTo(before);
    }

    @Test
    void theKindsOfKeysKeepTheirWords() {
        assertThat(Stream.of(StateKey.Kind.values()).map(kind -> new StateKey(kind, "s", "i").encode("n")))
                .containsExactlyInAnyOrder(
                        quoted("['n','history','s','i']"),
                        quoted("['n','maintenance','s','i']"),
                        quoted("['n','incident','s','i']"),
                        quoted("['n','definition','s','i']"),
                        quoted("['n','target','s','i']"),
                        quoted("['n','state','s','i']"),
                        quoted("['n','probability','s','i']"),
                        quoted("['n','port','s','i']"),
                        quoted("['n','part','s','i']"),
                        quoted("['n','file','s','i']"),
                        quoted("['n','waiting','s','i']"),
                        quoted("['n','removal','s','i']"),
                        quoted("['n','earlier_edit','s','i']"),
                        quoted("['n','earlier_topology','s','i']"),
                        quoted("['n','difference','s','i']"),
                        quoted("['n','earlier_report','s','i']"),
                        quoted("['n','lost_report','s','i']"),
                        quoted("['n','alert','s','i']"),
                        quoted("['n','result','s','i']"));
    }

    @Test
    void alertsAndElementKindsKeepTheirWords() {
        assertThat(Stream.of(AlertName.values()).map(name -> name + " " + name.severity()))
                .containsExactly(
                        "TargetDisconnected critical",
                        "ReliabilityBelowObjective warning",
                        "ReliabilityDrop warning",
                        "RedundancyLost warning");
        assertThat(Stream.of(ElementKind.values()).map(ElementKind::toString))
                .containsExactly("link", "node", "risk_group");
    }

    /** For each type of event: the type, the event's other fields as they are stored, and its key. */
    static List<Arguments> eventsWithKeys() {
        return List.of(
                arguments("link.down", ",'link':'x'", "['n','state','link','x']"),
                arguments("link.up", ",'link':'x'", "['n','state','link','x']"),
                arguments("link.probability", ",'link':'x','probability':0.5", "['n','probability','link','x']"),
                arguments(
                        "link.upsert",
                        ",'link':'x','from':'a','to':'b','probability':0.5",
                        "['n','definition','link','x']"),
                arguments("link.remove", ",'link':'x'", "['n','definition','link','x']"),
                arguments("node.down", ",'node':'a'", "['n','state','node','a']"),
                arguments("node.up", ",'node':'a'", "['n','state','node','a']"),
                arguments("node.probability", ",'node':'a','probability':null", "['n','probability','node','a']"),
                arguments("node.upsert", ",'node':'a','name':'Aden','aliases':['r1']", "['n','definition','node','a']"),
                arguments("node.remove", ",'node':'a'", "['n','definition','node','a']"),
                arguments("risk_group.down", ",'risk_group':'g'", "['n','state','risk_group','g']"),
                arguments("risk_group.up", ",'risk_group':'g'", "['n','state','risk_group','g']"),
                arguments(
                        "risk_group.probability",
                        ",'risk_group':'g','failure_probability':0.5",
                        "['n','probability','risk_group','g']"),
                arguments(
                        "risk_group.upsert",
                        ",'risk_group':'g','probability':0.5",
                        "['n','definition','risk_group','g']"),
                arguments("risk_group.remove", ",'risk_group':'g'", "['n','definition','risk_group','g']"),
                arguments(
                        "target.upsert",
                        ",'target':'t','kind':'two-terminal','terminals':['a','b']",
                        "['n','target','','t']"),
                arguments("target.remove", ",'target':'t'", "['n','target','','t']"),
                arguments("network.remove", "", "['n','removal','','']"),
                arguments(
                        "port.down",
                        ",'device':['R1','r2'],'interface':['Gi0/1','7']",
                        "['n','port','R1\\nr2','Gi0/1']"),
                arguments("port.up", ",'device':['R1'],'interface':['Gi0/1']", "['n','port','R1','Gi0/1']"),
                arguments("topology.part", ",'id':'v7','part':2,'parts':3,'data':'[1'", "['n','part','v7','2']"));
    }

    @ParameterizedTest
    @MethodSource("eventsWithKeys")
    void anEventIsStoredWithItsStampUnderItsKey(String type, String fields, String key) {
        String event = quoted("{'type':'" + type + "','network':'n'" + fields + "}");
        LocalDaemon daemon = new LocalDaemon();
        String dated = quoted("{'time':'1970-01-01T00:16:40.000000005Z',") + event.substring(1);
        daemon.receive(Feed.ofEvents("events"), new Origin("events", 2, 41), dated);
        assertThat(Replays.liveKeys(daemon)).containsExactly(quoted(key));
        assertJson(((ObjectNode) stored(daemon, key)).without("streak"), """
                {"version": 3, "sent": 1772359200000, "topic": "events", "partition": 2, "offset": 41, "second": 1000, "nano": 5, "index": 0,
                 "event": %s}""".formatted(event));
    }

    @Test
    void everyTypeOfEventHasALiteralKeyHere() {
        // A whole topology is stored as its parts, and an acknowledgement in its incident. Planned work has
        // keys of its own, which the fixture of version 3 has.
        assertThat(Stream.concat(
                        eventsWithKeys().stream().map(row -> row.get()[0]),
                        Stream.of(
                                EventJson.TOPOLOGY,
                                "incident.acknowledge",
                                "maintenance.upsert",
                                "maintenance.remove")))
                .containsExactlyInAnyOrderElementsOf(EventJson.TYPES);
    }

    @Test
    void anUpsertThatWaitsForDefaultsIsStoredUnderItsOrigin() {
        LocalDaemon daemon =
                new LocalDaemon().send("{'type':'link.upsert','network':'n','link':'x','from':'a','to':'b'}");
        String key = "['n','waiting','x','{\\'topic\\':\\'events\\',\\'partition\\':0,\\'offset\\':0}']";
        assertThat(Replays.liveKeys(daemon)).containsExactly(quoted(key));
        assertJson(stored(daemon, key), """
                {"version": 3, "sent": 1772359200000, "topic": "events", "partition": 0, "offset": 0, "second": 1772359200, "nano": 0,
                 "index": 0, "event": {"type": "link.upsert", "network": "n", "link": "x", "from": "a", "to": "b"},
                 "unused_since": "2026-03-01T10:00:00Z"}""");
    }

    @Test
    void theDigestOfAWatchedFileIsStoredWithoutTheTopology() {
        LocalDaemon daemon = new LocalDaemon();
        Event part = new Event.TopologyPart("n", "v7", 1, 1, "digest", PARALLEL_LINKS);
        daemon.send(EventJson.write(new Dated(part, LocalDaemon.START)).toString());
        assertJson(stored(daemon, "['n','file','','']"), """
                {"version": 3, "sent": 1772359200000, "topic": "events", "partition": 0, "offset": 0, "second": 1772359200, "nano": 0,
                 "index": 0, "event": {"type": "topology.part", "network": "n", "id": "v7", "part": 1, "parts": 1,
                                       "file": "digest", "data": ""}}""");
    }

    @Test
    void eachPhaseOfAnAlertIsStoredAndReadBack() {
        LocalDaemon daemon = withParallelLinks();
        daemon.down("n", "x");
        assertPhaseAfterRestart(daemon, "PENDING", "2026-03-01T10:00:00Z");
        daemon.advanceClock(Duration.ofMinutes(1));
        assertPhaseAfterRestart(daemon, "FIRING", "2026-03-01T10:01:01Z");
        daemon.advanceClock(Duration.ofMinutes(1));
        daemon.up("n", "x");
        assertPhaseAfterRestart(daemon, "CLEARING", "2026-03-01T10:02:02Z");
        daemon.advanceClock(Duration.ofMinutes(1));
        assertPhaseAfterRestart(daemon, "RESOLVED", "2026-03-01T10:03:03Z");
    }

    @Test
    void aFiringAlertKeepsItsFieldsOnTheTopicAndInTheStore() {
        LocalDaemon daemon = withParallelLinks();
        daemon.down("n", "x");
        daemon.advanceClock(Duration.ofMinutes(1));
        String alert = """
                {"alert": "ReliabilityBelowObjective", "status": "firing", "severity": "warning", "network": "n",
                 "target": "t", "starts_at": "2026-03-01T10:00:00Z", "unreliability": 0.25,
                 "baseline_unreliability": 0.125, "exact": true,
                 "summary": "t has 0.6 nines, below its objective of 0.8: x is down",
                 "causes": [{"link": "x", "state": "down"}], "labels": {"team": "core"}}""";
        assertThat(daemon.alertKeys).containsExactly("n/t/ReliabilityBelowObjective", "n/t/RedundancyLost");
        assertJson(daemon.alerts.get(0), alert);
        assertJson(stored(daemon, OBJECTIVE_ALERT_KEY), """
                {"version": 3, "phase": "FIRING", "since": "2026-03-01T10:01:00Z", "alert": %s}""".formatted(alert));
    }

    @Test
    void aResolvedAlertKeepsItsFieldsAcrossARestart() {
        LocalDaemon daemon = withParallelLinks();
        daemon.send("{'type':'link.probability','network':'n','link':'y','probability':0.5}");
        daemon.advanceClock(Duration.ofMinutes(1));
        daemon.send("{'type':'link.probability','network':'n','link':'y','probability':null}");
        daemon.restart();
        daemon.advanceClock(Duration.ofMinutes(1));
        assertThat(daemon.alertKeys).containsExactly("n/t/ReliabilityBelowObjective", "n/t/ReliabilityBelowObjective");
        assertJson(daemon.alerts.get(1), """
                {"alert": "ReliabilityBelowObjective", "status": "resolved", "severity": "warning", "network": "n",
                 "target": "t", "starts_at": "2026-03-01T10:00:00Z", "ends_at": "2026-03-01T10:02:00Z",
                 "unreliability": 0.125, "baseline_unreliability": 0.125, "exact": true, "summary": "t has 0.9 nines",
                 "causes": [{"link": "y", "state": "degraded", "probability": 0.5}], "labels": {"team": "core"}}""");
    }

    @Test
    void aResultKeepsItsFieldsAndLeavesAMarkerInTheStore() {
        LocalDaemon daemon = withParallelLinks();
        daemon.down("n", "x");
        assertJson(daemon.results.get("n/t"), """
                {"network": "n", "time": "2026-03-01T10:00:00Z", "target": "t", "kind": "two-terminal",
                 "terminals": ["a", "b"], "objective": 0.8, "method": "join-tree", "reliability": 0.75,
                 "unreliability": 0.25, "exact": true, "unreliability_bounds": [0.25, 0.25], "disconnected": false,
                 "baseline_unreliability": 0.125, "stale": false}""");
        assertJson(stored(daemon, "['n','result','','t']"), "{'version':3}");
    }

    @Test
    void theResultsOfAFamilyAndOfARefusedTargetKeepTheirFields() {
        LocalDaemon daemon = withParallelLinks();
        daemon.send(
                "{'type':'target.upsert','network':'n','target':'family','kind':'one-to-all','source':'a'}",
                "{'type':'target.upsert','network':'n','target':'far','terminals':['a','nowhere']}");
        assertJson(daemon.results.get("n/family"), """
                {"network": "n", "time": "2026-03-01T10:00:00Z", "target": "family", "kind": "one-to-all",
                 "terminals": [], "source": "a", "method": "join-tree", "reliability": 0.875, "unreliability": 0.125,
                 "exact": true, "unreliability_bounds": [0.125, 0.125], "disconnected": false,
                 "mean_reliability": 0.875, "baseline_unreliability": 0.125, "stale": false,
                 "pairs": [{"from": "a", "to": "b", "reliability": 0.875, "unreliability": 0.125}]}""");
        assertJson(daemon.results.get("n/far"), """
                {"network": "n", "time": "2026-03-01T10:00:00Z", "target": "far", "kind": "two-terminal",
                 "terminals": ["a", "nowhere"], "refused": "target \\"far\\": there is no node \\"nowhere\\"",
                 "stale": false}""");
    }

    @Test
    void keysOnTheTopicsEscapeTheNetworkButNotTheTarget() {
        LocalDaemon daemon = new LocalDaemon().load(Ring.allCalled("a/%2F"));
        daemon.down("a/%2F", "a/%2F");
        assertThat(daemon.results).containsOnlyKeys("a%2F%252F/a/%2F");
        assertThat(daemon.alertKeys).containsExactly("a%2F%252F/a/%2F/TargetDisconnected");
    }

    @Test
    void storedKeysEscapeOnlyWhatJsonRequires() {
        LocalDaemon daemon = new LocalDaemon();
        daemon.down("é/%", "\"\\\n");
        assertThat(Replays.liveKeys(daemon)).containsExactly(quoted("['é/%','state','link','\\'\\\\\\n']"));
    }

    private static LocalDaemon withParallelLinks() {
        return new LocalDaemon().load(TopologyJson.read(Json.parse(PARALLEL_LINKS)));
    }

    private static void assertPhaseAfterRestart(LocalDaemon daemon, String phase, String since) {
        // A restart that lost the phase would enter it again, a second later.
        daemon.now = daemon.now.plusSeconds(1);
        daemon.restart();
        JsonNode value = stored(daemon, OBJECTIVE_ALERT_KEY);
        assertThat(value.path("phase").asText()).isEqualTo(phase);
        assertThat(value.path("since").asText()).isEqualTo(since);
    }

    private static JsonNode stored(LocalDaemon daemon, String key) {
        assertThat(daemon.stored).containsKey(quoted(key));
        return Json.parse(daemon.stored.get(quoted(key)));
    }

    private static void assertJson(JsonNode actual, String expected) {
        assertThat(actual).isEqualTo(Json.parse(quoted(expected)));
    }

    /** Turns single quotes into double ones. */
    private static String quoted(String json) {
        return json.replace('\'', '"');
    }
}
