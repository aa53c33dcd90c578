package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Feed;
import io.netrel.event.Origin;
import io.netrel.json.Json;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.monitor.lineage.EditLog;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What edits of the definition do to the reports on a network, one kind of edit at a time. */
class EditsTest {
    private static final String ON_E1 = "{'from':'a','to':'b','from_interface':'e1','to_interface':'e1'}";
    private static final String ON_E2 = "{'from':'a','to':'b','from_interface':'e2','to_interface':'e2'}";

    private final LocalDaemon daemon = new LocalDaemon();

    private void send(String type, String fields) {
        daemon.now = daemon.now.plusSeconds(1);
        daemon.send("{'type':'" + type + "','network':'n'," + fields + "}");
    }

    private void publish(String fields) {
        send("topology", "'defaults':{'probability':0.99}," + fields);
    }

    private void publishLinks(String... links) {
        publish("'links':[" + String.join(",", links) + "]");
    }

    private static String link(String id, String from, String to) {
        return "{'id':'%s','from':'%s','to':'%s'}".formatted(id, from, to);
    }

    private NetworkView view() {
        return daemon.network("n").orElseThrow();
    }

    private List<String> down() {
        return view().topology().elements().stream()
                .filter(element -> element.down())
                .map(element -> element.ref().label())
                .toList();
    }

    /** Checks what is down now, after a restart, and once the edits are forgotten. */
    private void assertDownForGood(String... labels) {
        assertThat(down()).containsExactly(labels);
        daemon.restart();
        assertThat(down()).containsExactly(labels);
        daemon.outliveHistory();
        assertThat(down()).containsExactly(labels);
    }

    @Test
    void aRenamedLinkStaysDownUntilItsNewNameIsReportedUp() {
        publishLinks(link("old-name", "a", "b"), link("bc", "b", "c"), link("ca", "c", "a"));
        send("link.down", "'link':'old-name'");
        send("link.probability", "'link':'old-name','probability':0.5");
        publishLinks(link("new-name", "b", "a"), link("bc", "b", "c"), link("ca", "c", "a"));
        assertThat(view().held()).isEmpty();
        assertDownForGood("new-name");
        assertThat(view().down().get(0).since()).isEqualTo(LocalDaemon.START.plusSeconds(2));
        send("link.up", "'link':'new-name'");
        assertDownForGood();
        assertThat(view().topology().links().get(0).condition().whenUp().working())
                .isEqualTo(0.5);
    }

    @Test
    void aRenamedLinkResolvesNoAlert() {
        String target = "'targets':[{'id':'t','terminals':['a','b']}]";
        publish("'links':[" + link("x", "a", "b") + "]," + target);
        send("link.down", "'link':'x'");
        publish("'links':[" + link("y", "a", "b") + "]," + target);
        daemon.advanceClock(Duration.ofMinutes(5));
        assertThat(daemon.alertChanges("t")).containsExactly("firing TargetDisconnected");
    }

    @ParameterizedTest
    @CsvSource({"a--b,''", "a--b-2,a--b"})
    void theRowThatInheritsAnIdKeepsItsOwnState(String reported, String expected) {
        publishLinks(ON_E1, ON_E2);
        send("link.down", "'link':'" + reported + "'");
        publishLinks(ON_E2);
        assertThat(view().held()).isEmpty();
        assertDownForGood(expected.isEmpty() ? new String[0] : new String[] {expected});
    }

    @Test
    void aReportThatIsDatedBeforeAnIdPassedOnButSentAfterIsHeld() {
        publishLinks(ON_E1, ON_E2);
        daemon.advanceClock(Duration.ofSeconds(10));
        publishLinks(ON_E2);
        send("link.down", "'link':'a--b','time':'" + LocalDaemon.START.plusSeconds(5) + "'");
        assertThat(down()).isEmpty();
        assertThat(view().whyHeld(view().held().get(0))).contains("passed to another element");
        send("link.down", "'link':'a--b'");
        assertThat(view().held()).isEmpty();
        assertDownForGood("a--b");
    }

    @Test
    void anOutageOutlastsAnyNumberOfReportsUnderTheIdThatItHasLost() {
        publishLinks(ON_E1, ON_E2);
        send("link.down", "'link':'a--b'");
        publishLinks(ON_E2, ON_E1);
        IntStream.range(0, 20).forEach(i -> send("link.up", "'link':'a--b'"));
        assertDownForGood("a--b-2");
    }

    @Test
    void portsAreComparedInAnySpellingAndMayBeAddedLater() {
        publishLinks("{'id':'x','from':'a','to':'b','from_interface':'Gi0/1'}", link("y", "b", "c"));
        send("link.down", "'link':'x'");
        send("link.down", "'link':'y'");
        publishLinks(
                "{'id':'p','from':'a','to':'b','from_interface':'GigabitEthernet0/2'}",
                "{'id':'q','from':'a','to':'b','from_interface':'GigabitEthernet0/1','to_interface':'e9'}",
                "{'id':'r','from':'b','to':'c','from_interface':'e1'}");
        assertDownForGood("q", "r");
    }

    @Test
    void aLinkThatKeepsItsIdKeepsItsStateWhenItsEndsOrPortsAreCorrected() {
        publishLinks("{'id':'x','from':'a','to':'b','from_interface':'e1'}");
        send("link.down", "'link':'x'");
        publishLinks("{'id':'x','from':'a','to':'b','from_interface':'e2'}");
        publishLinks(link("x", "a", "c"));
        assertDownForGood("x");
    }

    @Test
    void theTwoDirectionsOfALineAreToldApart() {
        String both = "{'id':'%s','from':'a','to':'b','directed':true},{'id':'%s','from':'b','to':'a','directed':true}";
        publishLinks(both.formatted("there", "back"));
        send("link.down", "'link':'back'");
        publishLinks(both.formatted("east", "west"));
        assertDownForGood("west");
    }

    @Test
    void anOutageThatCouldBeOfEitherLinkIsHeldUntilBothAreReported() {
        publishLinks(link("x", "a", "b"), link("y", "a", "b"));
        send("link.down", "'link':'x'");
        publishLinks(link("p", "a", "b"), link("q", "a", "b"));
        daemon.restart();
        assertThat(down()).isEmpty();
        assertThat(view().held()).containsExactly(ElementRef.link("x"));
        assertThat(view().whyHeld(ElementRef.link("x"))).contains("link.down", "any or none of \"p\", \"q\"");
        send("link.down", "'link':'p'");
        assertThat(view().held()).isNotEmpty();
        send("link.up", "'link':'q'");
        assertThat(view().held()).isEmpty();
    }

    @Test
    void undoingSuchAnEditBringsTheOutageBack() {
        publishLinks(link("x", "a", "b"), link("y", "a", "b"));
        send("link.down", "'link':'x'");
        publishLinks(link("p", "a", "b"), link("q", "a", "b"));
        publishLinks(link("x", "a", "b"), link("y", "a", "b"));
        assertDownForGood("x");
    }

    @Test
    void anOutageOfOneOfTwoEqualRowsIsHeldWhenOneIsDeletedHoweverOftenTheFileIsPublished() {
        String row = "{'from':'a','to':'b'}";
        publishLinks(row, row);
        send("link.down", "'link':'a--b'");
        for (int i = 0; i < 2 * EditLog.MAX_EARLIER_TOPOLOGIES; i++) {
            publishLinks(row);
            assertThat(down()).isEmpty();
            assertThat(view().held()).containsExactly(ElementRef.link("a--b"));
        }
        send("link.up", "'link':'a--b'");
        assertThat(view().held()).isEmpty();
    }

    @Test
    void aRowWithoutAnIdKeepsItsStateWhenAParallelOneIsAppendedOrItsProbabilityChanges() {
        publishLinks("{'from':'a','to':'b'}");
        send("link.down", "'link':'a--b'");
        publishLinks("{'from':'a','to':'b'}", "{'from':'a','to':'b'}");
        publishLinks("{'from':'a','to':'b','probability':0.5}", "{'from':'a','to':'b'}");
        assertDownForGood("a--b");
    }

    @Test
    void aLinkThatAnEditLeavesOutIsHeldAndIsDownWhenItComesBack() {
        publishLinks(link("x", "a", "b"), link("y", "b", "c"));
        send("link.down", "'link':'x'");
        publishLinks(link("y", "b", "c"));
        assertThat(view().held()).containsExactly(ElementRef.link("x"));
        publishLinks(link("z", "a", "b"), link("y", "b", "c"));
        assertDownForGood("z");
    }

    @Test
    void aLinkThatWasUpIsTakenOutOfServiceWithoutAWarning() {
        publishLinks(link("x", "a", "b"), link("y", "b", "c"));
        send("link.up", "'link':'x'");
        publishLinks(link("y", "b", "c"));
        assertThat(view().held()).isEmpty();
    }

    @Test
    void aRemovalTakesAMisspeltNameOffTheListForGood() {
        publishLinks(link("x", "a", "b"));
        send("link.down", "'link':'typo'");
        send("link.remove", "'link':'typo'");
        publishLinks(link("x", "a", "b"));
        assertThat(view().held()).isEmpty();
    }

    @Test
    void aLinkThatIsUpsertedBesideOneThatIsThenRemovedMayBeTheSame() {
        publishLinks(link("x", "a", "b"));
        send("link.down", "'link':'x'");
        send("link.upsert", "'link':'y','from':'a','to':'b'");
        send("link.remove", "'link':'x'");
        assertThat(view().whyHeld(view().held().get(0))).contains("any or none of \"y\"");
    }

    @Test
    void nodesAreFollowedByNameWhenAToolNumbersThemAgain() {
        publish(
                "'nodes':[{'id':'0','name':'Aden'},{'id':'1','name':'Basra'},{'id':'2','name':'Cairo'},"
                        + "{'id':'3','name':'Doha'}],'links':[{'from':'0','to':'1'},{'from':'1','to':'2'},{'from':'2','to':'3'}]");
        send("node.down", "'node':'0'");
        send("node.down", "'node':'3'");
        send("link.down", "'link':'0--1'");
        send("link.down", "'link':'2--3'");
        publish("'nodes':[{'id':'0','name':'Basra'},{'id':'1','name':'Cairo'},{'id':'2','name':'Doha'}],"
                + "'links':[{'from':'0','to':'1'},{'from':'1','to':'2'}]");
        assertDownForGood("1--2", "node:2");
    }

    @Test
    void aLinkIsFollowedByItsPortWhenTheNodeAtItsOtherEndGetsANewId() {
        publishLinks(ON_E1, ON_E2);
        send("link.down", "'link':'a--b-2'");
        publishLinks(ON_E2.replace("'b'", "'b2'"), ON_E1.replace("'b'", "'b2'"));
        assertDownForGood("a--b2");
    }

    @Test
    void aNodeThatWasReportedByAnAliasStaysDownWhenTheAliasMoves() {
        publish("'nodes':[{'id':'a','aliases':['core']}],'links':[" + link("x", "a", "b") + "]");
        send("node.down", "'node':'core'");
        send("node.upsert", "'node':'a'");
        send("node.upsert", "'node':'b','aliases':['core']");
        assertDownForGood("node:a");
    }

    @Test
    void aRenamedRiskGroupIsKnownByItsLinks() {
        String groups = "'links':[%s],'risk_groups':[{'id':'%s','probability':0.9,'links':['%s']}]";
        publish(groups.formatted(link("x", "a", "b"), "duct", "x"));
        send("risk_group.down", "'risk_group':'duct'");
        publish(groups.formatted(link("y", "a", "b"), "trench", "y"));
        assertDownForGood("risk_group:trench");
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "Basra", "core"})
    void aRemovedNodeTakesItsLinksForGoodWhateverTheyOrTheRemovalCallIt(String word) {
        publish("'nodes':[{'id':'b','name':'Basra','aliases':['core']}],'links':[" + link("ab", "a", "b") + ","
                + link("ac", "a", "c") + "]");
        send("link.upsert", "'link':'by-name','from':'c','to':'Basra'");
        send("link.upsert", "'link':'by-alias','from':'core','to':'c'");
        send("node.remove", "'node':'" + word + "'");
        assertThat(view().topology().elements())
                .extracting(element -> element.ref().label())
                .containsExactly("ac", "node:a", "node:c");
        send("node.upsert", "'node':'b','name':'Basra','aliases':['core']");
        send("link.upsert", "'link':'later','from':'core','to':'a'");
        assertThat(view().topology().links()).extracting(Link::id).containsExactly("ac", "later");
        daemon.outliveHistory();
        assertThat(view().topology().links()).extracting(Link::id).containsExactly("ac", "later");
    }

    @Test
    void forgettingARemovalThatWasRepeatedUnderAnAliasBringsNoLinkBack() {
        publish("'nodes':[{'id':'b','aliases':['edge']}],'links':[" + link("ab", "a", "b") + "," + link("ac", "a", "c")
                + "]");
        send("node.remove", "'node':'a'");
        send("node.remove", "'node':'edge'");
        send("link.upsert", "'link':'ab','from':'a','to':'b'");
        send("node.remove", "'node':'edge'");
        daemon.outliveHistory();
        assertThat(view().topology().links()).extracting(Link::id).containsExactly("ab");
    }

    @Test
    void forgettingARemovalLeavesANodeThatALinkOnlyImpliesWithoutItsOldName() {
        publish("'nodes':[{'id':'b','aliases':['core']}],'links':[" + link("ab", "a", "b") + "]");
        send("node.remove", "'node':'core'");
        send("node.upsert", "'node':'a','name':'core'");
        send("node.remove", "'node':'core'");
        send("link.upsert", "'link':'ac','from':'a','to':'c'");
        daemon.outliveHistory();
        assertThat(view().topology().nodes()).containsExactlyInAnyOrder(Node.of("a"), Node.of("c"));
    }

    @Test
    void aRowWithoutAnIdThatCouldNotBeFollowedIsNotTakenForALaterOneOfThatId() {
        String row = "{'from':'a','to':'b'}";
        publishLinks(row, row, row);
        send("link.down", "'link':'a--b'");
        publishLinks(row, row);
        send("link.up", "'link':'a--b'");
        publishLinks(row);
        assertThat(down()).isEmpty();
    }

    @Test
    void aTopologyEventTakesWhatAFileTakes() {
        publish("'$schema':'topology.schema.json','nodes':[{'id':'a','name':'Aden'}],"
                + "'links':[{'from':'Aden','to':'b'},{'from':'Aden','to':'b'},{'id':'x','from':'b','to':'c'}],"
                + "'risk_groups':[{'id':'duct','probability':0.9,'links':['a--b-2','x']},"
                + "{'id':'pole','probability':0.9,'links':['Aden--b']}]");
        assertThat(view().topology().links())
                .extracting(Link::riskGroups)
                .containsExactly(List.of("pole"), List.of("duct"), List.of("duct"));
    }

    @Test
    void anUpsertedRiskGroupMayListItsLinksToo() {
        publishLinks(link("x", "a", "b"));
        send("risk_group.upsert", "'risk_group':'duct','probability':0.9,'links':['x','later']");
        daemon.restart();
        assertThat(view().held()).containsExactly(ElementRef.link("later"));
        send("link.upsert", "'link':'later','from':'a','to':'b'");
        assertThat(view().topology().links()).extracting(Link::riskGroups).containsOnly(List.of("duct"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"012", "021", "102", "120", "201", "210"})
    void aCopyOfATopologyHasTheSameEffectInAnyOrder(String order) {
        String part =
                "{\"type\":\"topology.part\",\"network\":\"n\",\"id\":\"v1\",\"part\":1,\"parts\":1,\"time\":1000,"
                        + "\"data\":\"{'network':'n','links':[{'id':'x','from':'a','to':'b','probability':0.5}]}\"}";
        List<String> records = List.of(
                part.replace("'", "\\\""),
                "{\"type\":\"link.remove\",\"network\":\"n\",\"link\":\"x\",\"time\":1000}",
                part.replace("'", "\\\""));
        order.chars()
                .map(digit -> digit - '0')
                .forEach(i -> daemon.receive(Feed.ofEvents("events"), new Origin("events", i, 0), records.get(i)));
        daemon.tick();
        assertThat(view().topology().links()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLateOutageOfANamesEarlierLinkCountsAfterManyReportsOfItsPresentOne(boolean arrivesWithTheEdit) {
        String dated = "{'network':'n','time':'%s',%s}";
        publishLinks(link("x", "a", "b"));
        String outage = dated.formatted(daemon.now.plusSeconds(1), "'type':'link.down','link':'x'");
        String edit = dated.formatted(
                daemon.now.plusSeconds(2),
                "'type':'topology','defaults':{'probability':0.99},'links':[" + link("y", "a", "b") + ","
                        + link("x", "b", "c") + "]");
        daemon.now = daemon.now.plusSeconds(3);
        for (int i = 0; i < 6; i++) {
            send("link.up", "'link':'x'");
        }
        if (arrivesWithTheEdit) {
            daemon.send(edit, outage);
        } else {
            daemon.send(edit).send(outage);
        }
        assertDownForGood("y");
    }

    @Test
    void aCableThatHasLeftTwiceComesBackWhateverItsProbabilityWas() {
        String cable = "{'id':'%s','from':'a','to':'b','from_interface':'%s','probability':%s}";
        publishLinks(cable.formatted("x", "e2", 0.5), cable.formatted("y", "e1", 0.5));
        publishLinks(cable.formatted("x", "e1", 0.5));
        publishLinks(cable.formatted("x", "e2", 0.9));
        send("link.down", "'link':'x'");
        send("link.remove", "'link':'x'");
        send("link.upsert", "'link':'z','from':'a','to':'b','from_interface':'e2'");
        assertDownForGood("z");
    }

    @Test
    void theKeptEditsAreBoundedAndAnOutageSurvivesTheirLoss() {
        publishLinks(link("x", "a", "b"));
        send("link.down", "'link':'x'");
        String others = IntStream.range(0, EditLog.MAX_EARLIER_EDITS)
                .mapToObj(i -> link("l" + i, "b", "n" + i))
                .collect(Collectors.joining(","));
        publishLinks(link("y", "a", "b"), others);
        assertThat(Replays.liveKeys(daemon)).hasSizeLessThan(20);
        assertDownForGood("y");
    }

    @Test
    void nothingButTheReportRemainsOfOldEdits() {
        publishLinks(link("x", "a", "b"));
        send("link.down", "'link':'x'");
        send("link.upsert", "'link':'x','from':'a','to':'b'");
        publishLinks(link("y", "a", "b"));
        daemon.outliveHistory();
        assertThat(Replays.liveKeys(daemon))
                .extracting(key -> Json.parse(key).path(1).asText())
                .containsExactly("earlier_report", "part");
    }
}
