package io.netrel.monitor;

import io.netrel.model.ElementRef;
import io.netrel.model.Words;
import java.time.Instant;
import java.util.List;

/**
 * A network's recent changes, newest first. They are kept in memory only.
 *
 * @param since when this replica began to keep them. Earlier changes are listed only for what is still down or open,
 *     and for restored incidents that had ended
 */
public record Timeline(Instant since, List<Change> changes) {
    /** What has happened: the first two to an element, the others to an incident. */
    public enum Kind {
        DOWN,
        UP,
        OPENED,
        ESCALATED,
        EASED,
        ACKNOWLEDGED,
        JOINED,
        RESOLVED;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    /** One change, with a sentence for a person. */
    public sealed interface Change {
        Instant time();

        Kind kind();

        String summary();
    }

    public record OfElement(Instant time, Kind kind, ElementRef element, String summary) implements Change {}

    public record OfIncident(Instant time, Kind kind, String incident, Incident.Severity severity, String summary)
            implements Change {}
}
