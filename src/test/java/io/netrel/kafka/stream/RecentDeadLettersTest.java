package io.netrel.kafka.stream;

import static io.netrel.kafka.stream.TestStream.EVENTS;
import static io.netrel.kafka.stream.TestStream.GNMIC;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Origin;
import io.netrel.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecentDeadLettersTest {
    private static final String NO_LINK = "{'type':'link.down','network':'n','note':'s3cret'}";

    @AutoClose
    private TestStream stream;

    @BeforeEach
    void start(@TempDir Path stateDir) {
        stream = new TestStream(stateDir);
    }

    private List<String> reasons() {
        return stream.journal.deadLetters().stream()
                .map(letter -> letter.path("reason").asText())
                .toList();
    }

    @Test
    void aLetterIsLoggedAndKeptWithItsPlaceAndReason() {
        stream.send(EVENTS, NO_LINK);

        assertThat(stream.log).containsExactly("dead letter from events, partition 0, offset 0: link is missing");
        assertThat(stream.journal.deadLetters())
                .map(letter -> Json.parse(letter.toString()))
                .containsExactly(Json.parse("""
                        {"reason": "link is missing", "topic": "events", "partition": 0, "offset": 0,
                         "time": "2020-03-01T10:00:00Z"}"""));
    }

    @Test
    void noPieceOfAValueIsLoggedOrKeptWhereverItWasRejected() {
        stream.send(EVENTS, "s3cret");
        stream.send(GNMIC, "{'community':s3cret}");
        stream.send(
                EVENTS,
                "{'type':'topology.part','network':'n','time':1,'id':'t','part':1,'parts':1,'data':'[s3cret]'}");

        assertThat(stream.read(TestStream.REPARTITION))
                .as("what reached the monitor")
                .hasSize(1);
        assertThat(reasons()).hasSize(3).allMatch(reason -> reason.contains("bad JSON at line 1"));
        assertThat(stream.log).isNotEmpty().last().asString().contains("bad JSON");
        assertThat(stream.log + " " + stream.journal.deadLetters()).doesNotContain("s3cret");
    }

    @Test
    void aFloodOfOneKindHidesNoOtherAndIsCountedOnceItHasEnded() {
        stream.send(EVENTS, NO_LINK);
        IntStream.range(0, 500).forEach(i -> stream.send(EVENTS, "{'type':'" + "odd".repeat(1 + i % 30) + i + "'}"));
        stream.send(EVENTS, "{'type':'node.down','network':'n'}");
        stream.send(EVENTS, "{'type':'node.down','network':'n'}");

        assertThat(reasons())
                .hasSize(2 + RecentDeadLetters.MAX_PER_KIND)
                .startsWith("node is missing")
                .endsWith("link is missing");
        assertThat(reasons().get(1)).contains("odd499");
        assertThat(stream.log).hasSize(3);

        stream.logTime = stream.logTime.plus(LimitedLog.INTERVAL);
        stream.advanceMillis(DecodeProcessor.LOG_FLUSH_INTERVAL.toMillis());
        stream.send(EVENTS, NO_LINK);
        assertThat(stream.log.subList(3, stream.log.size()))
                .containsExactly(
                        "dead letters left out of the log since 2020-03-01T10:00:00Z: 500",
                        "dead letter from events, partition 0, offset 503: link is missing");
    }

    @Test
    void manyKindsAreBoundedAndEachLogLineStaysOneLine() {
        IntStream.range(0, 200)
                .forEach(i -> stream.journal.addDeadLetter(new Origin(EVENTS, 0, i), "\n" + "x".repeat(i)));

        assertThat(reasons()).hasSize(RecentDeadLetters.MAX_KINDS).startsWith("\n" + "x".repeat(199));
        assertThat(stream.log).hasSize(LimitedLog.MAX_KINDS).noneMatch(line -> line.contains("\n"));
    }
}
