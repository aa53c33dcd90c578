package io.netrel.monitor;

import static io.netrel.monitor.LocalDaemon.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.history.TimeView;
import io.netrel.maintenance.Window;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StoredWorkTest {
    private static final String REMOVE = "{'type':'maintenance.remove','network':'n','maintenance':'%s','time':'%s'}";

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));

    /** An upsert with a window that starts so many hours ahead, or a removal if that is negative. */
    private record Sent(String id, int second, int sequence, int hour) {
        String event() {
            return hour < 0
                    ? REMOVE.formatted(id, START.minusSeconds(100 - second))
                    : upsert(
                            id,
                            hour,
                            "'links':['ab'],'sequence':%d,'time':'%s'"
                                    .formatted(sequence, START.minusSeconds(100 - second)));
        }
    }

    static String upsert(String id, int hour, String fields) {
        return "{'type':'maintenance.upsert','network':'n','maintenance':'%s','start':'%s','end':'%s',%s}"
                .formatted(id, START.plus(Duration.ofHours(hour)), START.plus(Duration.ofHours(hour + 1)), fields);
    }

    /** Returns each window as its id and the hours until its start. */
    private static List<String> windows(LocalDaemon daemon) {
        return TimeView.of(daemon.network("n").orElseThrow()).outlook().orElseThrow().plan().windows().stream()
                .map((Window window) ->
                        window.id() + Duration.between(START, window.start()).toHours())
                .toList();
    }

    private long storedWork() {
        return daemon.storedKeys().stream()
                .filter(key -> key.contains("\"maintenance\""))
                .count();
    }

    @Test
    void neitherOrderNorRepeatsNorRestartsChangeTheWork() {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            List<Sent> events = new ArrayList<>();
            for (int second = 0; second < 8; second++) {
                events.add(new Sent(
                        random.nextBoolean() ? "a" : "b",
                        second,
                        random.nextInt(3),
                        random.nextInt(4) == 0 ? -1 : random.nextInt(9)));
            }
            List<String> expected = new ArrayList<>();
            for (String id : List.of("a", "b")) {
                List<Sent> own =
                        events.stream().filter(sent -> sent.id.equals(id)).toList();
                int removed = own.stream()
                        .filter(sent -> sent.hour < 0)
                        .mapToInt(Sent::second)
                        .max()
                        .orElse(-1);
                own.stream()
                        .filter(sent -> sent.second > removed)
                        .max(Comparator.comparing(Sent::sequence).thenComparing(Sent::second))
                        .ifPresent(sent -> expected.add(id + sent.hour));
            }
            events.addAll(List.copyOf(events.subList(0, 4)));
            Collections.shuffle(events, random);
            LocalDaemon shuffled = new LocalDaemon().load(Ring.allCalled("n"));
            for (Sent sent : events) {
                shuffled.send(sent.event());
                if (random.nextInt(6) == 0) {
                    shuffled.restart();
                }
            }
            assertThat(windows(shuffled)).as("%s", events).containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void ofTwoEventsWithOneTimeTheLaterRecordStands() {
        daemon.send(upsert("a", 5, "'links':['ab']"), upsert("a", 2, "'links':['ab']"));
        assertThat(windows(daemon)).containsExactly("a2");
    }

    @Test
    void receiptsSayWhatBecameOfAnEvent() {
        String second = upsert("a", 1, "'links':['ab','zz'],'circuits':['CID-1'],'sequence':2,'stamp':'" + START + "'");
        Receipt applied = daemon.sendForReceipt(second);
        assertThat(applied.fate()).isEqualTo(Fate.APPLIED);
        assertThat(applied.detail()).contains("matches circuit", "CID-1", "link", "zz");

        assertThat(daemon.sendForReceipt(second).detail()).contains("repeats");
        assertThat(daemon.sendForReceipt(upsert("a", 2, "'links':['ab'],'sequence':1"))
                        .detail())
                .contains("a later revision");
        assertThat(daemon.sendForReceipt(REMOVE.formatted("a", START.minusSeconds(1)))
                        .fate())
                .isEqualTo(Fate.SUPERSEDED);
        assertThat(daemon.sendForReceipt(REMOVE.formatted("typo", START)).detail())
                .startsWith("there is no maintenance");
        assertThat(windows(daemon)).containsExactly("a1");
    }

    @Test
    void workWaitsForItsNetworkAndGoesWithIt() {
        LocalDaemon empty = new LocalDaemon();
        assertThat(empty.sendForReceipt(upsert("a", 1, "'links':['ab']")).fate())
                .isEqualTo(Fate.HELD);
        empty.restart();
        assertThat(empty.network("n").orElseThrow().isDefined()).isFalse();
        assertThat(TimeView.of(empty.load(Ring.named("n")).network("n").orElseThrow())
                        .outlook()
                        .orElseThrow()
                        .intervals())
                .hasSize(1);

        empty.send("{'type':'network.remove','network':'n'}").restart();
        assertThat(empty.networks()).isEmpty();
        empty.send(upsert("late", 1, "'links':['ab'],'time':'" + START.minusSeconds(1) + "'"));
        assertThat(windows(empty.load(Ring.named("n")))).isEmpty();
    }

    @Test
    void workThatIsSentAgainAndAgainTakesNoMoreRoomAndExpires() {
        for (int i = 0; i < 5; i++) {
            daemon.send(upsert("a", 1, "'links':['ab']"), REMOVE.formatted("b", START))
                    .advanceClock(Duration.ofMinutes(1));
        }
        assertThat(storedWork()).isEqualTo(2);
        daemon.advanceClock(Duration.ofDays(8));
        assertThat(storedWork()).isEqualTo(1);
        daemon.advanceClock(Duration.ofDays(30));
        assertThat(storedWork()).isZero();
    }

    @Test
    void pastTheLimitARevisionIsADeadLetterAndARemovalMakesRoom() {
        String large = "'circuits':["
                + String.join(
                        ",",
                        IntStream.range(0, 450)
                                .mapToObj(i -> "'" + "c".repeat(200) + i + "'")
                                .toList()) + "]";
        daemon.stopWorkers();
        daemon.send(
                IntStream.range(0, 109).mapToObj(i -> upsert("w" + i, 1, large)).toArray(String[]::new));
        assertThat(daemon.deadLetters).hasSize(2);
        assertThat(daemon.deadLetters.get(0).path("reason").asText()).contains("limit of 10000");

        daemon.send(REMOVE.formatted("w0", START), upsert("w108", 1, large));
        assertThat(daemon.deadLetters).hasSize(2);
    }
}
