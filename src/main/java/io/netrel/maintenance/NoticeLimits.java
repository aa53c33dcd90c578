package io.netrel.maintenance;

import io.netrel.maintenance.recurrence.Recurrence;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Limits;
import io.netrel.model.Maintenance;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a revision must meet, whether it comes from a file or an event. One that meets it fits in a Kafka record. */
public final class NoticeLimits {
    public static final int MAX_DESCRIPTION_CHARS = 1_000;

    private static final int MAX_NAMES = 5_000;
    private static final int MAX_CHARS_OF_NAMES = 100_000;
    private static final int MAX_WINDOWS = 1_000;
    private static final int MAX_DAYS_OF_SERIES_WINDOW = 366;
    private static final Instant END_OF_TIMES = Instant.parse("3000-01-01T00:00:00Z");

    private NoticeLimits() {}

    /** Returns the revision, or throws {@link BadInputException} if it is incomplete or passes a limit. */
    public static Maintenance checked(Maintenance work) {
        Limits.checkCount("characters in description", work.description().length(), MAX_DESCRIPTION_CHARS);
        checkRevision(work.revision());
        List<String> names = Stream.of(
                        work.elements().stream().map(ElementRef::id).toList(),
                        work.circuits(),
                        work.unaffectedCircuits())
                .flatMap(List::stream)
                .toList();
        Limits.checkCount("circuits and elements", names.size(), MAX_NAMES);
        names.forEach(name -> Limits.checkId("the id of a circuit or element", name));
        Limits.checkCount(
                "characters in the ids of circuits and elements",
                names.stream().mapToLong(String::length).sum(),
                MAX_CHARS_OF_NAMES);
        Limits.checkCount("windows", work.periods().size(), MAX_WINDOWS);
        for (Maintenance.Period period : work.periods()) {
            checkTime("start", period.start());
            checkTime("end", period.end());
        }
        if (work.series() != null) {
            checkSeries(work.series());
        }
        if (!work.status().isClosed() && names.isEmpty()) {
            throw new BadInputException("it takes nothing out; give links, nodes, risk_groups or circuits");
        }
        if (!work.status().isClosed() && work.periods().isEmpty() && work.series() == null) {
            throw new BadInputException("it has no window; give start and end");
        }
        return work;
    }

    private static void checkRevision(Maintenance.Revision revision) {
        Limits.checkCount("characters in provider", revision.provider().length(), Limits.ID_LENGTH);
        Limits.checkCount("characters in ticket", revision.ticket().length(), Limits.ID_LENGTH);
        if (revision.sequence() < -1) {
            throw new BadInputException("sequence must be 0 or more, but is " + revision.sequence());
        }
        if (revision.wholeTicket() && (revision.ticket().isEmpty() || revision.occurrence() != null)) {
            throw new BadInputException("whole_ticket needs a ticket, and no occurrence");
        }
        checkTime("stamp", revision.stamp());
        checkTime("occurrence", revision.occurrence());
    }

    private static void checkSeries(Maintenance.Series series) {
        checkTime("start", series.start().toInstant(ZoneOffset.UTC));
        Limits.checkCount("excluded dates", series.except().size(), MAX_WINDOWS);
        series.except().forEach(start -> checkTime("an excluded date", start));
        if (series.duration().compareTo(Duration.ofDays(MAX_DAYS_OF_SERIES_WINDOW - (long) series.days())) > 0) {
            throw new BadInputException("a window that recurs may last at most " + MAX_DAYS_OF_SERIES_WINDOW + " days");
        }
        Recurrence.check(series);
    }

    private static void checkTime(String what, @Nullable Instant time) {
        if (time != null && (time.isBefore(Instant.EPOCH) || !time.isBefore(END_OF_TIMES))) {
            throw new BadInputException(what + " must be in the years 1970 to 2999, but is " + time);
        }
    }
}
