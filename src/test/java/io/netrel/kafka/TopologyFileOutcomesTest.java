package io.netrel.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.event.Dated;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.KafkaErrors;
import io.netrel.model.BadInputException;
import io.netrel.monitor.Ring;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TopologyFileOutcomesTest {
    private final TopologyFileOutcomes outcomes = new TopologyFileOutcomes();

    static Stream<Throwable> failuresOfSize() {
        Cluster cluster = new Cluster("127.0.0.1:1");
        return Stream.of(
                new BadInputException("too many characters"),
                new OutOfMemoryError("Java heap space"),
                KafkaErrors.ofRequest(cluster, new RecordTooLargeException("over message.max.bytes")),
                KafkaErrors.ofRequest(cluster, new RecordBatchTooLargeException("over segment.bytes")));
    }

    @ParameterizedTest
    @MethodSource("failuresOfSize")
    void aTopologyThatIsTooLargeIsMarkedUntilAnotherIsPublished(Throwable failure) {
        outcomes.publish(Ring.named("n"), parts -> ExceptionUtils.rethrow(failure));
        assertThat(outcomes.isTooLarge("n")).isTrue();
        assertThat(outcomes.isTooLarge("other")).isFalse();

        List<Dated> sent = new ArrayList<>();
        outcomes.publish(Ring.named("n"), sent::addAll);
        assertThat(sent).hasSize(1);
        assertThat(outcomes.isTooLarge("n")).isFalse();
    }

    @Test
    void anyOtherFailureIsLeftToTheCallerToRetry() {
        ClusterException away = ClusterException.retriable("Kafka is away", null);
        assertThatThrownBy(() -> outcomes.publish(Ring.named("n"), parts -> {
                    throw away;
                }))
                .isSameAs(away);
        assertThat(outcomes.isTooLarge("n")).isFalse();
    }
}
