package io.netrel.maintenance.recurrence;

import io.netrel.model.Maintenance;
import io.netrel.model.Maintenance.Period;
import io.netrel.model.Maintenance.Series;
import io.netrel.model.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Expands series into windows, within limits for each series and for all that one instance expands.
 *
 * <p>The first window always counts, also towards COUNT. A local time that the clocks skip moves forward by the gap,
 * and one that they repeat is the first of the two, as in RFC 5545, section 3.3.5.
 */
public final class Recurrence {
    private static final int MAX_WINDOWS_PER_SERIES = 5_000;
    private static final int MAX_STEPS_PER_SERIES = 200_000;
    private static final int MAX_WINDOWS = 100_000;
    private static final int MAX_STEPS = 2_000_000;

    /** About 25 years of days. A series that needs more is taken to have no end, which only keeps it for longer. */
    private static final int MAX_STEPS_TO_FIND_THE_END = 10_000;

    /** The longest wait for a date is 40 years: February 29 on one day of the week. */
    private static final int YEARS_TO_FIND_A_MATCH = 41;

    /** More than any change of the clocks, but for the few that have skipped a day. */
    private static final Duration CLOCK_CHANGE = Duration.ofHours(3);

    private static final Instant END_OF_TIMES = Instant.parse("3000-01-01T00:00:00Z");

    private int windowsLeft = MAX_WINDOWS;
    private long stepsLeft = MAX_STEPS;

    /** Refuses a series whose rule cannot be read. */
    public static void check(Series series) {
        var unused = Rule.of(series);
    }

    /** Returns a time by which all the windows are over, which is {@link Instant#MAX} if they may go on for ever. */
    public static Instant endOf(Maintenance work) {
        List<Instant> ends = new ArrayList<>(List.of(Instant.MIN));
        work.periods().forEach(period -> ends.add(period.end()));
        if (work.series() != null) {
            ends.add(endOf(work.series()));
        }
        return ends.stream().max(Instant::compareTo).orElseThrow();
    }

    private static Instant endOf(Series series) {
        Rule rule = Rule.of(series);
        if (rule.count() == Long.MAX_VALUE && rule.until().equals(Instant.MAX)) {
            return Instant.MAX;
        }
        Instant[] end = {windowAt(series, series.start()).end()};
        Recurrence brief = new Recurrence();
        brief.stepsLeft = MAX_STEPS_TO_FIND_THE_END;
        if (rule.count() <= MAX_WINDOWS_PER_SERIES
                && brief.visit(series, rule, Instant.EPOCH, END_OF_TIMES, window -> {
                    end[0] = window.end();
                    return true;
                })) {
            return end[0];
        }
        if (rule.until().equals(Instant.MAX)) {
            return Instant.MAX;
        }
        Instant bound = rule.until().plus(longestWindow(series));
        return bound.isAfter(end[0]) ? bound : end[0];
    }

    /** Returns the windows that overlap a period. If they may not be all, {@code faults} gets the reason. */
    public List<Period> windows(Series series, Instant from, Instant to, Consumer<String> faults) {
        Rule rule = Rule.of(series);
        Set<Instant> skipped = new HashSet<>(series.except());
        List<Period> windows = new ArrayList<>();
        int maxWindows = Math.min(MAX_WINDOWS_PER_SERIES, windowsLeft);
        boolean hadAllSteps = stepsLeft >= MAX_STEPS_PER_SERIES;
        boolean ended = visit(series, rule, from, to, window -> {
            if (window.end().isAfter(from) && window.start().isBefore(to) && skipped.add(window.start())) {
                windows.add(window);
            }
            return windows.size() <= maxWindows;
        });
        String name = "the rule " + Text.quote(series.rule());
        String wayOut = ", so windows are missing; ask for a shorter period, or correct the rule";
        if (windows.size() > maxWindows) {
            windows.remove(maxWindows);
            faults.accept((maxWindows == MAX_WINDOWS_PER_SERIES
                            ? name + " gives more than the limit of " + MAX_WINDOWS_PER_SERIES
                            : "all the rules together give more than the limit of " + MAX_WINDOWS)
                    + " windows" + wayOut);
        } else if (windows.size() <= 1 && rule.until().isAfter(from) && neverMatches(series, rule.byDays())) {
            faults.accept(name + " matches no date, so only the first window counts; correct the rule");
        } else if (!ended) {
            faults.accept((hadAllSteps
                            ? name + " takes more than the limit of " + MAX_STEPS_PER_SERIES
                            : "all the rules together take more than the limit of " + MAX_STEPS)
                    + " steps" + wayOut);
        }
        windowsLeft -= windows.size();
        return windows;
    }

    /** Gives at least the windows that overlap a period, with the excluded ones. Returns false if steps ran out. */
    private boolean visit(Series series, Rule rule, Instant from, Instant to, Predicate<Period> wantsMore) {
        if (!wantsMore.test(windowAt(series, series.start())) || rule.count() == 1) {
            return true;
        }
        // COUNT can be kept only by counting from the first window.
        LocalDateTime first = rule.count() < Long.MAX_VALUE
                ? series.start()
                : local(series, from).minus(longestWindow(series));
        LocalDateTime last =
                local(series, to.isBefore(rule.until()) ? to : rule.until()).plus(CLOCK_CHANGE);
        long[] left = {rule.count() - 1};
        return search(series, rule, first, last, start -> {
            Period window = windowAt(series, start);
            return !window.start().isAfter(rule.until()) && wantsMore.test(window) && --left[0] > 0;
        });
    }

    private boolean neverMatches(Series series, Rule rule) {
        boolean[] matched = {false};
        LocalDateTime last = series.start().plusYears(YEARS_TO_FIND_A_MATCH * (long) rule.interval());
        return search(series, rule, series.start(), last, start -> {
                    matched[0] = true;
                    return false;
                })
                && !matched[0];
    }

    private boolean search(
            Series series, Rule rule, LocalDateTime from, LocalDateTime to, Predicate<LocalDateTime> wantsMore) {
        long steps = Math.max(0, Math.min(MAX_STEPS_PER_SERIES, stepsLeft));
        LocalStarts starts = new LocalStarts(rule, series.start(), steps);
        boolean ended = starts.visit(from, to, wantsMore);
        stepsLeft -= steps - starts.stepsLeft();
        return ended;
    }

    private static Period windowAt(Series series, LocalDateTime start) {
        return new Period(
                start.atZone(series.zone()).toInstant(),
                start.atZone(series.zone())
                        .plusDays(series.days())
                        .plus(series.duration())
                        .toInstant());
    }

    private static Duration longestWindow(Series series) {
        return series.duration().plusDays(series.days()).plus(CLOCK_CHANGE);
    }

    private static LocalDateTime local(Series series, Instant time) {
        Instant within =
                time.isBefore(Instant.EPOCH) ? Instant.EPOCH : time.isAfter(END_OF_TIMES) ? END_OF_TIMES : time;
        return LocalDateTime.ofInstant(within, series.zone());
    }
}
