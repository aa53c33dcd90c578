package io.netrel.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One revision of a notice of planned work.
 *
 * @param id identifies the work; a later revision with the same id replaces this one
 * @param description empty if there is none
 * @param elements the links, nodes and risk groups that the work takes out
 * @param circuits the carriers' circuits that it takes out, which are matched to {@link Link#circuits}
 */
public record Maintenance(
        String id,
        String description,
        Status status,
        Revision revision,
        List<ElementRef> elements,
        List<String> circuits,
        List<Period> periods) {

    public Maintenance {
        Limits.checkId("maintenance", id);
        elements = List.copyOf(elements);
        circuits = List.copyOf(circuits);
        periods = List.copyOf(periods);
    }

    /** The states of the MAINTNOTE standard. Their words are stored. */
    public enum Status {
        TENTATIVE,
        CONFIRMED,
        IN_PROCESS,
        RE_SCHEDULED,
        CANCELLED,
        COMPLETED,
        /** The status is that of the previous revision. */
        NO_CHANGE;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    /**
     * Who has sent a revision, and what orders it among the others.
     *
     * @param provider empty if there is none
     * @param sequence -1 if there is none
     * @param stamp when it was written
     */
    public record Revision(
            String provider, long sequence, @Nullable Instant stamp) {
        public static final Revision NONE = new Revision("", -1, null);
    }

    /** The time from {@code start} until just before {@code end}. */
    public record Period(Instant start, Instant end) {
        public Period {
            if (!end.isAfter(start)) {
                throw new BadInputException("end must be after start, but " + end + " is not after " + start);
            }
        }
    }
}
