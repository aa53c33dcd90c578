package io.netrel.kafka;

import io.netrel.event.Dated;
import io.netrel.event.TopologyParts;
import io.netrel.kafka.client.ClusterException;
import io.netrel.kafka.client.ExceptionChain;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tracks which of the daemon's own topologies are too large to publish. Trying again would not help them, and they must
 * not stop the other networks.
 */
final class TopologyFileOutcomes {
    private static final Logger LOG = LoggerFactory.getLogger(TopologyFileOutcomes.class);

    private final Set<String> tooLarge = ConcurrentHashMap.newKeySet();

    /** Passes the topology's parts to {@code send}. A failure that is due to its size is logged, and not thrown. */
    void publish(Topology topology, Consumer<List<Dated>> send) {
        try {
            send.accept(TopologyParts.split(topology, true, Instant.now()));
            tooLarge.remove(topology.network());
        } catch (BadInputException overLimit) {
            refuse(topology, String.valueOf(overLimit.getMessage()));
        } catch (OutOfMemoryError e) {
            refuse(topology, "it does not fit the heap; allow more with -Xmx in JAVA_OPTS");
        } catch (ClusterException e) {
            if (!ExceptionChain.contains(e, RecordTooLargeException.class)
                    && !ExceptionChain.contains(e, RecordBatchTooLargeException.class)) {
                throw e;
            }
            refuse(topology, e.reason());
        }
    }

    boolean isTooLarge(String network) {
        return tooLarge.contains(network);
    }

    private void refuse(Topology topology, String reason) {
        tooLarge.add(topology.network());
        LOG.error(
                "the topology of {} is too large to publish, so the network stays as it was: {}",
                Text.quote(topology.network()),
                reason);
    }
}
