package io.netrel.cli.maintenance.suggest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.netrel.analysis.Analysis;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.maintenance.Window;
import io.netrel.model.Budget;
import io.netrel.model.ElementRef;
import io.netrel.model.Method;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import io.netrel.testing.networks.SmallNetworks;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindowSearchTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    /** Three parallel links, and a triangle that has no effect on the target. */
    private static final Topology NETWORK =
            SmallNetworks.parse("s-t s-t s-t t-x x-y y-t").withTargets(List.of(SmallNetworks.PAIR));

    private static final List<String> LINKS = List.of("s-t", "s-t'", "s-t''", "x-y");
    private static final List<ElementRef> WORK = List.of(ElementRef.link("s-t"));
    private static final Instant MONDAY = Instant.parse("2031-03-03T00:00:00Z");

    private record Score(int minute, Risk risk, int sites, double added, long distance) {}

    /** Tries every minute of two days in which the clocks change, and sums up minute by minute. */
    @Test
    void theBestWindowIsThatOfABruteForceSearch() {
        double[] unreliability =
                IntStream.range(0, 16).mapToDouble(WindowSearchTest::enumerate).toArray();
        Random random = new Random(3);
        int minutes = 2 * 1440;
        for (int round = 0; round < 60; round++) {
            Instant from = Instant.parse(round % 2 == 0 ? "2031-03-29T00:00:00Z" : "2031-10-25T00:00:00Z");
            int length = 1 + random.nextInt(180);
            int opens = round % 3 == 0 ? 150 : random.nextInt(1440);
            int hours = 300 + random.nextInt(1100);
            int[] out = new int[minutes];
            List<Window> others = new ArrayList<>();
            List<int[]> spans = new ArrayList<>();
            for (int i = random.nextInt(30); i > 0; i--) {
                int start = random.nextInt(minutes + 600) - 600;
                int end = start + 1 + random.nextInt(round % 4 == 0 ? 3000 : 400);
                int link = round % 5 == 0 ? random.nextInt(4) : 1 + random.nextInt(3);
                others.add(window(from, start, end, LINKS.get(link)));
                spans.add(new int[] {start, end});
                IntStream.range(Math.max(0, start), Math.min(minutes, end)).forEach(minute -> out[minute] |= 1 << link);
            }
            boolean[] allowed = new boolean[minutes];
            for (int minute = 0; minute < minutes; minute++) {
                ZonedDateTime local = from.plusSeconds(60L * minute).atZone(BERLIN);
                allowed[minute] = Math.floorMod(local.getHour() * 60 + local.getMinute() - opens, 1440) < hours;
            }
            List<Score> scores = new ArrayList<>();
            for (int start = 0; start + length <= minutes; start++) {
                if (IntStream.range(start, start + length).allMatch(minute -> allowed[minute])) {
                    scores.add(score(start, length, out, unreliability, spans));
                }
            }
            Score best = scores.stream()
                    .min(Comparator.comparing(Score::risk)
                            .thenComparingInt(Score::sites)
                            .thenComparingLong(score -> Math.round(score.added * 1e4))
                            .thenComparingLong(score -> -score.distance))
                    .orElseThrow();

            List<Suggestion> found = search(length, others)
                    .best(
                            new AllowedHours(clock(opens) + "-" + clock(opens + hours), "mon-sun", BERLIN)
                                    .spans(from, from.plusSeconds(60L * minutes)),
                            3);

            assertThat(found.get(0).start()).as("round %d", round).isEqualTo(from.plusSeconds(60L * best.minute));
            for (Suggestion suggestion : found) {
                long minute = Duration.between(from, suggestion.start()).toMinutes();
                Score expected = scores.stream()
                        .filter(score -> score.minute == minute)
                        .findAny()
                        .orElseThrow();
                assertThat(suggestion.worst().risk()).isEqualTo(expected.risk);
                assertThat(suggestion.addedSeconds()).isCloseTo(expected.added, within(1e-7));
                assertThat(found)
                        .filteredOn(other -> other.start().isBefore(suggestion.end())
                                && other.end().isAfter(suggestion.start()))
                        .hasSize(1);
            }
        }
    }

    @Test
    void theChoicesAreOnDifferentAllowedDays() {
        List<AllowedHours.Span> spans =
                new AllowedHours("22:00-06:00", "sun-tue, Thursday", BERLIN).spans(MONDAY, MONDAY.plusSeconds(604_800));

        List<Suggestion> found = search(60, List.of()).best(spans, 4);

        assertThat(found)
                .extracting(suggestion ->
                        suggestion.start().atZone(BERLIN).toLocalDateTime().toString())
                .containsExactly("2031-03-03T01:00", "2031-03-03T22:00", "2031-03-04T22:00", "2031-03-06T22:00");
        assertThat(spans.get(0).day().getDayOfWeek()).isEqualTo(DayOfWeek.SUNDAY);
    }

    @Test
    void aWindowMayRunThroughMidnightOnlyIntoAnAllowedDay() {
        List<AllowedHours.Span> spans =
                new AllowedHours("0-24", "sat,sun", BERLIN).spans(MONDAY, MONDAY.plusSeconds(700_000));

        assertThat(search(48 * 60, List.of()).best(spans, 5))
                .extracting(Suggestion::start)
                .containsExactly(Instant.parse("2031-03-07T23:00:00Z"));
        assertThat(search(48 * 60 + 1, List.of()).best(spans, 5)).isEmpty();
    }

    @Test
    void aTinySavingIsNoReasonToOverlapOtherWork() {
        Topology series = SmallNetworks.parse("s-m s-m s-m m-t m-t m-t m-t").withTargets(List.of(SmallNetworks.PAIR));
        WindowSearch search = new WindowSearch(
                assessor(series),
                List.of(ElementRef.link("s-m")),
                Duration.ofHours(1),
                List.of(window(MONDAY, 0, 120, "m-t")));

        List<Suggestion> found =
                search.best(new AllowedHours("0-24", "mon", BERLIN).spans(MONDAY, MONDAY.plusSeconds(4 * 3600)), 1);

        assertThat(found.get(0).start()).isEqualTo(MONDAY.plusSeconds(3 * 3600));
        assertThat(found.get(0).gap()).isEqualTo(Duration.ofHours(1));
    }

    private static Score score(int start, int length, int[] out, double[] unreliability, List<int[]> others) {
        int mostParallelOut = 0;
        int sites = 0;
        double added = 0;
        for (int minute = start; minute < start + length; minute++) {
            mostParallelOut = Math.max(mostParallelOut, Integer.bitCount((out[minute] & 7) | 1));
            sites |= (out[minute] & 7) == 6 ? 1 : 0;
            added += 60 * (unreliability[out[minute] | 1] - unreliability[out[minute]]);
        }
        long distance = 1440;
        for (int[] other : others) {
            distance = Math.min(distance, Math.max(-1, Math.max(other[0] - start - length, start - other[1])));
        }
        Risk risk = List.of(Risk.SAFE, Risk.UNPROTECTED, Risk.OUT).get(mostParallelOut - 1);
        return new Score(start, risk, sites, added, distance);
    }

    private static double enumerate(int out) {
        Topology topology = NETWORK.withElements(each ->
                each.withDown(LINKS.contains(each.id()) && (out >> LINKS.indexOf(each.id()) & 1) == 1));
        return ((Result) Analysis.evaluate(topology, Method.ENUMERATION, Budget.DEFAULT)
                        .get(0))
                .figure()
                .unreliability();
    }

    private static WindowSearch search(int minutes, List<Window> others) {
        return new WindowSearch(assessor(NETWORK), WORK, Duration.ofMinutes(minutes), others);
    }

    private static RiskAssessor assessor(Topology topology) {
        return new RiskAssessor(
                topology, Analysis.compile(topology, Budget.DEFAULT).evaluator(topology));
    }

    private static Window window(Instant from, int start, int end, String link) {
        return new Window(
                link + start,
                "",
                "",
                from.plusSeconds(60L * start),
                from.plusSeconds(60L * end),
                List.of(ElementRef.link(link)));
    }

    private static String clock(int minute) {
        return "%02d:%02d".formatted(minute / 60 % 24, minute % 60);
    }
}
