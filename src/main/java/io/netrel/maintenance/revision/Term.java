package io.netrel.maintenance.revision;

import io.netrel.model.Maintenance;
import java.time.Instant;
import java.util.Map;
import org.apache.commons.lang3.compare.ComparableUtils;

/**
 * Until when a revision holds.
 *
 * @param until when it was replaced, cancelled or completed; {@link Instant#MAX} if it stands
 * @param replaced for the start of each window that has a revision of its own, when that came
 */
public record Term(Maintenance work, Instant until, Map<Instant, Instant> replaced) {
    public boolean stands() {
        return until.equals(Instant.MAX);
    }

    /** Returns until when the window with this start holds. */
    public Instant untilOf(Instant start) {
        return ComparableUtils.min(until, replaced.getOrDefault(start, Instant.MAX));
    }

    /** Returns this term, ended at a time unless it ends sooner. */
    public Term endedBy(Instant time) {
        return new Term(work, ComparableUtils.min(until, time), replaced);
    }
}
