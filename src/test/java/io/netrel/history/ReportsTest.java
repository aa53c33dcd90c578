package io.netrel.history;

import static io.netrel.model.ElementRef.link;
import static io.netrel.model.ElementRef.node;
import static io.netrel.testing.networks.SmallNetworks.ALL;
import static io.netrel.testing.networks.SmallNetworks.PAIR;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.maintenance.Window;
import io.netrel.model.Alerting;
import io.netrel.model.BadInputException;
import io.netrel.model.Budget;
import io.netrel.model.Defaults;
import io.netrel.model.Node;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import io.netrel.testing.networks.ListedHistory;
import io.netrel.testing.networks.SmallNetworks;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportsTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

    /** Two paths from s to t, and a spur that no path uses. */
    private static final Topology RING =
            SmallNetworks.parse("s-a a-t s-b b-t b-x").withTargets(List.of(PAIR));

    private static final Topology LINE = SmallNetworks.parse("s-t").withTargets(List.of(PAIR));

    /** A network whose definitions follow each other, and in which nothing is reported down. */
    private record Redefined(Map<Integer, Topology> bySecond) implements History {
        @Override
        public String network() {
            return "small";
        }

        @Override
        public Instant end() {
            return at(1000);
        }

        @Override
        public List<Gap> gaps(Instant from, Instant to) {
            return List.of();
        }

        @Override
        public List<Window> plannedWork(Instant from, Instant to) {
            return List.of();
        }

        @Override
        public void replay(Instant from, Instant to, Listener listener) {
            new TreeMap<>(bySecond).forEach((second, defined) -> listener.define(at(second), defined, Map.of()));
        }
    }

    private static Instant at(long second) {
        return START.plusSeconds(second);
    }

    private static ListedHistory history(Topology topology) {
        return new ListedHistory(topology, at(1000));
    }

    private static JsonNode report(History history) {
        return Reports.write(history, START, at(1000), Budget.DEFAULT, Reports.Options.DEFAULT);
    }

    private static JsonNode result(History history) {
        return report(history).at("/results/0");
    }

    /** Asserts the given fields, which are written with single quotes. */
    private static void assertHas(JsonNode actual, String fields) {
        Json.parse("{" + fields.replace('\'', '"') + "}")
                .forEachEntry((name, value) ->
                        assertThat(actual.path(name).toString()).as(name).isEqualTo(value.toString()));
    }

    @Test
    void anOutageInProgressAtTheStartCountsOnceAndOneThatEndsThenDoesNot() {
        assertHas(result(history(LINE).outage(link("s-t"), at(-50), START)), "'outages': 0, 'downtime_seconds': 0");
        JsonNode result =
                result(history(LINE).outage(link("s-t"), at(-50), at(30)).outage(link("s-t"), at(980), at(2000)));
        assertHas(result, "'outages': 2, 'downtime_seconds': 50, 'measured_availability': 0.95");
        assertHas(
                result.at("/outage_list/0"),
                "'start': '2026-03-01T00:00:00Z', 'seconds': 30, 'began_earlier': true, 'ongoing': false");
        assertHas(result.at("/outage_list/1"), "'end': '2026-03-01T00:16:40Z', 'seconds': 20, 'ongoing': true");
    }

    @Test
    void simultaneousChangesMakeNoOutageAndPartNone() {
        ListedHistory handOver =
                history(RING).outage(link("s-b"), at(20), at(30)).outage(link("s-a"), at(10), at(20));
        assertHas(result(handOver), "'outages': 0");
        JsonNode result = result(handOver.outage(link("b-t"), at(100), at(200))
                .outage(link("s-a"), at(110), at(150))
                .outage(link("a-t"), at(150), at(160)));
        assertHas(result, "'outages': 1, 'downtime_seconds': 50");
    }

    @Test
    void causesAreTheCutAndWhatKeptTheTargetOutButNothingElse() {
        ListedHistory history = history(RING)
                .outage(link("b-x"), at(5), at(500))
                .outage(link("s-b"), at(10), at(400))
                .outage(link("a-t"), at(20), at(100))
                .outage(link("b-t"), at(30), at(40))
                .outage(link("s-a"), at(50), at(120));
        assertHas(
                result(history).at("/outage_list/0"),
                "'seconds': 100, 'causes': [{'link': 's-b'}, {'link': 'a-t'}, {'link': 's-a'}],"
                        + " 'last_down': {'link': 'a-t'}");
    }

    @Test
    void amongManyFailuresTheCutIsStillMinimalAndOfFaultsIfTheyAreEnough() {
        String spurs = IntStream.range(0, 20)
                .mapToObj(i -> " " + "sabt".charAt(i % 4) + "-x" + i)
                .collect(joining());
        Topology topology = SmallNetworks.parse("s-a a-b a-b b-t" + spurs).withTargets(List.of(PAIR));
        ListedHistory history = history(topology)
                .planned(START, at(500), link("s-a"))
                .outage(link("a-b"), at(5), at(20))
                .outage(link("a-b'"), at(10), at(20))
                .outage(link("s-a"), at(10), at(20))
                .outage(link("s-a"), at(30), at(40));
        topology.links().stream().skip(4).forEach(spur -> history.outage(spur.ref(), at(1), at(900)));
        JsonNode outages = result(history).path("outage_list");
        assertThat(outages.get(0).path("causes").findValuesAsText("link")).containsExactly("a-b", "a-b'");
        assertHas(outages.get(1), "'causes': [{'link': 's-a'}], 'maintenances': ['work-0']");
    }

    @Test
    void twoOppositeLinksAreNeededOnlyInTheirOwnDirection() {
        Topology topology = SmallNetworks.parse("s>t t>s").withTargets(List.of(PAIR));
        assertHas(
                result(history(topology).outage(link("t>s"), at(10), at(50)).outage(link("s>t"), at(40), at(70))),
                "'outages': 1, 'downtime_seconds': 30");
    }

    @Test
    void aNodeIsTheCauseInPlaceOfItsLinks() {
        ListedHistory history = history(RING);
        Stream.of(link("s-a"), node("s"), link("s-b")).forEach(element -> history.outage(element, at(10), at(20)));
        assertHas(result(history).at("/outage_list/0"), "'causes': [{'node': 's'}]");
    }

    @Test
    void anOverrunAndAFaultThatIsEnoughAloneAreUnplanned() {
        JsonNode result = result(history(LINE)
                .planned(at(100), at(200), link("s-t"))
                .outage(link("s-t"), at(110), at(230))
                .outage(node("t"), at(150), at(160)));
        assertHas(
                result,
                "'outages': 1, 'downtime_seconds': 120, 'planned_downtime_seconds': 80,"
                        + " 'unplanned_downtime_seconds': 40, 'availability_without_planned': 0.96");
        assertHas(
                result.at("/outage_list/0"),
                "'planned_seconds': 80, 'causes': [{'link': 's-t'}, {'node': 't'}], 'maintenances': ['work-0']");
    }

    @Test
    void workOnANodeCoversItsLinksAndTakesNothingDownByItself() {
        ListedHistory history = history(LINE).planned(at(100), at(200), node("t"));
        assertHas(result(history), "'outages': 0");
        assertHas(result(history.outage(link("s-t"), at(110), at(120))), "'planned_downtime_seconds': 10");
    }

    @Test
    void timeWithNoDataIsNamedAndCountsAsNotOut() {
        JsonNode report = report(history(LINE)
                .gap(at(100), at(600))
                .outage(link("s-t"), at(90), at(110))
                .outage(link("s-t"), at(200), at(300))
                .outage(link("s-t"), at(590), at(640)));
        assertHas(report, "'complete': false");
        assertHas(report.at("/no_data/0"), "'from': '2026-03-01T00:01:40Z', 'to': '2026-03-01T00:10:00Z'");
        assertHas(
                report.at("/results/0"),
                "'outages': 2, 'downtime_seconds': 50, 'measured_availability': 0.95, 'availability_with_data': 0.9");
    }

    @ParameterizedTest
    @CsvSource({"10, 0, true", "11, 0, false", "5, 5, true", "5, 6, null", "11, 500, false"})
    void anObjectiveIsJudgedOnlyIfMissingDataCannotChangeThat(int down, int missing, String met) {
        Alerting alerting = new Alerting(new BigDecimal("0.99"), Map.of(), null, null, null);
        Target target = new Target("pair", TargetKind.TWO_TERMINAL, PAIR.terminals(), null, null, alerting);
        ListedHistory history = history(LINE.withTargets(List.of(target))).outage(link("s-t"), START, at(down));
        assertHas(
                result(missing == 0 ? history : history.gap(at(100), at(100 + missing))),
                "'objective': 0.99, 'objective_met': " + met);
    }

    /** The period has 1,000 seconds, of which the objective allows 10. */
    @ParameterizedTest
    @CsvSource({
        "0, 200, null, true",
        "10, 200, null, false",
        "11, 200, false, false",
        "5, 995, true, true",
        "6, 995, null, true"
    })
    void anObjectiveIsOpenWhileTheRestOfThePeriodCanChangeIt(int down, int now, String met, String soFar) {
        Alerting alerting = new Alerting(new BigDecimal("0.99"), Map.of(), null, null, null);
        Target target = new Target("pair", TargetKind.TWO_TERMINAL, PAIR.terminals(), null, null, alerting);
        ListedHistory history = new ListedHistory(LINE.withTargets(List.of(target)), at(now));

        assertHas(
                result(history.outage(link("s-t"), at(-1), at(down))),
                "'objective_met': " + met + ", 'objective_met_so_far': " + soFar);
    }

    @Test
    void aPeriodWithNoDataAtAllHasNoAvailability() {
        String unknown = "'measured_availability': null, 'availability_with_data': null, 'objective_met': null";
        assertHas(result(history(LINE).gap(START, at(1000))), unknown);
        JsonNode ahead = report(new ListedHistory(LINE, at(-5)));
        assertHas(ahead, "'complete': false, 'until': '2026-03-01T00:00:00Z'");
        assertHas(ahead.at("/results/0"), unknown);
    }

    @Test
    void onlyTheTimeThatHasPassedCounts() {
        JsonNode report = report(new ListedHistory(LINE, at(200)).outage(link("s-t"), at(100), at(900)));
        assertHas(report, "'until': '2026-03-01T00:03:20Z', 'complete': true, 'step_seconds': 60");
        assertHas(report.at("/results/0"), "'measured_availability': 0.5, 'downtime_steps': [0, 20, 60, 20]");
    }

    @Test
    void theLongestOutagesAreListedInTheOrderOfTime() {
        ListedHistory history = history(LINE);
        int[] lengths = {3, 7, 1, 9, 7, 2};
        IntStream.range(0, 6).forEach(i -> history.outage(link("s-t"), at(i * 10L), at(i * 10L + lengths[i])));
        JsonNode result = Reports.write(history, START, at(1000), Budget.DEFAULT, new Reports.Options("pair", 2))
                .at("/results/0");
        assertHas(result, "'outages': 6, 'downtime_seconds': 29, 'outages_omitted': 4");
        assertThat(result.path("outage_list").findValuesAsText("start"))
                .containsExactly(at(10).toString(), at(30).toString());
    }

    @Test
    void anOutageWhoseCausesChangeTooOftenSaysSo() {
        ListedHistory history = history(SmallNetworks.parse("s-a a-t").withTargets(List.of(PAIR)));
        IntStream.range(0, 150).forEach(i -> history.outage(link(i % 2 == 0 ? "s-a" : "a-t"), at(i), at(i + 1)));
        assertHas(result(history).at("/outage_list/0"), "'seconds': 150, 'more_causes': true");
    }

    @Test
    void aTargetCountsOnlyWhileItIsDefined() {
        Topology both = RING.withTargets(List.of(PAIR, ALL));
        Topology parted = new Topology(
                "small", Defaults.NONE, RING.nodes(), RING.links().subList(0, 4), List.of(), both.targets());
        JsonNode results = report(new Redefined(Map.of(0, RING, 100, both, 200, parted, 300, RING)))
                .path("results");
        assertHas(results.get(0), "'target': 'pair', 'measured_availability': 1, 'predicted_exact': true");
        assertThat(results.get(0).path("predicted_availability").asDouble()).isCloseTo(1 - 0.19 * 0.19, within(1e-12));
        assertHas(
                results.get(1),
                "'outages': 1, 'counted_seconds': 200, 'measured_availability': 0.5,"
                        + " 'partly_counted': 'it was defined for only part of the period'");
        assertHas(results.at("/1/outage_list/0"), "'causes': [], 'by_definition': true, 'ongoing': false");
        assertThat(results.get(1).has("predicted_availability")).isFalse();
    }

    @Test
    void aRefusedTargetHasNoFigure() {
        Topology empty = Topology.of("small", List.of()).withTargets(List.of(Target.allTerminal("all", null)));
        assertHas(result(history(empty)), "'refused': 'the network has no nodes', 'measured_availability': null");
    }

    @Test
    void aNetworkOfOneNodeIsOutWithThatNode() {
        Topology alone =
                new Topology("small", Defaults.NONE, List.of(Node.of("s")), List.of(), List.of(), List.of(ALL));
        assertHas(result(history(alone).outage(node("s"), at(1), at(4))), "'downtime_seconds': 3");
    }

    @Test
    void decimalCapacitiesAddUpExactly() {
        Topology topology =
                SmallNetworks.parse("s-t:0.7 s-t:0.1 s-t:0.05").withTargets(List.of(SmallNetworks.demand(0.8)));
        assertHas(
                result(history(topology).outage(link("s-t''"), START, at(100)).outage(link("s-t'"), at(90), at(300))),
                "'outages': 1, 'downtime_seconds': 210");
    }

    @Test
    void outagesArePredictedFromTheRates() {
        Topology topology = TopologyJson.read(Json.parse("""
                {"network": "n", "links": [{"from": "s", "to": "t", "mtbf_hours": 9, "mttr_hours": 1}],
                 "targets": [{"id": "pair", "terminals": ["s", "t"]}]}"""));
        assertThat(result(history(topology)).path("predicted_outages").asDouble())
                .isCloseTo(1000.0 / 36_000, within(1e-12));
    }

    @Test
    void downtimeKeepsFractionsOfASecond() {
        ListedHistory history = history(LINE)
                .planned(at(990), at(995), link("s-t"))
                .outage(link("s-t"), at(989).plusMillis(750), at(2000));
        assertHas(result(history), "'downtime_seconds': 10.25");
        assertThat(Reports.downtime(history, START, at(1000)))
                .isEqualTo(
                        Map.of("pair", new Reports.Downtime(Duration.ofMillis(10_250), Duration.ofSeconds(5), true)));
    }

    @Test
    void aBadPeriodOrTargetIsRefused() {
        assertRefused(START, START, null, "must be after from");
        assertRefused(Instant.parse("1700-01-01T00:00:00Z"), START, null, "longer than 100 years");
        assertRefused(START, at(1), "pairs", "has no target \"pairs\" in this period; did you mean \"pair\"?");
        assertRefused(START, at(1), "added-later", "in this period; a target counts only while it is defined");
    }

    private static void assertRefused(Instant from, Instant to, String target, String message) {
        assertThatThrownBy(() -> Reports.write(history(LINE), from, to, Budget.DEFAULT, new Reports.Options(target, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}
