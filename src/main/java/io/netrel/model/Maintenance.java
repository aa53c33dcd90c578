package io.netrel.model;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One revision of a notice of planned work.
 *
 * @param id identifies the work; a later revision with the same id replaces this one
 * @param description empty if there is none
 * @param elements the links, nodes and risk groups that the work takes out
 * @param circuits the carriers' circuits that it takes out, which are matched to {@link Link#circuits}
 * @param unaffectedCircuits the circuits that the notice names, and that stay in service
 * @param series the windows that recur, besides {@code periods}
 */
public record Maintenance(
        String id,
        String description,
        Status status,
        Revision revision,
        List<ElementRef> elements,
        List<String> circuits,
        List<Period> periods,
        List<String> unaffectedCircuits,
        @Nullable Series series) {

    public Maintenance {
        Limits.checkId("maintenance", id);
        elements = List.copyOf(elements);
        circuits = List.copyOf(circuits);
        periods = List.copyOf(periods);
        unaffectedCircuits = List.copyOf(unaffectedCircuits);
    }

    /** Creates work that does not recur, and that takes out all that it names. */
    public Maintenance(
            String id,
            String description,
            Status status,
            Revision revision,
            List<ElementRef> elements,
            List<String> circuits,
            List<Period> periods) {
        this(id, description, status, revision, elements, circuits, periods, List.of(), null);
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

        /** Returns true if the work is over or called off. */
        public boolean isClosed() {
            return this == CANCELLED || this == COMPLETED;
        }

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
     * @param ticket the provider's maintenance id, which several notices may share; empty if there is none
     * @param wholeTicket whether it revises every notice with its provider and ticket, by stamp alone
     * @param occurrence the start of the one window of a series that it replaces; null if it replaces all
     */
    public record Revision(
            String provider,
            long sequence,
            @Nullable Instant stamp,
            String ticket,
            boolean wholeTicket,
            @Nullable Instant occurrence) {
        public static final Revision NONE = new Revision("", -1, null);

        /** Creates a revision of all the work with one id. */
        public Revision(String provider, long sequence, @Nullable Instant stamp) {
            this(provider, sequence, stamp, "", false, null);
        }
    }

    /**
     * Windows that recur at the same local time.
     *
     * @param start of the first window
     * @param days each window lasts this many days of the calendar, and then {@code duration}
     * @param rule an RRULE of RFC 5545, such as {@code FREQ=WEEKLY;BYDAY=TU}
     * @param except the starts of the windows that are left out
     */
    public record Series(
            LocalDateTime start, ZoneId zone, int days, Duration duration, String rule, List<Instant> except) {
        public Series {
            if (days < 0 || duration.isNegative() || (days == 0 && duration.isZero())) {
                throw new BadInputException("duration must be above 0");
            }
            except = List.copyOf(except);
        }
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
