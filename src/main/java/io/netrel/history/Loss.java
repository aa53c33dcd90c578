package io.netrel.history;

import java.time.Instant;
import java.util.List;

/**
 * Some input records that Kafka has dropped before they were read. Nothing says which networks they were of.
 *
 * @param id the same each time that one loss is found, so that it counts once
 * @param found when a replica noticed it
 * @param resumed the timestamp of the first record that was left, and no later than {@code found}
 */
public record Loss(String id, Instant found, Instant resumed) {
    /** The outbox of a monitor that reads Kafka implements this beside its public interface. */
    public interface Source {
        /** Returns the losses since the monitor was created. The list only grows. */
        List<Loss> losses();
    }
}
