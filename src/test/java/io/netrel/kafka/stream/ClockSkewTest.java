package io.netrel.kafka.stream;

import static io.netrel.kafka.stream.TestStream.EVENTS;
import static io.netrel.kafka.stream.TestStream.GNMIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.model.ElementRef;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClockSkewTest {
    private static final Instant NOW = TestStream.SENT;
    private static final String UNDATED = "{'type':'link.down','network':'n','link':'ab'}";
    private static final long HOUR = 3_600;

    @AutoClose
    private TestStream stream;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        stream = new TestStream(stateDir);
    }

    /** Measures one record, whose events are dated this many seconds from now. */
    private void measure(long lagSeconds, long... offsets) {
        List<Dated> events = LongStream.of(offsets)
                .mapToObj(
                        offset -> new Dated(new Event.State("n", ElementRef.link("ab"), true), NOW.plusSeconds(offset)))
                .toList();
        stream.journal.clockSkew.measure(
                events,
                new Origin(EVENTS, 1, 7),
                NOW,
                Duration.ofSeconds(lagSeconds).toNanos(),
                stream.meters.input(EVENTS));
    }

    private void assertMeasuredAbout(double seconds) {
        assertThat(stream.meters.clockSkews).hasSize(1);
        assertThat(stream.meters.clockSkews.get(0)).isCloseTo(seconds, within(HOUR / 4.0));
    }

    @Test
    void theEventsThatAreFurthestAheadAndBehindAreMeasuredAndLoggedWithTheirEffects() {
        measure(0, 0, 5, -90, 240, -3);

        assertThat(stream.meters.clockSkews).containsExactly(240.0, -90.0);
        assertThat(stream.log).hasSize(2);
        assertThat(stream.log.get(0))
                .startsWith("clock skew in events, partition 1, offset 7: a link.down of link \"ab\" in network \"n\"")
                .contains("is dated 4m ahead", "wins over newer ones");
        assertThat(stream.log.get(1)).contains("is dated 1m30s behind", "loses");
    }

    @Test
    void theReplicasOwnLagIsNoSkew() {
        measure(600, -599, -300, 0);
        assertThat(stream.meters.clockSkews).isEmpty();

        measure(600, -610);
        measure(600, 10);
        assertThat(stream.meters.clockSkews).containsExactly(-10.0, 10.0);
        assertThat(stream.log).isEmpty();
    }

    @Test
    void aFeedIsLoggedOnceAMinute() {
        LongStream.range(100, 200).forEach(offset -> measure(0, offset));
        stream.logTime = stream.logTime.plus(LimitedLog.INTERVAL);
        measure(0, 200);

        assertThat(stream.log).hasSize(3);
        assertThat(stream.log.get(1))
                .startsWith("records with clock skew left out")
                .endsWith(": 99");
    }

    @Test
    void aBacklogAtTheStartIsNoSkew() {
        stream.send(EVENTS, UNDATED);
        stream.send(EVENTS, UNDATED.replace("}", ",'time':'2001-01-01T00:00:00Z'}"), Instant.now());

        assertThat(stream.meters.clockSkews).isEmpty();
        assertThat(stream.log).isEmpty();
    }

    @Test
    void anOldNoticeIsNoSkew() {
        stream.lagPolicy.recordProgress(System.nanoTime(), System.nanoTime());
        stream.send(
                EVENTS,
                "{'type':'maintenance.upsert','network':'n','maintenance':'m','status':'completed','time':'2020-01-01T00:00:00Z'}",
                Instant.now());

        assertThat(stream.meters.clockSkews).isEmpty();
        assertThat(stream.log).isEmpty();
    }

    @Test
    void anUndatedEventHasTheSkewOfItsRecordsTimestamp() {
        stream.lagPolicy.recordProgress(System.nanoTime(), System.nanoTime());
        stream.send(EVENTS, UNDATED, Instant.now().minusSeconds(3 * HOUR));

        assertMeasuredAbout(-3.0 * HOUR);
    }

    @Test
    void aSampleThatIsRefusedForItsTimeCountsAndNamesItsDevice() {
        Instant ahead = Instant.now().plusSeconds(2 * HOUR);
        stream.send(
                GNMIC,
                "{'timestamp':%d,'tags':{'source':'leaf1','interface_name':'e1'},'values':{'/interface/oper-state':'up'}}"
                        .formatted(ahead.toEpochMilli()),
                ahead);

        assertThat(stream.read(TestStream.REPARTITION)).isEmpty();
        assertMeasuredAbout(2.0 * HOUR);
        assertThat(stream.log).anyMatch(line -> line.contains("from device \"leaf1\" in network \"fabric\""));
    }

    @Test
    void theLastTimeThereIsOverflowsNothing() {
        stream.send(EVENTS, UNDATED.replace("}", ",'time':'+999999999-01-01T00:00:00Z'}"));

        assertThat(stream.meters.clockSkews.get(0)).isGreaterThan(1e16);
        assertThat(stream.journal.deadLetters().get(0).path("reason").asText()).contains("over 5 minutes ahead");
    }
}
