package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.Streak;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** The rules that reports of elements and of ports share. */
final class Reports {
    /** A report that is older than this on arrival may be a replay. Collectors that poll and batch stay under it. */
    private static final Duration MAX_FRESH_AGE = Duration.ofMinutes(2);

    private Reports() {}

    static boolean saysDown(Event report) {
        return report instanceof Event.State state
                ? state.down()
                : report instanceof Event.PortState port && port.down();
    }

    /** Returns whether the report says that something is down, or overrides its probability. */
    static boolean saysTrouble(Event report) {
        return report instanceof Event.Chance override ? override.model() != null : saysDown(report);
    }

    /**
     * Returns the streak of a new report.
     *
     * @param previous the report that it replaces
     * @param arrival the time against which its age is measured
     */
    static Streak streakOf(
            Event report, Instant time, LatestEventStore.@Nullable Entry previous, Instant arrival, Instant now) {
        if (!saysTrouble(report)) {
            return new Streak(time, null);
        }
        boolean isOld = time.plus(MAX_FRESH_AGE).isBefore(arrival);
        if (previous == null || !saysTrouble(previous.event())) {
            return new Streak(
                    time, isOld ? now.plus(NetworkState.CONFIRMATION_DELAY).truncatedTo(ChronoUnit.MILLIS) : null);
        }
        return isOld ? previous.streak() : new Streak(previous.streak().since(), null);
    }
}
