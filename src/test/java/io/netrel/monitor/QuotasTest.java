package io.netrel.monitor;

import static io.netrel.monitor.NetworkRegistry.MAX_DEFINED;
import static io.netrel.monitor.NetworkRegistry.MAX_EVENTS_OF_UNDEFINED;
import static io.netrel.monitor.NetworkRegistry.MAX_UNDEFINED;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.state.NetworkState;
import io.netrel.testing.networks.Cases;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuotasTest {
    private static final String DOWN_IN_TYPO = "{'type':'link.down','network':'typo#','link':'ab'}";
    private static final String UPSERT =
            "{'type':'link.upsert','network':'real#','link':'ab','from':'a','to':'b','probability':0.9}";

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));

    /** Sends copies of an event, with their numbers in place of {@code #}. */
    private void sendNumbered(int count, String event) {
        daemon.send(IntStream.range(0, count)
                .mapToObj(i -> event.replace("#", String.valueOf(i)))
                .toArray(String[]::new));
    }

    private List<String> reasons() {
        return daemon.deadLetters.stream()
                .map(letter -> letter.path("reason").asText())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                DOWN_IN_TYPO,
                "{'type':'port.down','network':'typo#','device':'a','interface':'e1'}",
                "{'type':'network.remove','network':'typo#'}",
                "{'type':'link.remove','network':'typo#','link':'ab'}",
                "{'type':'target.upsert','network':'typo#','target':'t','terminals':['a','b']}",
                "{'type':'link.upsert','network':'typo#','link':'ab','from':'a','to':'b'}",
                "{'type':'topology.part','network':'typo#','id':'x','part':1,'parts':2,'data':'{','time':1772359200}"
            })
    void namesWithoutADefinitionNeverCauseARealNetworkToBeRefused(String event) {
        sendNumbered(MAX_UNDEFINED + 1, event);
        daemon.restart();
        daemon.deadLetters.clear();
        daemon.advanceClock(Duration.ofSeconds(1));
        daemon.load(Ring.named("new")).load(Ring.named("typo0")).send(UPSERT);
        assertThat(daemon.deadLetters).isEmpty();
        assertThat(daemon.networks())
                .filteredOn(NetworkView::isDefined)
                .map(NetworkView::network)
                .containsExactlyInAnyOrder("n", "new", "typo0", "real#");
    }

    @Test
    void pastTheQuotaANewNameIsRefusedUntilAnotherIsDefinedOrExpires() {
        sendNumbered(MAX_UNDEFINED + 1, DOWN_IN_TYPO);
        assertThat(reasons())
                .containsExactly("network \"typo1000\" has no topology, and the limit of 1000 undefined networks in"
                        + " this partition is reached; check its name, or publish its topology");
        assertThat(daemon.sendForReceipt(DOWN_IN_TYPO).fate()).isEqualTo(Fate.REJECTED);

        daemon.load(Ring.named("typo0"));
        assertThat(daemon.sendForReceipt(DOWN_IN_TYPO).fate()).isEqualTo(Fate.HELD);

        Stream.of(1, 8, 1).forEach(days -> daemon.advanceClock(Duration.ofDays(days)));
        assertThat(daemon.networks()).hasSize(2);
        assertThat(daemon.sendForReceipt(DOWN_IN_TYPO).fate()).isEqualTo(Fate.HELD);
    }

    @Test
    void aRefusedReportCountsIfItsTopologyFollows() {
        sendNumbered(MAX_UNDEFINED, DOWN_IN_TYPO);
        daemon.down("new", "de");
        daemon.down("new", "ab");
        daemon.up("new", "de");
        sendNumbered(2 * MAX_UNDEFINED, DOWN_IN_TYPO);
        daemon.load(Ring.named("new")).restart();
        Cases.assertMatches("a-c", daemon.unreliability("new", "a-c"), Ring.ONE_PATH);
        assertThat(daemon.unreliability("new", "d-e")).isLessThan(1);
    }

    @Test
    void definedNetworksHaveTheirOwnLimitAndARemovedOneFreesItsPlace() {
        daemon.down("typo", "ab");
        sendNumbered(MAX_DEFINED, UPSERT);
        daemon.load(Ring.named("typo"));
        assertThat(reasons()).hasSize(2).containsOnly("there are 1001 networks in this partition; the limit is 1000");

        daemon.send("{'type':'network.remove','network':'real0'}").load(Ring.named("typo"));
        Cases.assertMatches("a-c", daemon.unreliability("typo", "a-c"), Ring.ONE_PATH);
    }

    @Test
    void undefinedNetworksHaveTheirOwnRoomForEvents() {
        sendNumbered(MAX_EVENTS_OF_UNDEFINED / 2, "{'type':'link.down','network':'typo','link':'x#'}");
        sendNumbered(MAX_EVENTS_OF_UNDEFINED / 2, "{'type':'link.remove','network':'other','link':'x#'}");
        daemon.portDown("third", "a", "e1");
        daemon.up("typo", "x0");
        assertThat(reasons()).singleElement().asString().contains("\"third\"", "20000 events of undefined networks");

        daemon.deadLetters.clear();
        sendNumbered(NetworkState.MAX_HELD_OBSERVATIONS + 1, "{'type':'link.up','network':'n','link':'x#'}");
        assertThat(reasons()).singleElement().asString().contains("limit of 50000 held");
        daemon.down("n", "ab");
        Cases.assertMatches("a-c", daemon.unreliability("n", "a-c"), Ring.ONE_PATH);

        daemon.send("{'type':'network.remove','network':'typo'}");
        assertThat(daemon.sendForReceipt(DOWN_IN_TYPO).fate()).isEqualTo(Fate.HELD);
    }
}
