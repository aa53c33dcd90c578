package io.netrel.cli.maintenance.suggest;

import io.netrel.maintenance.Interval;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.compare.ComparableUtils;

/**
 * Ranks the windows for a piece of work that start on a whole minute: by their worst risk, the sites that they cut off,
 * the downtime that they add, their distance from other work, and then their start.
 *
 * <p>The method is netrel's own. Each of those is piecewise constant or linear in the start, so the best start of a day
 * is at a corner: where the window meets an edge of the allowed hours or of other work, or is as far from other work as
 * it can be. Only those starts are tried. Cost: two evaluations for each distinct interval in the allowed hours.
 */
public final class WindowSearch {
    /** The id of the work in the suggestions' intervals. */
    public static final String ID = "this-work";

    /** Other work may overrun, but not by this much, so a greater distance is no better. */
    public static final Duration FAR = Duration.ofDays(1);

    /**
     * Unrelated work lowers the added downtime a little, because a target cannot be out twice. Only a rate below this
     * fraction of the usual one is a reason to overlap other work.
     */
    private static final double REAL_SAVING = 0.9;

    private static final double ROUNDING = 1 + 1e-9;

    private static final Comparator<Candidate> BEST_FIRST = Comparator.comparing(Candidate::risk)
            .thenComparingInt(Candidate::sites)
            // Single precision makes sums equal that differ only in their rounding.
            .thenComparingDouble(candidate -> (float) candidate.excess)
            .thenComparing(Candidate::distance, Comparator.reverseOrder())
            .thenComparing(Candidate::start);

    /**
     * One start with its score.
     *
     * @param excess the added downtime in seconds that counts for the rank, less that of a window with no other work
     */
    private record Candidate(
            LocalDate day,
            Instant start,
            Risk risk,
            int sites,
            double excess,
            Duration distance,
            double addedSeconds,
            boolean exact) {}

    private final RiskAssessor assessor;
    private final List<ElementRef> work;
    private final Duration length;
    private final List<Window> others;
    private final OtherWork otherWork;
    private final Map<List<ElementRef>, Exposure> exposures = new HashMap<>();

    /** What the other work takes out from each time on. */
    private final NavigableMap<Instant, List<ElementRef>> out = new TreeMap<>(Map.of(Instant.MIN, List.of()));

    /** Takes the other work from {@link #FAR} before the period to as long after it. */
    public WindowSearch(RiskAssessor assessor, List<ElementRef> work, Duration length, List<Window> others) {
        this.assessor = assessor;
        this.work = work;
        this.length = length;
        this.others = others;
        otherWork = new OtherWork(others);
        for (Interval interval : Interval.of(others, Instant.MIN, Instant.MAX)) {
            out.put(interval.start(), interval.elements());
            out.put(interval.end(), List.of());
        }
    }

    /**
     * Returns at most {@code count} windows that do not overlap, best first. They are on different days, unless there
     * are too few days with so low a risk. There are none if the work does not fit.
     */
    public List<Suggestion> best(List<AllowedHours.Span> spans, int count) {
        Map<Risk, List<Candidate>> byRisk = candidates(spans).stream()
                .sorted(BEST_FIRST)
                .collect(Collectors.groupingBy(Candidate::risk, TreeMap::new, Collectors.toList()));
        BiPredicate<Candidate, Candidate> overlap =
                (one, other) -> Duration.between(one.start, other.start).abs().compareTo(length) < 0;
        List<Candidate> chosen = new ArrayList<>();
        for (List<Candidate> ranked : byRisk.values()) {
            for (var alike : List.of(overlap.or((one, other) -> one.day.equals(other.day)), overlap)) {
                for (Candidate candidate : ranked) {
                    if (chosen.size() < count && chosen.stream().noneMatch(other -> alike.test(candidate, other))) {
                        chosen.add(candidate);
                    }
                }
            }
        }
        return chosen.stream().sorted(BEST_FIRST).map(this::describe).toList();
    }

    /** Returns the work as a window from some time on. */
    public Window windowAt(Instant start) {
        return new Window(ID, "", "", start, start.plus(length), work);
    }

    private List<Candidate> candidates(List<AllowedHours.Span> spans) {
        List<Instant> corners = new ArrayList<>(otherWork.corners(length));
        out.tailMap(Instant.MIN, false).keySet().forEach(edge -> corners.addAll(List.of(edge, edge.minus(length))));
        NavigableSet<Instant> starts = new TreeSet<>();
        corners.forEach(corner -> starts.addAll(List.of(floor(corner), ceiling(corner))));
        List<Candidate> candidates = new ArrayList<>();
        for (AllowedHours.Span span : spans) {
            Instant first = ceiling(span.start());
            Instant last = floor(
                    ComparableUtils.min(span.end().minusNanos(1), span.limit().minus(length)));
            if (!first.isAfter(last)) {
                Stream.concat(Stream.of(first, last), starts.subSet(first, last).stream())
                        .distinct()
                        .forEach(start -> candidates.add(score(span.day(), start)));
            }
        }
        return candidates;
    }

    private Candidate score(LocalDate day, Instant start) {
        Instant end = start.plus(length);
        double usual = exposure(List.of()).rate();
        Risk risk = Risk.SAFE;
        int sites = 0;
        double excess = 0;
        double added = 0;
        boolean exact = true;
        Instant partEnd = end;
        for (var part : out.headMap(end, false).descendingMap().entrySet()) {
            Exposure exposure = exposure(part.getValue());
            double seconds = Duration.between(ComparableUtils.max(start, part.getKey()), partEnd)
                            .toMillis()
                    / 1000.0;
            risk = exposure.risk().compareTo(risk) > 0 ? exposure.risk() : risk;
            sites = Math.max(sites, exposure.sites());
            boolean isUsual = exposure.rate() >= usual * REAL_SAVING && exposure.rate() <= usual * ROUNDING;
            excess += isUsual ? 0 : (exposure.rate() - usual) * seconds;
            added += exposure.rate() * seconds;
            exact &= exposure.exact();
            partEnd = part.getKey();
            if (!partEnd.isAfter(start)) {
                break;
            }
        }
        return new Candidate(day, start, risk, sites, excess, otherWork.distance(start, end), added, exact);
    }

    private Exposure exposure(List<ElementRef> other) {
        return exposures.computeIfAbsent(other, unused -> Exposure.of(assessor, work, other));
    }

    private Suggestion describe(Candidate candidate) {
        Window own = windowAt(candidate.start);
        List<Window> overlapping = others.stream()
                .filter(other ->
                        other.start().isBefore(own.end()) && other.end().isAfter(own.start()))
                .toList();
        List<Window> all = Stream.concat(Stream.of(own), overlapping.stream()).toList();
        Duration gap = candidate.distance.isNegative() ? Duration.ZERO : candidate.distance;
        return new Suggestion(
                own.start(),
                own.end(),
                candidate.addedSeconds,
                candidate.exact,
                gap.equals(FAR) ? null : gap,
                overlapping,
                Interval.of(all, own.start(), own.end()).stream()
                        .map(assessor::assess)
                        .toList());
    }

    private static Instant floor(Instant time) {
        return time.truncatedTo(ChronoUnit.MINUTES);
    }

    private static Instant ceiling(Instant time) {
        return floor(time.minusNanos(1)).plus(1, ChronoUnit.MINUTES);
    }
}
