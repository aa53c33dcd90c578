package io.netrel.kafka.stream;

import static io.netrel.kafka.stream.TestStream.ALERTS;
import static io.netrel.kafka.stream.TestStream.CHANGELOG;
import static io.netrel.kafka.stream.TestStream.EVENTS;
import static io.netrel.kafka.stream.TestStream.GNMIC;
import static io.netrel.kafka.stream.TestStream.REPARTITION;
import static io.netrel.kafka.stream.TestStream.RESULTS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Rings;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Receipt;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReceiptsTest {
    @AutoClose
    private TestStream stream;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        stream = new TestStream(stateDir).catchUp();
        stream.send(EVENTS, Rings.topology("n"));
        tick();
    }

    private static Header asking(String id) {
        return new RecordHeader("netrel-receipt", id.getBytes(UTF_8));
    }

    private void tick() {
        stream.advanceMillis(NetworkProcessor.FAST_TICK_INTERVAL.toMillis());
    }

    private Receipt receiptOf(String topic, String record) {
        stream.send(topic, record, asking("id"));
        tick();
        return stream.journal.receipt("id").orElseThrow();
    }

    @Test
    void aReceiptIsReadableOnlyOnceTheViewsShowItsEvent() {
        stream.send(EVENTS, Rings.down("n", "ab"), asking("A-z_9"));
        assertThat(stream.journal.receipt("A-z_9")).isEmpty();

        tick();
        assertThat(stream.journal.receipt("A-z_9")).contains(new Receipt("A-z_9", Fate.APPLIED, null));
        assertThat(stream.assignment.views().get(0).down())
                .map(down -> down.element().id())
                .containsExactly("ab");
    }

    @Test
    void aHeldOrSupersededEventGetsThatOutcome() {
        assertThat(receiptOf(EVENTS, Rings.down("n", "abb"))).satisfies(receipt -> {
            assertThat(receipt.fate()).isEqualTo(Fate.HELD);
            assertThat(receipt.detail()).contains("did you mean \"ab\"?");
        });
        stream.send(EVENTS, Rings.down("n", "ab"));
        assertThat(receiptOf(EVENTS, "{'type':'link.up','network':'n','link':'ab'}")
                        .fate())
                .isEqualTo(Fate.SUPERSEDED);
    }

    @Test
    void aRecordThatGivesNoEventIsRejected() {
        assertThat(receiptOf(EVENTS, "{'type':'link.down','network':'n'}"))
                .isEqualTo(new Receipt("id", Fate.REJECTED, "link is missing"));
        assertThat(receiptOf(GNMIC, "{'tags':{'source':'leaf1'},'values':{'/interface/in-octets':5}}"))
                .isEqualTo(new Receipt("id", Fate.REJECTED, "it gives no status of an interface"));
    }

    @Test
    void theGoodSamplesOfARecordDoNotHideItsBadOne() {
        String sample = "{'tags':{'source':'leaf1','interface_name':'e1'},'values':{'/interface/oper-state':'%s'}}";
        Receipt receipt = receiptOf(GNMIC, "[" + sample.formatted("sideways") + "," + sample.formatted("down") + "]");

        assertThat(receipt.fate()).isEqualTo(Fate.REJECTED);
        assertThat(receipt.detail()).contains("sideways");
    }

    @Test
    void aTopologyOfSeveralPartsGetsTheOutcomeOfTheWhole() {
        String links = IntStream.range(0, 700)
                .mapToObj(i -> "{'id':'%s%d','from':'n%d','to':'n%d','probability':0.9}"
                        .formatted("x".repeat(200), i, i, i + 1))
                .collect(joining(","));

        assertThat(receiptOf(EVENTS, "{'type':'topology','network':'long','links':[" + links + "]}"))
                .isEqualTo(new Receipt("id", Fate.APPLIED, null));
        assertThat(stream.meters.events)
                .filteredOn(event -> event.startsWith("topology.part"))
                .hasSizeGreaterThan(2);
    }

    @Test
    void onlyAValidIdIsPassedOnAndOnlyToTheMonitor() {
        stream.read(REPARTITION);
        Header secret = new RecordHeader("authorization", "s3cret".getBytes(UTF_8));
        stream.send(EVENTS, Rings.down("n", "ab"), secret, asking("good"));
        for (String id : List.of("", "a b", "../x", "x".repeat(65))) {
            stream.send(EVENTS, Rings.down("n", "bc"), asking(id));
        }
        stream.send(EVENTS, Rings.down("n", "bc"), new RecordHeader("netrel-receipt", null));
        tick();

        assertThat(stream.read(REPARTITION))
                .hasSize(6)
                .flatMap(record -> List.of(record.headers().toArray()))
                .containsExactly(asking("good"));
        for (String topic : List.of(CHANGELOG, RESULTS, ALERTS)) {
            assertThat(stream.read(topic)).as(topic).map(TestRecord::headers).containsOnly(new RecordHeaders());
        }
    }

    @Test
    void onlyTheLatestReceiptsAreKept() {
        IntStream.rangeClosed(0, Journal.MAX_RECEIPTS)
                .forEach(i -> stream.journal.addReceipt(new Receipt("r" + i, Fate.HELD, "x".repeat(2_001))));

        assertThat(stream.journal.receipt("r0")).isEmpty();
        assertThat(stream.journal.receipt("r1").orElseThrow().detail()).hasSize(2_000);
    }
}
