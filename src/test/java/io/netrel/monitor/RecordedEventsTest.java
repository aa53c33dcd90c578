package io.netrel.monitor;

import static io.netrel.monitor.Replays.TOPOLOGY;
import static io.netrel.monitor.Replays.at;
import static io.netrel.monitor.Replays.event;
import static io.netrel.monitor.Replays.file;
import static io.netrel.monitor.Replays.link;
import static io.netrel.monitor.Replays.port;
import static io.netrel.monitor.Replays.topology;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.history.EventFileReader;
import io.netrel.history.History;
import io.netrel.json.Json;
import java.io.StringReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordedEventsTest {
    private final List<String> faults = new ArrayList<>();

    private History read(String... lines) {
        return EventFileReader.load()
                .read(TOPOLOGY, "f", new StringReader(String.join("\n", lines)), at(100), faults::add);
    }

    @Test
    void eventsCountByTheirTimes() {
        History history = file(link(30, "x", "up"), link(20, "x", "down"), link(10, "x", "down"), link(30, "x", "up"));
        assertThat(Replays.of(history, 0, 99)).containsExactly("0 [x, y, z] {}", "10 x down", "30 x up");
        assertThat(Replays.of(history, 25, 30)).containsExactly("25 [x, y, z] {x=10}");
        assertThat(Replays.of(history, 30, 31)).containsExactly("30 [x, y, z] {}");
        assertThat(Replays.gaps(history, 0, 99)).containsExactly("0 10 before the first event");
        assertThat(history.remarks(at(0), at(99))).isEmpty();
    }

    @Test
    void portsAndAliasesMeanWhatTheyDoLive() {
        History history = file(
                port(1, "r1", "e1", "down"),
                port(2, "a", "e1", "up"),
                port(2, "b", "e1", "down"),
                port(3, "b", "e1", "up"),
                event(4, "node.down", "'node':'r1'"),
                event(5, "node.up", "'node':'a'"));
        assertThat(Replays.of(history, 0, 9))
                .containsExactly("0 [x, y, z] {}", "1 x down", "3 x up", "4 node:a down", "5 node:a up");
    }

    @Test
    void anOutageFollowsItsLinkThroughARename() {
        History history = file(link(1, "x", "down"), topology(5, "w"), topology(6, "w"), link(8, "w", "up"));
        assertThat(Replays.of(history, 0, 9))
                .containsExactly("0 [x, y, z] {}", "1 x down", "5 [w, y, z] {w=1}", "8 w up");
        assertThat(Replays.of(history, 7, 9)).containsExactly("7 [w, y, z] {w=1}", "8 w up");
    }

    @Test
    void theOutageOfARemovedLinkIsForgottenAfterAWeek() {
        String fields = "'link':'z','from':'b','to':'c','probability':0.5";
        for (int days : List.of(6, 8)) {
            long back = days * 86_400L;
            History history = file(link(1, "z", "down"), link(2, "z", "remove"), event(back, "link.upsert", fields));
            String expected = back + " [x, y, z] " + (days == 6 ? "{z=1}" : "{}");
            assertThat(Replays.of(history, 0, back + 1)).endsWith(expected);
            assertThat(Replays.of(history, back, back + 1)).containsExactly(expected);
        }
    }

    @Test
    void aRemovedNetworkHasNoData() {
        History history = file(link(1, "x", "down"), event(3, "network.remove", ""), topology(6, "x"));
        assertThat(Replays.of(history, 2, 9)).containsExactly("2 [x, y, z] {x=1}", "3 [] {}", "6 [x, y, z] {}");
        assertThat(Replays.gaps(history, 2, 9)).containsExactly("3 6 the network was removed");
    }

    @Test
    void aDownAndAnUpAtOneInstantChangeNothing() {
        for (List<String> verbs : List.of(List.of("up", "down"), List.of("down", "up"))) {
            History history = file(
                    link(1, "x", "down"),
                    link(2, "x", verbs.get(0)),
                    link(2, "x", verbs.get(1)),
                    link(2, "y", verbs.get(0)),
                    link(2, "y", verbs.get(1)));
            assertThat(Replays.of(history, 0, 9)).containsExactly("0 [x, y, z] {}", "1 x down");
            assertThat(Replays.of(history, 3, 9)).containsExactly("3 [x, y, z] {x=1}");
            assertThat(history.remarks(at(0), at(9)))
                    .singleElement()
                    .asString()
                    .contains("one instant", "link \"y\" at " + at(2));
        }
    }

    @Test
    void eventsThatCountForNothingAreNamed() {
        History history = file(
                link(1, "typo", "down"),
                port(2, "a", "e9", "down"),
                event(3, "link.upsert", "'link':'v','from':'a','to':'c'"));
        assertThat(history.remarks(at(0), at(9)))
                .satisfiesExactly(
                        remark -> assertThat(remark).endsWith("link \"typo\""),
                        remark -> assertThat(remark).endsWith("port \"e9\" of \"a\""),
                        remark -> assertThat(remark).contains("link.upsert at " + at(3), "probability"));
    }

    @Test
    void aSeriesOfWorkPastItsLimitIsNamed() {
        History history = file(event(
                1,
                "maintenance.upsert",
                "'maintenance':'m','link':'x','series':{'start':'"
                        + at(2).toString().substring(0, 16)
                        + "','time_zone':'UTC','duration':'10s','rule':'FREQ=MINUTELY'}"));
        assertThat(history.remarks(at(0), at(0).plusSeconds(86_400))).isEmpty();
        assertThat(history.remarks(at(0), at(0).plusSeconds(5 * 86_400)))
                .singleElement()
                .asString()
                .contains("limit of 5000 windows");
    }

    @Test
    void eachBadEventIsAFaultAndTheOthersCount() {
        History history = read(
                link(1, "x", "down"),
                "{\"type\": \"link.do",
                link(2, "x", "up"),
                "{\"type\":",
                link(3, "x", "down"),
                "{\"type\": \"link.up\", \"network\": \"n\", \"link\": \"x\"}",
                "nonsense",
                "{\"type\": \"link.up\",",
                link(4, "x", "up") + "\r",
                link(5, "x", "explode"));
        assertThat(faults)
                .map(fault -> fault.replaceFirst("(: \\w+ \\w+).*", "$1"))
                .containsExactly(
                        "f, line 2: bad JSON",
                        "f, line 4: bad JSON",
                        "f, line 6: time is",
                        "f, line 7: bad JSON",
                        "f, line 8: bad JSON",
                        "f, line 10: unknown type");
        assertThat(Replays.of(history, 0, 9)).endsWith("1 x down", "2 x up", "3 x down", "4 x up");
    }

    @Test
    void anIndentedArrayIsRead() {
        String text = Json.parse("[" + link(1, "x", "down") + "," + topology(2, "w") + "]")
                .toPrettyString();
        assertThat(Replays.of(file("\uFEFF" + text), 0, 9)).endsWith("1 x down", "2 [w, y, z] {w=1}");
    }

    @Test
    void anotherNetworkCountsOnlyIfItIsTheOnlyOne() {
        String other = link(1, "x", "down").replace("\"n\"", "\"other\"");
        assertThat(Replays.of(file(other), 0, 9)).endsWith("1 x down");

        History mixed = file(other, link(2, "y", "down"));
        assertThat(Replays.of(mixed, 0, 9)).containsExactly("0 [x, y, z] {}", "2 y down");
        assertThat(mixed.remarks(at(0), at(9))).singleElement().asString().contains("\"other\"");

        assertThat(Replays.gaps(read(other, other.replace("other", "third")), 0, 9))
                .hasSize(1);
        assertThat(faults).singleElement().asString().contains("none of its 2 events", "\"third\"");
    }

    @Test
    void aFileThatReachesIntoTheFutureHasNoEnd() {
        assertThat(read(link(100, "x", "down")).end()).isEqualTo(at(100));
        assertThat(read(link(1_000, "x", "down")).end()).isEqualTo(Instant.MAX);
        assertThat(faults).isEmpty();
    }

    @Test
    void plannedWorkHasTheLinksThatItsCircuitsMeant() {
        String window = "'start':'" + at(10) + "','end':'" + at(20) + "','circuits':['CID-1']";
        History history = file(
                event(1, "maintenance.upsert", "'maintenance':'kept'," + window),
                event(2, "maintenance.remove", "'maintenance':'withdrawn'"),
                event(1, "maintenance.upsert", "'maintenance':'withdrawn'," + window),
                link(30, "z", "remove"));
        assertThat(history.plannedWork(at(0), at(99)))
                .map(work -> work.id() + " " + work.elements())
                .containsExactly("kept [link \"z\"]");
    }
}
