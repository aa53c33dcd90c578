package io.netrel.monitor;

import io.netrel.model.ElementRef;
import io.netrel.model.Text;
import io.netrel.model.Words;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One trouble in one network: the firing alerts that share causes.
 *
 * @param endsAt null while the incident is open
 * @param title what has failed and what that means, in one line
 * @param causes most important first; empty if the network as defined is the cause, or a conflict of work
 * @param services worst first; empty if no alert fires, and only planned work makes it an incident
 * @param pages what Alertmanager is told, oldest first
 * @param joined the ids of the incidents that have become part of this one
 * @param joinedTo the incident that this one has become part of, if it ended that way
 * @param recovering whether its worst alerts are only waiting to stay clear for long enough
 * @param url the console's address for it
 * @param maintenance the planned work that has a part in it, most urgent first
 */
public record Incident(
        String id,
        String network,
        Severity severity,
        Instant startsAt,
        @Nullable Instant endsAt,
        String title,
        List<Cause> causes,
        List<Service> services,
        @Nullable Repair bestRepair,
        @Nullable Acknowledgement acknowledgement,
        List<Page> pages,
        List<String> joined,
        @Nullable String joinedTo,
        boolean recovering,
        String url,
        List<Work> maintenance) {

    /** Creates an incident in which no planned work has a part. */
    public Incident(
            String id,
            String network,
            Severity severity,
            Instant startsAt,
            @Nullable Instant endsAt,
            String title,
            List<Cause> causes,
            List<Service> services,
            @Nullable Repair bestRepair,
            @Nullable Acknowledgement acknowledgement,
            List<Page> pages,
            List<String> joined,
            @Nullable String joinedTo,
            boolean recovering,
            String url) {
        this(
                id,
                network,
                severity,
                startsAt,
                endsAt,
                title,
                causes,
                services,
                bestRepair,
                acknowledgement,
                pages,
                joined,
                joinedTo,
                recovering,
                url,
                List.of());
    }

    /** The constants run from mildest to worst. Their words are stored. */
    public enum Severity {
        INFO,
        WARNING,
        CRITICAL;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    /** What an incident does to one service. The constants run from mildest to worst. Their words are stored. */
    public enum Impact {
        /** Much less reliable than its baseline, but within its objective. */
        WEAKENED(Severity.INFO),
        /** Much less reliable than its baseline, with bounds on both sides of its objective. */
        UNDECIDED(Severity.WARNING),
        BELOW_OBJECTIVE(Severity.WARNING),
        /** One failure from an outage. */
        UNPROTECTED(Severity.WARNING),
        OUT(Severity.CRITICAL);

        private final Severity severity;

        Impact(Severity severity) {
            this.severity = severity;
        }

        public Severity severity() {
            return severity;
        }

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    /**
     * An element that is down or degraded.
     *
     * @param probability that a degraded element works; null for one that is down
     */
    public record Cause(
            ElementRef element, String name, @Nullable Double probability, Instant since) {}

    /** A target, with a name that says what it connects. */
    public record Service(
            String target,
            String name,
            Impact impact,
            double unreliability,
            double baselineUnreliability,
            boolean exact) {}

    /**
     * The cause to repair first.
     *
     * @param effect words that follow "Repairing it", such as "brings back 3 services"
     */
    public record Repair(ElementRef element, String name, String effect) {}

    /**
     * A window of planned work.
     *
     * @param description empty if there is none
     * @param effect words that follow its id, such as "explains why Baghdad–Kut is down"
     */
    public record Work(String id, String description, Instant start, Instant end, Role role, String effect) {
        /** The part that work has in an incident. The constants run from mildest to worst. Their words are stored. */
        public enum Role {
            /** It is under way, and is why some of the causes have failed. */
            EXPLAINS,
            /** It is safe alone, but not together with other work. */
            CONFLICTS,
            /** A fault has made it unsafe. */
            PUT_OFF,
            /** Its window is over, and an element of it is still down. */
            OVERRUN;

            @Override
            public String toString() {
                return Words.hyphenated(this);
            }
        }
    }

    /** An operator's word that the incident is being dealt with. The note may be empty. */
    public record Acknowledgement(String by, String note, Instant time) {
        /** Returns the name and the note on one line, with control characters escaped. */
        public String text() {
            return Text.printable(note.isEmpty() ? by : by + ": " + note);
        }
    }

    /**
     * One alert in Alertmanager, which knows an alert by its labels. None of these components changes but the end.
     *
     * @param incident the id of the incident that raised it, which may since have joined this one
     * @param number counts that incident's escalations from 1, and is 0 for the severity {@code info}. When an outage
     *     is over but the trouble is not, the critical page ends and a warning takes its number
     * @param endsAt null while it fires
     * @param labels those that all the services had in common for which it was raised
     */
    public record Page(
            String incident,
            int number,
            Severity severity,
            Instant startsAt,
            @Nullable Instant endsAt,
            Map<String, String> labels) {
        public boolean firing() {
            return endsAt == null;
        }
    }

    public boolean firing() {
        return endsAt == null;
    }
}
