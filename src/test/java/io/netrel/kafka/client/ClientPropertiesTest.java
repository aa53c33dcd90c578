package io.netrel.kafka.client;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.kafka.Cluster;
import io.netrel.testing.CapturedLog;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ClientPropertiesTest {
    private static final String SERVERS = "127.0.0.1:0";

    @Test
    void aPrefixedPropertyOverridesAPlainOneWhichOverridesADefault() {
        Cluster cluster = new Cluster(SERVERS, Map.of("client.id", "all", "producer.client.id", "only producers"));
        Map<String, ?> defaults = Map.of("client.id", "netrel", "retries", 3);

        assertThat(ClientProperties.forClient(cluster, "producer", defaults))
                .contains(
                        entry("client.id", "only producers"), entry("retries", 3), entry("bootstrap.servers", SERVERS));
        assertThat(ClientProperties.forClient(cluster, "admin", defaults)).containsEntry("client.id", "all");
    }

    @Test
    void aPlainPropertyOverridesAPrefixedDefaultOfTheStream() {
        Cluster cluster = new Cluster(SERVERS, Map.of("linger.ms", "50"));

        assertThat(ClientProperties.forStreams(cluster, Map.of("producer.linger.ms", 10, "producer.batch.size", 1)))
                .contains(entry("linger.ms", "50"), entry("producer.batch.size", 1))
                .doesNotContainKey("producer.linger.ms");
    }

    @Test
    void moreStreamThreadsAreIgnoredWithAWarning() {
        try (CapturedLog log = new CapturedLog(ClientProperties.class)) {
            ClientProperties.forStreams(new Cluster(SERVERS, Map.of("num.stream.threads", "1")), Map.of());
            assertThat(log.lines).isEmpty();

            assertThat(ClientProperties.forStreams(new Cluster(SERVERS, Map.of("num.stream.threads", "4")), Map.of()))
                    .doesNotContainKey("num.stream.threads");
            assertThat(log.lines).singleElement().asString().contains("num.stream.threads is ignored");
        }
    }
}
