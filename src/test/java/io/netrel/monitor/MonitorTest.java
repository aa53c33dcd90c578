package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.EventJson;
import io.netrel.event.Feed;
import io.netrel.event.Origin;
import io.netrel.event.TopologyParts;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.testing.networks.Cases;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MonitorTest {
    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));

    private NetworkView view() {
        return daemon.network("n").orElseThrow();
    }

    private void assertUnreliability(double unreliability) {
        Cases.assertMatches("a-c", daemon.unreliability("n", "a-c"), unreliability);
    }

    @Test
    void aLinkThatComesUpHasItsProbabilityAgain() {
        daemon.send("{'type':'link.probability','network':'n','link':'ab','probability':0.5}");
        daemon.down("n", "ab");
        assertUnreliability(Ring.ONE_PATH);
        daemon.up("n", "ab");
        assertUnreliability(Ring.ONE_PATH * (1 - 0.5 * 0.99));
        daemon.send("{'type':'link.probability','network':'n','link':'ab','probability':null}");
        assertUnreliability(Ring.TWO_PATHS);
        assertThat(view().transitions("ab")).isEqualTo(2);
        Cases.assertMatches(
                "the topic", daemon.results.get("n/a-c").path("unreliability").asDouble(), Ring.TWO_PATHS);
    }

    @Test
    void theLatestTimeWinsAndTiesGoToTheHigherPartition() {
        daemon.send(
                "{'type':'link.down','network':'n','link':'ab','time':2000}",
                "{'type':'link.up','network':'n','link':'ab','time':1000}");
        assertUnreliability(Ring.ONE_PATH);
        assertThat(daemon.fates).endsWith(Fate.APPLIED, Fate.SUPERSEDED);
        daemon.receive(
                Feed.ofEvents("events"),
                new Origin("events", 1, 0),
                "{\"type\":\"link.up\",\"network\":\"n\",\"link\":\"ab\",\"time\":2000}");
        daemon.send("{'type':'link.down','network':'n','link':'ab','time':2000}");
        assertUnreliability(Ring.TWO_PATHS);
    }

    @Test
    void publishingTheInventoryAgainKeepsObservationsAndDropsUpserts() {
        daemon.down("n", "ab");
        daemon.send("{'type':'link.upsert','network':'n','link':'ac','from':'Aden','to':'c'}");
        assertUnreliability(Ring.ONE_PATH * 0.01);
        daemon.advanceClock(Duration.ofSeconds(1));
        daemon.load(Ring.named("n"));
        assertUnreliability(Ring.ONE_PATH);
        Cases.assertMatches("baseline", daemon.status("n", "a-c").baseline().unreliability(), Ring.TWO_PATHS);
    }

    @Test
    void aWatchedFileCountsOnlyWhenItHasChangedOrItsNetworkWasRemoved() {
        daemon.load(Ring.named("n"), true).send("{'type':'link.remove','network':'n','link':'ab'}");
        daemon.restart();
        daemon.load(Ring.named("n"), true);
        assertUnreliability(Ring.ONE_PATH);
        daemon.send("{'type':'network.remove','network':'n'}").load(Ring.named("n"), true);
        assertUnreliability(Ring.TWO_PATHS);
    }

    @Test
    void anObservationIsHeldUntilItsElementIsDefined() {
        daemon.down("n", "ac");
        assertThat(daemon.fates).endsWith(Fate.HELD);
        assertThat(view().held()).containsExactly(ElementRef.link("ac"));
        daemon.send("{'type':'link.upsert','network':'n','link':'ac','from':'a','to':'c'}");
        assertThat(view().held()).isEmpty();
        assertUnreliability(Ring.TWO_PATHS);
        daemon.up("n", "ac");
        assertUnreliability(Ring.TWO_PATHS * 0.01);
    }

    @Test
    void nodesAndRiskGroupsTakeEventsToo() {
        daemon.send("{'type':'node.probability','network':'n','node':'Cairo','probability':0.9}");
        assertUnreliability(0.1 + 0.9 * Ring.TWO_PATHS);
        daemon.send(
                "{'type':'node.probability','network':'n','node':'c','probability':null}",
                "{'type':'node.down','network':'n','node':'b'}");
        assertUnreliability(Ring.ONE_PATH);
        daemon.send("{'type':'risk_group.down','network':'n','risk_group':'duct'}");
        assertThat(daemon.unreliability("n", "d-e")).isEqualTo(1);
        daemon.send(
                "{'type':'risk_group.remove','network':'n','risk_group':'duct'}",
                "{'type':'node.remove','network':'n','node':'b'}");
        Cases.assertMatches("d-e", daemon.unreliability("n", "d-e"), 0.001);
        assertThat(view().topology().links()).extracting(Link::id).containsExactly("cd", "da", "de");
        assertThat(view().held()).containsExactly(ElementRef.riskGroup("duct"));
    }

    @Test
    void aTargetThatDoesNotFitIsRefusedUntilItDoesAndTheOthersGoOn() {
        daemon.send("{'type':'target.upsert','network':'n','target':'far','terminals':['a','f']}");
        assertThat(daemon.results.get("n/far").path("refused").asText()).contains("there is no node \"f\"");
        assertUnreliability(Ring.TWO_PATHS);
        daemon.send("{'type':'link.upsert','network':'n','link':'af','from':'a','to':'f'}");
        Cases.assertMatches("far", daemon.unreliability("n", "far"), 0.01);
        daemon.send("{'type':'target.remove','network':'n','target':'far'}");
        assertThat(daemon.results).containsOnlyKeys("n/a-c", "n/d-e", "n/from-a");
    }

    @Test
    void anUpsertWithNoProbabilityWaitsForDefaultsAndIsThenRejected() {
        daemon.send(
                "{'type':'link.upsert','network':'m','link':'ac','from':'a','to':'c','time':'2026-03-01T10:00:01Z'}",
                "{'type':'link.upsert','network':'bare','link':'x','from':'a','to':'c'}");
        daemon.load(Ring.named("m")).advanceClock(Duration.ofSeconds(6));
        Cases.assertMatches("a-c", daemon.unreliability("m", "a-c"), Ring.TWO_PATHS * 0.01);
        assertThat(daemon.deadLetters)
                .singleElement()
                .satisfies(
                        letter -> assertThat(letter.path("reason").asText()).contains("link \"x\"", "no probability"));
        assertThat(daemon.network("bare")).isEmpty();
    }

    @Test
    void aLargeTopologyTakesEffectOnlyWhenItsLastPartHasCome() {
        List<Link> chain = IntStream.range(0, 50_000)
                .mapToObj(
                        i -> Link.of("l" + i, "n" + i, "n" + (i + 1), new FailureModel.Failing(new BigDecimal("1e-9"))))
                .toList();
        Topology large = Topology.of("n", chain).withTargets(List.of(Target.allTerminal("a-c", null)));
        List<String> parts = TopologyParts.split(large, false, daemon.now).stream()
                .map(part -> EventJson.write(part).toString())
                .toList();
        assertThat(parts).hasSizeGreaterThan(10);
        daemon.send(parts.subList(1, parts.size()).toArray(String[]::new)).restart();
        assertUnreliability(Ring.TWO_PATHS);
        daemon.send(parts.get(0));
        assertUnreliability(-Math.expm1(50_000 * Math.log1p(-1e-9)));
    }

    @Test
    void brokenAndIncompleteTopologiesLeaveTheNetworkAsItWas() {
        daemon.send(
                "{'type':'topology.part','network':'n','id':'x','part':1,'parts':1,'data':'[','time':1772359201}",
                "{'type':'topology.part','network':'n','id':'y','part':1,'parts':2,'data':'[','time':1772359201}");
        Stream.of(2, 11).forEach(minutes -> daemon.advanceClock(Duration.ofMinutes(minutes)));
        assertThat(daemon.deadLetters)
                .extracting(letter -> letter.path("reason").asText())
                .satisfiesExactly(
                        first -> assertThat(first).contains("bad JSON"),
                        second -> assertThat(second).contains("did not come"));
        assertUnreliability(Ring.TWO_PATHS);
    }

    @Test
    void aRemovedNetworkResolvesItsAlertsAndInTimeLeavesNothing() {
        daemon.down("n", "de");
        daemon.send(
                "{'type':'network.remove','network':'n'}",
                "{'type':'link.down','network':'n','link':'ab','time':1000}");
        assertThat(daemon.alertChanges("d-e"))
                .containsExactly("firing TargetDisconnected", "resolved TargetDisconnected");
        assertThat(daemon.networks()).isEmpty();
        assertThat(daemon.results).isEmpty();
        assertThat(daemon.resolvedAlerts()).isNotEmpty();
        Stream.of(1, 8).forEach(days -> daemon.advanceClock(Duration.ofDays(days)));
        assertThat(daemon.stored).isEmpty();
    }

    @Test
    void whatHasNoEffectExpiresButARemovalThatMasksALinkStays() {
        daemon.send("{'type':'link.remove','network':'n','link':'ab'}");
        daemon.advanceClock(Duration.ofHours(1));
        Set<String> needed = Replays.liveKeys(daemon);
        daemon.send(
                "{'type':'link.remove','network':'n','link':'never'}",
                "{'type':'target.remove','network':'n','target':'never'}");
        daemon.down("n", "typo");
        daemon.portDown("n", "nobody", "eth9");
        Stream.of(1, 8).forEach(days -> daemon.advanceClock(Duration.ofDays(days)));
        assertThat(Replays.liveKeys(daemon)).isEqualTo(needed);
        assertThat(view().held()).isEmpty();
        assertThat(view().unmatchedPorts()).isEmpty();
        assertUnreliability(Ring.ONE_PATH);
    }

    @Test
    void aStormCostsOneEvaluationAndAnUnaffectedTargetIsNotWrittenAgain() {
        daemon.evaluations = 0;
        daemon.resultsWritten = 0;
        daemon.send(IntStream.range(0, 999)
                .mapToObj(i -> "{'type':'link." + (i % 2 == 0 ? "down" : "up") + "','network':'n','link':'ab'}")
                .toArray(String[]::new));
        daemon.down("n", "ab");
        assertThat(daemon.evaluations).isEqualTo(1);
        assertThat(daemon.resultsWritten).as("a-c and from-a, but not d-e").isEqualTo(2);
    }

    @Test
    void aSlowNetworkIsMarkedStaleAndHoldsUpNoOther() {
        List<Runnable> stuck = new ArrayList<>();
        daemon.workers = stuck::add;
        daemon.down("n", "ab");
        daemon.workers = Runnable::run;
        daemon.load(Ring.named("other")).advanceClock(Duration.ofSeconds(1));
        assertThat(daemon.status("n", "a-c").stale()).isTrue();
        assertThat(view().topology().links().get(0).down()).isTrue();
        assertThat(daemon.status("other", "a-c").stale()).isFalse();
        stuck.forEach(Runnable::run);
        daemon.tick();
        assertThat(daemon.status("n", "a-c").stale()).isFalse();
        assertUnreliability(Ring.ONE_PATH);
    }
}
