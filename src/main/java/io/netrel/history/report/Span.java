package io.netrel.history.report;

import io.netrel.history.History;
import io.netrel.maintenance.Window;
import io.netrel.model.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * The part of a report's period that has passed. Times within it are nanoseconds since its start.
 *
 * @param until the end of what has passed, which is {@code from} if nothing has
 * @param step the length of the steps in which downtime is given for a plot
 */
public record Span(
        Instant from, Instant to, Instant until, Duration step, List<History.Gap> gaps, List<Window> plannedWork) {
    private static final int MAX_YEARS = 100;
    private static final int MAX_STEPS = 100;
    private static final List<Duration> STEPS = Stream.of(
                    "PT1M", "PT5M", "PT15M", "PT1H", "PT6H", "P1D", "P7D", "P28D", "P368D")
            .map(Duration::parse)
            .toList();

    /**
     * Cuts a period to what has passed.
     *
     * @throws BadInputException if the period is empty, backwards or too long
     */
    public static Span of(History history, Instant from, Instant to) {
        if (!to.isAfter(from)) {
            throw new BadInputException("the period is empty: to (" + to + ") must be after from (" + from + ")");
        }
        Instant until = clamp(history.end(), from, to);
        Duration length = Duration.between(from, until);
        if (length.toDays() > MAX_YEARS * 366) {
            throw new BadInputException("the period from " + from + " to " + until + " is longer than " + MAX_YEARS
                    + " years, which is the limit; choose a later start");
        }
        Duration step = STEPS.stream()
                .filter(candidate -> candidate.multipliedBy(MAX_STEPS).compareTo(length) >= 0)
                .findFirst()
                .orElseThrow();
        return length.isZero()
                ? new Span(from, to, until, step, List.of(new History.Gap(from, to, "it lies ahead")), List.of())
                : new Span(from, to, until, step, history.gaps(from, until), history.plannedWork(from, until));
    }

    long length() {
        return offset(until);
    }

    int stepCount() {
        return (int) -Math.floorDiv(-length(), step.toNanos());
    }

    /** Returns the place of a time in the span, or of the span's nearer end. */
    long offset(Instant time) {
        return Duration.between(from, clamp(time, from, until)).toNanos();
    }

    Instant time(long offset) {
        return from.plusNanos(offset);
    }

    private static Instant clamp(Instant time, Instant earliest, Instant latest) {
        return time.isBefore(earliest) ? earliest : time.isAfter(latest) ? latest : time;
    }
}
