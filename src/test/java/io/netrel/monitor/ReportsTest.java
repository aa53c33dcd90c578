package io.netrel.monitor;

import static io.netrel.monitor.LocalDaemon.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Feed;
import io.netrel.event.Origin;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is down, since when and on whose word, and what an event's receipt says of it. */
class ReportsTest {
    private final LocalDaemon daemon = new LocalDaemon();

    @BeforeEach
    void defineNetwork() {
        daemon.send("""
                {'type':'topology','network':'n','defaults':{'probability':0.99},
                 'links':[{'id':'north-1','from':'a','to':'b','from_interface':'eth1','to_interface':'eth2'},
                          {'id':'south-1','from':'b','to':'c','risk_groups':['duct']},
                          {'id':'spare','from':'c','to':'d','state':'down'}],
                 'risk_groups':[{'id':'duct','probability':0.999}]}""");
        daemon.advanceClock(Duration.ofSeconds(100));
    }

    private static String event(String type, String fields, int second) {
        return "{'type':'%s','network':'n',%s,'time':'%s'}".formatted(type, fields, START.plusSeconds(second));
    }

    /** Returns each element that is down as "element: reason@second, ...", with the seconds since the start. */
    private List<String> down() {
        return daemon.network("n").orElseThrow().down().stream()
                .map(down -> down.element().label() + ": "
                        + String.join(
                                ", ",
                                down.reportedBy().stream()
                                        .map(report -> report.summary() + "@"
                                                + Duration.between(START, report.since())
                                                        .toSeconds())
                                        .toList()))
                .toList();
    }

    @Test
    void everyEventPortAndElementThatHoldsALinkDownIsListed() {
        daemon.send(
                event("port.down", "'device':'b','interface':'eth2'", 1),
                event("link.down", "'link':'north-1'", 2),
                event("risk_group.down", "'risk_group':'duct'", 3),
                event("node.down", "'node':'a'", 4));
        List<String> expected = List.of(
                "node:a: a node.down event on events@4",
                "south-1: risk group \"duct\"@3",
                "risk_group:duct: a risk_group.down event on events@3",
                "north-1: port \"eth2\" of \"b\", reported on events@1, a link.down event on events@2, node \"a\"@4",
                "spare: a topology event on events@0");
        assertThat(down()).isEqualTo(expected);
        daemon.restart();
        assertThat(down()).isEqualTo(expected);
    }

    @Test
    void anUpEndsAnOutageThatTheDefinitionStates() {
        daemon.send(event("link.up", "'link':'spare'", 1));
        assertThat(down()).isEmpty();
    }

    @Test
    void pollsAfterATrapKeepItsTimeAndAnUpBetweenThemStartsAgain() {
        String poll = "'device':'a','interface':['eth1','ifIndex=7']";
        String trap = "'device':'a','interface':'ifIndex=7'";
        daemon.send(
                event("port.up", poll, 1),
                event("port.down", trap, 2),
                event("port.down", poll, 3),
                event("port.down", poll, 4));
        daemon.restart();
        assertThat(down().get(0)).endsWith("@2");
        daemon.send(event("port.up", trap, 5), event("port.down", poll, 6));
        assertThat(down().get(0)).endsWith("@6");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1234", "4321", "4123", "1432", "3142", "2413"})
    void anOutageStartsWithTheFirstDownAfterTheLastUpInAnyOrder(String order) {
        order.chars()
                .map(digit -> digit - '0')
                .forEach(second ->
                        daemon.send(event(second == 2 ? "link.up" : "link.down", "'link':'north-1'", second)));
        daemon.restart();
        assertThat(down().get(0)).isEqualTo("north-1: a link.down event on events@3");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aTieInTimeGoesToTheLaterRecordBeforeTheHigherPartition(boolean restarts) {
        Feed feed = Feed.ofEvents("events");
        daemon.receive(
                feed,
                new Origin("events", 2, 9),
                event("link.up", "'link':'north-1'", 5).replace('\'', '"'));
        daemon.now = daemon.now.plusMillis(1);
        daemon.receive(
                feed,
                new Origin("events", 0, 3),
                event("link.down", "'link':'north-1'", 5).replace('\'', '"'));
        if (restarts) {
            daemon.restart();
        }
        daemon.now = daemon.now.minusMillis(2);
        daemon.receive(
                feed,
                new Origin("events", 3, 0),
                event("link.up", "'link':'north-1'", 5).replace('\'', '"'));
        daemon.tick();
        assertThat(daemon.linksDown("n")).contains("north-1");
    }

    @Test
    void aLinkIsWatchedByWhatHasReportedIt() {
        daemon.send(event("port.up", "'device':'b','interface':'eth2'", 1), event("link.up", "'link':'south-1'", 1));
        daemon.restart();
        NetworkView view = daemon.network("n").orElseThrow();
        assertThat(view.reporters("north-1")).containsExactly(Reporter.TO_PORT);
        assertThat(view.reporters("south-1")).containsExactly(Reporter.EVENT);
        assertThat(view.reporters("spare")).isEmpty();
    }

    @Test
    void anAppliedEventWithAllItsEffectHasNothingToExplain() {
        for (String type : List.of("link.down", "link.up")) {
            Receipt receipt = daemon.sendForReceipt(event(type, "'link':'north-1'", 1));
            assertThat(receipt.fate()).isEqualTo(Fate.APPLIED);
            assertThat(receipt.detail()).isNull();
        }
    }

    @Test
    void anUpThatLeavesItsLinkDownSaysWhatHoldsIt() {
        daemon.send(event("port.down", "'device':'b','interface':'eth2'", 1));
        Receipt receipt = daemon.sendForReceipt(event("link.up", "'link':'north-1'", 2));
        assertThat(receipt.fate()).isEqualTo(Fate.APPLIED);
        assertThat(receipt.detail()).contains("link \"north-1\" stays down", "port \"eth2\" of \"b\"", "10:00:01Z");
    }

    @Test
    void aHeldEventNamesTheNearestKnownName() {
        Receipt receipt = daemon.sendForReceipt(event("link.down", "'link':'nroth-1'", 1));
        assertThat(receipt.fate()).isEqualTo(Fate.HELD);
        assertThat(receipt.detail()).isEqualTo("there is no link \"nroth-1\"; did you mean \"north-1\"?");
    }

    @Test
    void aSupersededEventNamesTheOneThatStandsUnderAnyName() {
        daemon.send(
                event("link.down", "'link':'south-1'", 9),
                event("port.down", "'device':'a','interface':'Ethernet1'", 9));
        for (String late : List.of(
                event("link.up", "'link':'south-1'", 5), event("port.up", "'device':'A','interface':'Ethernet1'", 5))) {
            Receipt receipt = daemon.sendForReceipt(late);
            assertThat(receipt.fate()).isEqualTo(Fate.SUPERSEDED);
            assertThat(receipt.detail()).contains(".down event on events is dated 2026-03-01T10:00:09Z", "clocks");
        }
    }
}
