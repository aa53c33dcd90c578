package io.netrel.monitor.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResultPublisherTest implements Outbox {
    private static final TargetStatus A = status("a", 0.01);
    private static final TargetStatus B = status("b", 0.01);

    static final List<TargetStatus> CHANGES_OF_A = List.of(
            status("a", 0.01 * (1 + 1e-9)),
            new TargetStatus(A.target(), A.outcome(), null, true),
            new TargetStatus(A.target(), A.outcome(), Figure.exact(0.5, 0.5), false),
            new TargetStatus(A.target(), new Refusal(A.target(), "no"), null, false),
            status(A.target(), Figure.bounded(0.001, 0.01)),
            status(Target.connecting("a", List.of("x", "z")), Figure.exact(0.99, 0.01)));

    private final Map<String, byte[]> stored = new TreeMap<>();
    private final List<String> written = new ArrayList<>();
    private final List<Integer> storedSizes = new ArrayList<>();
    private String identity = "first topic";
    private Instant now = Instant.EPOCH;
    private ResultPublisher publisher = new ResultPublisher("n", this);

    @Test
    void aRestartWithoutAChangeWritesAndStoresNothing() {
        assertThat(publish(A, B)).containsExactly("n/a", "n/b");
        restart();
        assertThat(publish(A, B)).isEmpty();
        assertThat(storedSizes).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("CHANGES_OF_A")
    void aChangeIsWrittenOnceWithOrWithoutARestart(TargetStatus changed) {
        publish(A, B);
        restart();
        assertThat(publish(changed, B)).containsExactly("n/a");
        restart();
        assertThat(publish(changed, B)).isEmpty();
        assertThat(publish(A, B)).containsExactly("n/a");
        restart();
        assertThat(publish(changed, B)).containsExactly("n/a");
    }

    @Test
    void targetsThatSwapTheirFiguresAreBothWritten() {
        // These two ids have the same hash code.
        publish(status("Aa", 0.1), status("BB", 0.2));
        restart();
        assertThat(publish(status("Aa", 0.2), status("BB", 0.1))).containsExactly("n/Aa", "n/BB");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.25, 1e-300})
    void theLastBitCountsOnlyAgainstARecordOfThisRun(double figure) {
        publish(status("a", figure));
        assertThat(publish(status("a", Math.nextDown(figure)))).containsExactly("n/a");
        restart();
        assertThat(publish(status("a", Math.nextUp(figure)))).isEmpty();
        assertThat(publish(status("a", Math.nextDown(figure)))).isEmpty();
    }

    @Test
    void aChangeThatTheRecordDoesNotShowIsNotWritten() {
        publish(new TargetStatus(A.target(), A.outcome(), Figure.bounded(0.1, 0.5), false));
        assertThat(publish(new TargetStatus(A.target(), A.outcome(), Figure.bounded(0.2, 0.5), false)))
                .isEmpty();
    }

    @Test
    void aTargetThatComesBackIsWrittenAfterItsTombstone() {
        publish(A, B);
        restart();
        assertThat(publish(B)).containsExactly("n/a removed");
        assertThat(publish(A, B)).containsExactly("n/a");
        publish(B);
        restart();
        assertThat(publish(A, B)).containsExactly("n/a");
    }

    @Test
    void aNewTopicIsFilledOnce() {
        publish(A, B);
        identity = "second topic";
        restart();
        assertThat(publish(A, B)).containsExactly("n/a", "n/b");
        restart();
        assertThat(publish(A, B)).isEmpty();
    }

    @Test
    void markersWithoutDigestsAreWrittenOnceMoreOrRemoved() {
        for (String target : List.of("a", "digests")) {
            stored.put("[\"n\",\"result\",\"\",\"" + target + "\"]", "{\"version\":1}".getBytes(UTF_8));
        }
        restart();
        assertThat(publish(A)).containsExactly("n/a", "n/digests removed");
        restart();
        assertThat(publish(A)).isEmpty();
    }

    @Test
    void twoHundredChangesCostOneSmallStoredRecord() {
        publish(many(200, 0.1));
        assertThat(publish(many(200, 0.2))).hasSize(200);
        assertThat(storedSizes)
                .singleElement()
                .satisfies(bytes -> assertThat(bytes).isLessThan(2_200));
    }

    @Test
    void aLargeNetworkStoresOnlyWhatChangesAndLeavesNothingBehind() {
        TargetStatus[] statuses = many(1_000, 0.1);
        publish(statuses);
        statuses[700] = status("t700", 0.2);
        restart();
        assertThat(publish(statuses)).containsExactly("n/t700");
        assertThat(storedSizes).hasSize(1);
        publish(many(300, 0.1));
        restart();
        assertThat(publish(many(1_000, 0.1))).hasSize(700);
        restart();
        assertThat(publish()).hasSize(1_000);
        assertThat(stored).isEmpty();
        assertThat(publisher.isEmpty()).isTrue();
    }

    /** Returns the sorted keys of the records that were written. */
    private List<String> publish(TargetStatus... statuses) {
        written.clear();
        storedSizes.clear();
        now = now.plusSeconds(1);
        publisher.publish(
                Stream.of(statuses)
                        .collect(Collectors.toMap(status -> status.target().id(), status -> status)),
                now);
        return written.stream().sorted().toList();
    }

    private void restart() {
        publisher = new ResultPublisher("n", this);
        stored.forEach((key, value) -> publisher.restore(StateKey.decode(Json.parse(key)), Stored.read(value)));
    }

    private static TargetStatus[] many(int count, double unreliability) {
        return IntStream.range(0, count)
                .mapToObj(i -> status("t" + i, unreliability))
                .toArray(TargetStatus[]::new);
    }

    private static TargetStatus status(String id, double unreliability) {
        return status(Target.connecting(id, List.of("x", "y")), Figure.exact(1 - unreliability, unreliability));
    }

    private static TargetStatus status(Target target, Figure figure) {
        return new TargetStatus(target, Result.of(target, Method.JOIN_TREE, figure), null, false);
    }

    @Override
    public void store(String key, byte[] value) {
        storedSizes.add(value == null ? 0 : value.length);
        stored.compute(key, (same, earlier) -> value);
    }

    @Override
    public void result(String key, byte[] value) {
        written.add(value == null ? key + " removed" : key);
    }

    @Override
    public String resultsIdentity() {
        return identity;
    }

    @Override
    public void alert(String key, byte[] value) {
        throw new AssertionError("an alert");
    }

    @Override
    public void deadLetter(byte[] value) {
        throw new AssertionError("a dead letter");
    }
}
