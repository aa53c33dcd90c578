package io.netrel.monitor;

import static io.netrel.monitor.Replays.at;
import static io.netrel.monitor.Replays.event;
import static io.netrel.monitor.Replays.link;
import static io.netrel.monitor.Replays.port;
import static io.netrel.monitor.Replays.topology;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Feed;
import io.netrel.event.Origin;
import io.netrel.history.History;
import io.netrel.history.Loss;
import io.netrel.history.Reports;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static final long DAY = 86_400;

    private final LocalDaemon daemon = new LocalDaemon().load(Replays.TOPOLOGY);

    private History history() {
        return Replays.historyOf(daemon);
    }

    private void advanceTo(long second) {
        daemon.advanceClock(Duration.between(daemon.now, at(second)));
    }

    /** Sends each event of a period at its own time. */
    private void poll(long from, long to, LongFunction<String> event) {
        for (long second = from; second <= to; second += 10) {
            advanceTo(second);
            daemon.send(event.apply(second));
        }
    }

    private Map<String, String> storedHistory() {
        Map<String, String> records = new TreeMap<>();
        daemon.stored.forEach((key, value) -> records.put(key, new String(value, UTF_8)));
        records.keySet().removeIf(key -> !key.contains("\"history\""));
        return records;
    }

    @Test
    void aLateEventLosesLiveAndTakesItsPlaceInTheHistory() {
        advanceTo(5 * DAY);
        daemon.send(link(10, "x", "down"), link(20, "x", "down"), link(30, "x", "up"), link(15, "x", "up"));
        daemon.restart();
        assertThat(daemon.linksDown("n")).isEmpty();
        assertThat(Replays.of(history(), 0, DAY))
                .containsExactly("0 [x, y, z] {}", "10 x down", "15 x up", "20 x down", "30 x up");
        assertThat(Replays.gaps(history(), -5, 5 * DAY)).containsExactly("-5 0 before the first event");
        assertThat(history().end()).isEqualTo(at(5 * DAY));
    }

    @Test
    void aBackfillCountsOnTheEarliestDefinitionEvenIfItsDownsComeFirst() {
        daemon.send(event(0, "target.upsert", "'target':'later','terminals':['a','b']"), link(-9_000, "z", "remove"));
        LongStream.range(0, 200).forEach(i -> daemon.send(link(-8_000 + 20 * i, "x", "down")));
        LongStream.range(0, 200).forEach(i -> daemon.send(link(-7_990 + 20 * i, "x", "up")));
        assertThat(Replays.of(history(), -9_999, 1))
                .hasSize(403)
                .startsWith("-9999 [x, y, z] {}", "-9000 [x, y] {}", "-8000 x down")
                .endsWith("-4010 x up", "0 [x, y, z] {}");
        assertThat(Reports.downtime(history(), at(-9_999), at(-9_000))).containsOnlyKeys("t", "later");
        assertThat(Replays.gaps(history(), -9_999, 0)).containsExactly("-9999 -9000 before the first event");
    }

    @Test
    void aNetworkOfUpsertsIsDefinedByAllThatCameTogether() {
        LocalDaemon built = new LocalDaemon();
        built.advanceClock(Duration.ofHours(1));
        for (long second : List.of(1L, 2L, 600L)) {
            built.send(event(second, "link.upsert", "'link':'l" + second + "','from':'a','to':'b','probability':0.5"));
        }
        assertThat(Replays.of(Replays.historyOf(built), -5, 999))
                .containsExactly("-5 [l1, l2] {}", "600 [l1, l2, l600] {}");
    }

    @Test
    void tiesFallAsTheyDoLiveAndARecordThatIsReadAgainAddsNothing() {
        Feed feed = Feed.ofEvents("events");
        for (int round = 0; round < 2; round++) {
            Map<String, String> before = storedHistory();
            daemon.receive(feed, new Origin("events", 2, 1), link(5, "x", "down"));
            daemon.receive(feed, new Origin("events", 1, 9), link(5, "x", "up"));
            daemon.receive(feed, new Origin("events", 1, 10), link(6, "z", "remove"));
            daemon.restart();
            assertThat(storedHistory().equals(before)).isEqualTo(round == 1);
        }
        assertThat(daemon.linksDown("n")).containsExactly("x");
        assertThat(Replays.of(history(), 0, 9)).endsWith("5 x down", "6 [x, y] {x=5}");
    }

    @Test
    void anEqualTopologyTakesNoMoreRoom() {
        LongStream.range(1, 40).forEach(second -> daemon.send(topology(second, "x")));
        int records = storedHistory().size();
        LongStream.range(30, 50).forEach(second -> daemon.send(topology(second, "x")));
        assertThat(storedHistory()).hasSize(records);
        assertThat(Replays.of(history(), -5, 99)).containsExactly("-5 [x, y, z] {}");
    }

    @Test
    void pollsAreFoldedAndStillEndTheOutageOfATrap() {
        LongFunction<String> up = second -> event(second, "port.up", "'device':'a','interface':['e1','ifIndex=7']");
        poll(10, 500, up);
        Map<String, String> folded = storedHistory();
        poll(510, 2_000, up);
        assertThat(storedHistory()).isEqualTo(folded);
        assertThat(String.join("", folded.values())).hasSizeLessThan(1_500);

        daemon.restart();
        daemon.send(port(1_234, "a", "ifIndex=7", "down"));
        assertThat(Replays.of(history(), 0, 2_001)).containsExactly("0 [x, y, z] {}", "1234 x down", "1240 x up");
        assertThat(Replays.of(history(), 1_500, 2_001)).containsExactly("1500 [x, y, z] {}");
    }

    @Test
    void aLateReportAmongFoldedRepeatsIsRemarkedOn() {
        poll(10, 1_000, second -> link(second, "x", "down"));
        daemon.send(link(555, "x", "up"));
        poll(1_010, 1_050, second -> link(second, "x", "down"));
        daemon.restart();
        assertThat(Replays.of(history(), 0, 2_000)).endsWith("10 x down", "555 x up", "560 x down");
        assertThat(Replays.of(history(), 1_045, 2_000)).containsExactly("1045 [x, y, z] {x=560}");
        assertThat(history().remarks(at(0), at(2_000)))
                .singleElement()
                .asString()
                .contains("estimate", "link \"x\" at " + at(555));
    }

    @Test
    void aFloodOfRepeatsOfAPortTakesNoRoomAndHidesNoChange() {
        advanceTo(20);
        LongFunction<String> up = millis -> port(10, "a", "e1", "up")
                .replace(at(10).toString(), at(10).plusMillis(millis).toString());
        daemon.send(LongStream.range(0, 1_500).map(i -> 2 * i).mapToObj(up).toArray(String[]::new));
        daemon.send(LongStream.range(0, 1_499).map(i -> 2 * i + 1).mapToObj(up).toArray(String[]::new));
        assertThat(String.join("", storedHistory().values())).hasSizeLessThan(1_500);

        daemon.send(up.apply(1_000).replace("port.up", "port.down"), port(15, "a", "e1", "down"));
        daemon.restart();
        assertThat(Replays.of(history(), 0, 20)).containsExactly("0 [x, y, z] {}", "11 x down", "11 x up", "15 x down");
    }

    @Test
    void aSilenceAmongRepeatsIsLeftExact() {
        poll(10, 500, second -> link(second, "x", "up"));
        poll(800, 900, second -> link(second, "x", "up"));
        daemon.send(link(600, "x", "down"));
        assertThat(Replays.of(history(), 0, 999)).endsWith("600 x down", "800 x up");
        assertThat(history().remarks(at(0), at(999))).isEmpty();
    }

    @Test
    void theRetentionKeepsTheStatesAndTheDefinitionAtItsCut() {
        advanceTo(100);
        LongStream.range(0, 40).forEach(i -> daemon.send(link(i, "z", i % 2 == 0 ? "down" : "up")));
        daemon.send(link(50, "x", "down"), topology(60, "w"), link(70, "y", "remove"), link(80, "typo", "down"));
        advanceTo(410 * DAY);
        daemon.restart();
        daemon.send(link(5, "z", "down"));

        assertThat(Replays.of(history(), 10 * DAY, 410 * DAY)).containsExactly(10 * DAY + " [w, z] {w=50}");
        assertThat(Replays.gaps(history(), 0, 410 * DAY))
                .containsExactly("0 " + 10 * DAY + " older than history.retention");
        assertThat(storedHistory().keySet()).noneMatch(key -> key.contains("typo") || key.contains("link x"));
        assertThat(Replays.of(history(), 0, DAY)).noneMatch(line -> line.contains("z down"));
    }

    @Test
    void aTimeFromAWrongClockOrFromAPortsLastChangeCoversNothing() {
        daemon.send(link(-900 * DAY, "x", "down"), port(-90 * DAY, "a", "e2", "up"));
        assertThat(Replays.gaps(history(), -DAY, 0)).containsExactly(-DAY + " 0 before the first event");
        assertThat(Replays.of(history(), 0, 1)).containsExactly("0 [x, y, z] {x=" + -900 * DAY + "}");

        daemon.send(port(-91 * DAY, "a", "e2", "down"));
        assertThat(Replays.gaps(history(), -91 * DAY, 0)).isEmpty();
    }

    @Test
    void aReplicaThatLagsHasNoDataSinceItWasLastCurrent() {
        advanceTo(100);
        daemon.caughtUp = false;
        advanceTo(160);
        assertThat(Replays.gaps(history(), 0, 999))
                .containsExactly("100 160 the daemon has not read the latest events yet");
    }

    @Test
    void recordsThatExpiredWhileNoDaemonRanAreAGapOnce() {
        advanceTo(100);
        daemon.send(link(100, "x", "down"));
        for (long day : List.of(9L, 12L)) {
            daemon.restartAfter(Duration.between(daemon.now, at(day * DAY)));
            daemon.losses.add(new Loss("events-0 7", daemon.now, at((day - 7) * DAY)));
            daemon.tick();
        }

        assertThat(Replays.gaps(history(), 0, 12 * DAY))
                .containsExactly("100 " + 2 * DAY + " Kafka lost records before they were read");
        advanceTo(410 * DAY);
        assertThat(storedHistory().keySet()).noneMatch(key -> key.contains("gap"));
    }

    @Test
    void recordsThatACurrentDaemonLosesAreAShortGap() {
        LongStream.rangeClosed(1, 200).forEach(step -> advanceTo(5 * step));
        daemon.losses.add(new Loss("events-0 7", at(1_000), at(5)));
        daemon.tick();

        assertThat(Replays.gaps(history(), 0, 1_000))
                .containsExactly("940 1000 Kafka lost records before they were read");
    }

    @Test
    void upsertsAndNoticesThatAreSentAgainAndAgainTakeNoMoreRoom() {
        advanceTo(1_000);
        String upsert = "'link':'w','from':'a','to':'c','probability':0.5";
        String notice = "'maintenance':'m','links':['x'],'stamp':'" + at(0) + "','start':'" + at(10) + "','end':'"
                + at(90) + "'";
        LongConsumer publish = second ->
                daemon.send(event(second, "link.upsert", upsert), event(second, "maintenance.upsert", notice));
        LongStream.range(100, 110).forEach(publish);
        int records = storedHistory().size();
        daemon.restart();
        LongStream.range(110, 150).forEach(publish);
        assertThat(storedHistory()).hasSize(records);

        daemon.send(link(150, "w", "remove"));
        LongStream.range(151, 170).forEach(publish);

        assertThat(Replays.of(history(), 0, 999))
                .containsExactly("0 [x, y, z] {}", "100 [w, x, y, z] {}", "150 [x, y, z] {}", "151 [w, x, y, z] {}");
        assertThat(history().plannedWork(at(0), at(999)))
                .containsExactly(new Window("m", "", "", at(10), at(90), List.of(ElementRef.link("x"))));
    }

    @Test
    void aNetworkThatComesBackHasItsEarlierHistory() {
        advanceTo(100);
        daemon.send(link(10, "x", "down"), event(20, "network.remove", ""));
        daemon.send(topology(30, "x"));
        assertThat(Replays.of(history(), 10, 99)).containsExactly("10 [x, y, z] {x=10}", "20 [] {}", "30 [x, y, z] {}");
        assertThat(Replays.gaps(history(), 0, 99)).containsExactly("20 30 the network was removed");
    }

    @Test
    void pastWorkOutlivesItsNotice() {
        daemon.send(event(
                0,
                "maintenance.upsert",
                "'maintenance':'m','links':['x'],'start':'" + at(10) + "','end':'" + at(90) + "'"));
        advanceTo(100);
        daemon.send(event(50, "maintenance.remove", "'maintenance':'m'"));
        advanceTo(60 * DAY);
        daemon.restart();
        assertThat(history().plannedWork(at(0), at(DAY)))
                .containsExactly(new Window("m", "", "", at(10), at(50), List.of(ElementRef.link("x"))));

        advanceTo(500 * DAY);
        assertThat(storedHistory().values()).noneMatch(value -> value.contains("maintenance"));
    }
}
