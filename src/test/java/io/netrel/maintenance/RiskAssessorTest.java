package io.netrel.maintenance;

import static io.netrel.testing.networks.SmallNetworks.PAIR;
import static io.netrel.testing.networks.SmallNetworks.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.netrel.analysis.Analysis;
import io.netrel.analysis.Evaluator;
import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.model.Alerting;
import io.netrel.model.Budget;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import io.netrel.testing.networks.SmallNetworks;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RiskAssessorTest {
    /** A ring of s, a, t and b, with a second ring of t, c and d. */
    private static final Topology RINGS = parse("s-a a-t t-b b-s t-c c-d d-t").withTargets(List.of(PAIR));

    @Test
    void aConflictLeavesOutBystanders() {
        IntervalRisk risk = only(RINGS, window("A", 0, 4, "s-a"), window("X", 0, 4, "c-d"), window("B", 0, 4, "b-s"));

        assertThat(conflicts(risk)).containsExactly("AB");
        assertThat(risk.conflicting()).extracting(Window::id).containsExactly("A", "B");
        assertThat(risk.isolated()).containsExactly("s");
        assertThat(risk.conflicts().get(0).targets())
                .extracting(TargetRisk::risk)
                .containsExactly(Risk.OUT);
    }

    @Test
    void windowsThatOnlyTouchAreInDifferentConflicts() {
        IntervalRisk risk = only(RINGS, window("A", 0, 2, "s-a"), window("C", 0, 4, "b-s"), window("B", 2, 4, "s-a"));

        assertThat(conflicts(risk)).containsExactly("AC", "CB");
        assertThat(risk.conflicts()).extracting(Conflict::start).containsExactly(hour(0), hour(2));
        assertThat(risk.conflicts()).extracting(Conflict::end).containsExactly(hour(2), hour(4));
    }

    @Test
    void aWindowThatDoesTheHarmAloneIsInNoConflictAndHidesNone() {
        Window both = window("W", 0, 4, "b-s", "s-a");

        assertThat(conflicts(only(RINGS, both, window("A", 0, 4, "s-a")))).isEmpty();
        assertThat(conflicts(only(RINGS, both, window("A", 0, 4, "s-a"), window("B", 1, 2, "b-s"))))
                .containsExactly("AB");
        assertThat(conflicts(only(RINGS, both, window("A", 0, 2, "s-a"), window("B", 2, 4, "b-s"))))
                .isEmpty();
    }

    @Test
    void aSiteThatNoTargetCoversIsSeenToBeCutOff() {
        IntervalRisk risk = only(RINGS, window("A", 0, 4, "t-c"), window("B", 0, 4, "d-t"));

        assertThat(risk.affected()).isEmpty();
        assertThat(risk.isolated()).containsExactly("c", "d");
        assertThat(risk.risk()).isEqualTo(Risk.OUT);
        assertThat(conflicts(risk)).containsExactly("AB");
    }

    @Test
    void onlyWorkingSitesThatWereConnectedAreCutOff() {
        assertThat(isolated(parse("a-b b-c c-a c-d x-y y-z z-x"), ElementRef.link("x-y")))
                .isEmpty();
        assertThat(isolated(parse("a-b b-c c-a c-d"), ElementRef.node("c"))).containsExactly("d");
        assertThat(isolated(parse("h-a h-b"), ElementRef.node("h"))).containsExactly("a", "b");
        assertThat(isolated(SmallNetworks.withDown(parse("a-b b-c c-a c-d"), "c-d"), ElementRef.link("c-d")))
                .isEmpty();
        assertThat(isolated(SmallNetworks.withRiskGroup(RINGS, 0.1, "s-a", "b-s"), ElementRef.riskGroup("duct")))
                .containsExactly("s");
    }

    @Test
    void aSiteThatLosesOneDirectionIsCutOff() {
        assertThat(isolated(parse("a-b b>c c>b"), ElementRef.link("c>b"))).containsExactly("c");
        assertThat(isolated(parse("s>a s>b a>t b>t"), ElementRef.link("s>a"))).isEmpty();
    }

    @Test
    void aShortfallWithoutWorkIsNoConflictButAnOutageOnTopOfItIs() {
        Topology failing = RINGS.withTargets(List.of(withObjective(PAIR, "0.999")));

        IntervalRisk standing = only(failing, window("A", 0, 4, "s-a"), window("X", 0, 4, "c-d"));
        assertThat(standing.risk()).isEqualTo(Risk.BELOW_OBJECTIVE);
        assertThat(standing.targets().get(0).isHarmed()).isFalse();
        assertThat(standing.conflicts()).isEmpty();
        assertThat(conflicts(only(failing, window("A", 0, 4, "s-a"), window("B", 0, 4, "t-b"))))
                .containsExactly("AB");
    }

    @Test
    void twoWindowsMayBreakAnObjectiveThatEachKeeps() {
        Topology three = parse("s-t s-t s-t").withTargets(List.of(withObjective(PAIR, "0.99")));

        assertThat(only(three, window("A", 0, 4, "s-t")).risk()).isEqualTo(Risk.SAFE);
        IntervalRisk risk = only(three, window("A", 0, 4, "s-t"), window("B", 0, 4, "s-t'"));
        assertThat(risk.risk()).isEqualTo(Risk.BELOW_OBJECTIVE);
        assertThat(conflicts(risk)).containsExactly("AB");
        assertThat(only(RINGS, window("A", 0, 4, "s-a")).risk()).isEqualTo(Risk.UNPROTECTED);
    }

    @Test
    void aRefusedTargetIsUnknown() {
        String path = IntStream.range(0, 1001).mapToObj(i -> i + "-" + (i + 1)).collect(Collectors.joining(" "));
        Topology large = parse(path + " 0-1")
                .withTargets(List.of(new Target("pairs", TargetKind.ALL_PAIRS, List.of(), null, null, Alerting.NONE)));

        assertThat(only(large, window("A", 0, 4, "0-1")).risk()).isEqualTo(Risk.UNKNOWN);
    }

    @Test
    void aSearchThatStopsAtItsLimitSaysSo() {
        Window[] copies = IntStream.range(0, 60)
                .mapToObj(i -> window("W" + i, 0, 4, i % 2 == 0 ? "s-a" : "b-s"))
                .toArray(Window[]::new);

        IntervalRisk risk = only(RINGS, copies);

        assertThat(risk.moreConflicts()).isTrue();
        assertThat(risk.conflicts())
                .isNotEmpty()
                .allSatisfy(conflict -> assertThat(conflict.windows()).hasSize(2));
    }

    @Test
    void figuresAndConflictsMatchEnumeration() {
        Topology topology = SmallNetworks.withRiskGroup(
                        parse("s-a:1 s-b:1 s-t:1 a-b:1 a-t:1 b-t:1"), 0.05, "s-a", "b-t")
                .withTargets(List.of(
                        withObjective(PAIR, "0.95"),
                        SmallNetworks.demand(2),
                        new Target("pairs", TargetKind.ALL_PAIRS, List.of(), null, null, Alerting.NONE)));
        Evaluator evaluator = Analysis.compile(topology, Budget.DEFAULT).evaluator(topology);
        List<Outcome> before = evaluator.outcomes();
        RiskAssessor assessor = new RiskAssessor(topology, evaluator);
        List<ElementRef> elements =
                topology.elements().stream().map(Element::ref).toList();
        Random random = new Random(1);
        for (int round = 0; round < 25; round++) {
            List<Window> windows = Stream.of("A", "B", "C", "D")
                    .map(id -> new Window(
                            id, "", "", hour(0), hour(1), List.of(elements.get(random.nextInt(elements.size())))))
                    .toList();
            IntervalRisk risk =
                    assessor.assess(Interval.of(windows, hour(0), hour(1)).get(0));

            List<Set<String>> harms = new ArrayList<>();
            List<String> expected = new ArrayList<>();
            for (int set = 0; set < 16; set++) {
                List<Window> some = new ArrayList<>();
                Set<String> ofFewer = new HashSet<>();
                for (int window = 0; window < 4; window++) {
                    if ((set >> window & 1) == 1) {
                        some.add(windows.get(window));
                        ofFewer.addAll(harms.get(set ^ 1 << window));
                    }
                }
                List<Figure> figures = enumerate(topology, some);
                Set<String> harm = new HashSet<>();
                IntStream.range(0, 3).filter(i -> figures.get(i).disconnected()).forEach(i -> harm.add("out " + i));
                if (figures.get(0).unreliability() > 0.05) {
                    harm.add("below");
                }
                harms.add(harm);
                if (some.size() > 1 && !ofFewer.containsAll(harm)) {
                    expected.add(ids(some));
                }
            }
            List<Figure> figures = enumerate(topology, windows);
            for (int target = 0; target < 3; target++) {
                assertThat(((Result) risk.targets().get(target).outcome())
                                .figure()
                                .unreliability())
                        .isCloseTo(figures.get(target).unreliability(), within(1e-12));
            }
            assertThat(conflicts(risk)).containsAll(expected);
            assertThat(risk.conflicts())
                    .allMatch(conflict -> expected.contains(ids(conflict.windows()))
                            || !conflict.isolated().isEmpty());
        }
        assertThat(evaluator.outcomes()).isEqualTo(before);
    }

    @Test
    void intervalsMatchAnHourByHourCount() {
        Random random = new Random(2);
        for (int round = 0; round < 200; round++) {
            List<Window> windows = new ArrayList<>();
            for (int i = 0; i < 5; i++) {
                int start = random.nextInt(12);
                windows.add(window("W" + i, start, start + 1 + random.nextInt(4), "link" + random.nextInt(3)));
            }
            List<Interval> intervals = Interval.of(windows, hour(2), hour(10));

            for (int hour = 0; hour < 16; hour++) {
                Instant time = hour(hour);
                List<Window> open = hour < 2 || hour >= 10
                        ? List.of()
                        : windows.stream().filter(each -> each.covers(time)).toList();
                assertThat(intervals.stream()
                                .filter(each -> !time.isBefore(each.start()) && time.isBefore(each.end()))
                                .flatMap(each -> each.elements().stream()))
                        .containsExactlyElementsOf(Interval.elementsOf(open));
            }
            for (int i = 0; i < intervals.size(); i++) {
                Interval interval = intervals.get(i);
                assertThat(interval.windows())
                        .containsExactlyInAnyOrderElementsOf(windows.stream()
                                .filter(each -> each.start().isBefore(interval.end())
                                        && each.end().isAfter(interval.start()))
                                .toList());
                if (i > 0 && intervals.get(i - 1).end().equals(interval.start())) {
                    assertThat(interval.elements())
                            .isNotEqualTo(intervals.get(i - 1).elements());
                }
            }
        }
    }

    private static List<Figure> enumerate(Topology topology, List<Window> windows) {
        Set<ElementRef> out = Interval.elementsOf(windows);
        Topology changed = topology.withElements(element -> element.withDown(out.contains(element.ref())));
        return Analysis.evaluate(changed, Method.ENUMERATION, Budget.DEFAULT).stream()
                .map(outcome -> ((Result) outcome).figure())
                .toList();
    }

    private static Target withObjective(Target target, String objective) {
        Alerting alerting = new Alerting(new BigDecimal(objective), Map.of(), null, null, null);
        return new Target(target.id(), target.kind(), target.terminals(), null, null, alerting);
    }

    private static List<String> isolated(Topology topology, ElementRef element) {
        return assessor(topology).isolatedWithout(List.of(element));
    }

    private static IntervalRisk only(Topology topology, Window... windows) {
        List<Interval> intervals = Interval.of(List.of(windows), hour(0), hour(24));
        assertThat(intervals).hasSize(1);
        return assessor(topology).assess(intervals.get(0));
    }

    private static RiskAssessor assessor(Topology topology) {
        return new RiskAssessor(
                topology, Analysis.compile(topology, Budget.DEFAULT).evaluator(topology));
    }

    private static List<String> conflicts(IntervalRisk risk) {
        return risk.conflicts().stream()
                .map(conflict -> ids(conflict.windows()))
                .toList();
    }

    private static String ids(List<Window> windows) {
        return windows.stream().map(Window::id).collect(Collectors.joining());
    }

    private static Window window(String id, int start, int end, String... links) {
        return new Window(
                id,
                "",
                "",
                hour(start),
                hour(end),
                Stream.of(links).map(ElementRef::link).toList());
    }

    private static Instant hour(int hour) {
        return Instant.ofEpochSecond(3600L * hour);
    }
}
