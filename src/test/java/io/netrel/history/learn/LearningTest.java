package io.netrel.history.learn;

import static io.netrel.history.learn.Simulation.START;
import static io.netrel.history.learn.Simulation.at;
import static io.netrel.model.ElementRef.link;
import static io.netrel.model.ElementRef.node;
import static io.netrel.model.ElementRef.riskGroup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.history.History;
import io.netrel.history.Learning;
import io.netrel.history.Learning.Options;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.testing.networks.ListedHistory;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Histories of 1,000 hours on a ring, in which link {@code lN} joins the nodes {@code nN} and {@code nN+1}. */
class LearningTest {
    private static final double MINUTE = 1 / 60.0;

    @Test
    void anElementAloneGetsTheJeffreysEstimate() {
        JsonNode own =
                of(learn(fail(ring(3), link("l0"), 5, 100, 300)), link("l0")).get("own");

        // The 2.5% and 97.5% points of chi-squared are 0.8312 and 12.833 with 5 degrees of freedom.
        assertThat(own.get("mtbf_hours").asDouble()).isEqualTo(990 / 2.5);
        assertThat(own.get("mtbf_low_hours").asDouble()).isCloseTo(2 * 990 / 12.833, withinPercentage(0.05));
        assertThat(own.get("mtbf_high_hours").asDouble()).isCloseTo(2 * 990 / 0.8312, withinPercentage(0.05));
        assertThat(own.get("mttr_hours").asDouble()).isEqualTo(5);
    }

    @Test
    void flapsAreOneFailureUnlessTheGapIsZero() {
        ListedHistory history = fail(ring(3), link("l0"), 2 * MINUTE, 100, 100 + 7 * MINUTE, 100 + 13 * MINUTE);
        JsonNode merged = of(learn(history), link("l0"));

        assertThat(merged.get("failures").asInt()).isEqualTo(1);
        assertThat(merged.at("/left_out/flaps").asInt()).isEqualTo(2);
        assertThat(merged.get("mttr_hours").asDouble()).isEqualTo(0.25);
        Options apart = new Options(Duration.ZERO, Duration.ofMinutes(1), 0.9);
        assertCounts(of(Learning.write(history, START, at(1000), apart), link("l0")), 3, 3, 999.9);
    }

    @Test
    void plannedWorkIsLeftOutWithAnEarlyStartAnOverrunAndTheLinksOfItsNodes() {
        ListedHistory history = ring(4).planned(at(100), at(104), link("l0"), node("n2"));
        fail(history, link("l0"), 10, 100 - 10 * MINUTE);
        fail(history, link("l1"), 1, 101);
        fail(history, link("l2"), 2, 99);
        fail(history, link("l3"), 1, 102);
        JsonNode learnt = learn(history);

        assertCounts(of(learnt, link("l0")), 0, 0, 1000 - 10 - 5 * MINUTE);
        assertCounts(of(learnt, link("l1")), 0, 0, 1000 - 4.25);
        assertCounts(of(learnt, link("l2")), 1, 1, 1000 - 5);
        assertCounts(of(learnt, link("l3")), 1, 1, 999);
    }

    @Test
    void anOutageThatIsOpenAtEitherEndIsNoWholeRepair() {
        ListedHistory history = ring(3).gap(at(500), at(600));
        fail(history, link("l0"), 20, -10, 100, 995);
        fail(history, link("l1"), 20, 490, 590);
        JsonNode learnt = learn(history);

        assertCounts(of(learnt, link("l0")), 2, 1, 900 - 35);
        assertThat(of(learnt, link("l0")).at("/own/mttr_hours").asDouble()).isEqualTo(25);
        assertCounts(of(learnt, link("l1")), 1, 0, 900 - 20);
        assertThat(of(learnt, link("l1")).get("own").has("mttr_hours")).isFalse();
    }

    @Test
    void aLinkThatGoesDownWithItsNodeHasNotFailed() {
        ListedHistory history = fail(ring(3), node("n1"), 2, 100, 400, 700);
        fail(history, link("l0"), 2, 100 - MINUTE / 2, 400, 700);
        fail(history, link("l1"), 2.5, 100, 400, 700);
        JsonNode learnt = learn(history);

        assertCounts(of(learnt, node("n1")), 3, 3, 994);
        assertCounts(of(learnt, link("l0")), 0, 0, 994 - 6 * MINUTE);
        assertThat(of(learnt, link("l1")).at("/left_out/shared").asInt()).isEqualTo(3);
        assertThat(candidates(learnt)).isEmpty();
        assertThat(of(learnt, node("n0")).get("basis").asText()).isEqualTo("never-failed");
        assertThat(of(learnt, node("n0")).has("mtbf_hours")).isFalse();
    }

    @Test
    void aKnownGroupFailsWhenAllItsLinksDoThoughNothingReportsIt() {
        ListedHistory history = ring(4, link -> link % 2 == 0 ? ", 'risk_groups': ['duct']" : "");
        fail(history, link("l0"), 4, 100, 400, 700, 900);
        fail(history, link("l2"), 4, 100, 400, 700);
        fail(history, riskGroup("duct"), 4, 700);
        JsonNode learnt = learn(history);

        assertCounts(of(learnt, riskGroup("duct")), 3, 3, 988);
        assertThat(of(learnt, link("l0")).get("failures").asInt()).isEqualTo(1);
        assertThat(of(learnt, link("l2")).get("failures").asInt()).isZero();
        assertThat(candidates(learnt)).isEmpty();
    }

    @Test
    void withoutAnyRepairThereIsNoMttr() {
        JsonNode learnt = learn(fail(ring(3), link("l0"), 50, 990));

        assertThat(learnt.findValues("mttr_hours")).isEmpty();
        assertThat(of(learnt, link("l1")).has("mtbf_hours")).isTrue();
    }

    @Test
    void aLinkThatNeverFailedGetsItsPoolsRateByLength() {
        ListedHistory history = ring(22, link -> ", 'length_km': " + (link == 21 ? 10 : 100));
        IntStream.range(0, 20).forEach(link -> fail(history, link("l" + link), 1, 10 + 2 * link, 500 + 2 * link));
        JsonNode learnt = learn(history);

        // There were 40 failures in 2,110 km, which is one in 528 hours for 100 km.
        assertThat(mtbf(learnt, "l20")).isCloseTo(528, withinPercentage(20));
        assertThat(mtbf(learnt, "l21")).isCloseTo(5280, withinPercentage(20));
        assertThat(of(learnt, link("l20")).get("mttr_hours").asDouble()).isEqualTo(1);
    }

    @Test
    void oneBadLinkAmongManyKeepsItsOwnFigures() {
        ListedHistory history = ring(200);
        IntStream.range(1, 200).forEach(link -> fail(history, link("l" + link), 1, 4 * link + 2));
        fail(
                history,
                link("l0"),
                10,
                IntStream.range(0, 20).mapToDouble(n -> 50 * n + 1).toArray());
        JsonNode learnt = learn(history);

        assertThat(mtbf(learnt, "l0")).isCloseTo(800 / 20.5, withinPercentage(2));
        assertThat(of(learnt, link("l0")).get("mttr_hours").asDouble()).isCloseTo(10, withinPercentage(2));
        assertThat(mtbf(learnt, "l1")).isCloseTo(999, withinPercentage(5));
    }

    @Test
    void silentLinksThatAreNotWatchedDoNotFlatterTheOthers() {
        ListedHistory history = ring(30);
        IntStream.range(0, 5).forEach(link -> fail(history, link("l" + link), 1, 9 + 2 * link, 500 + 2 * link));
        Options skip = new Options(Duration.ZERO, Duration.ofMinutes(1), 0.95, true);
        JsonNode learnt = Learning.write(history, START, at(1000), skip);

        assertThat(of(learnt, link("l9")).get("basis").asText()).isEqualTo("pool-only");
        assertThat(mtbf(learnt, "l9")).isCloseTo(499, withinPercentage(25));
        assertThat(mtbf(learn(history), "l9")).isGreaterThan(2000);
    }

    @Test
    void ductsThatShareLinksStayApart() {
        ListedHistory history = ring(10);
        together(history, List.of(0, 2), 100, 200, 300);
        together(history, List.of(2, 4), 120, 220, 320);
        together(history, List.of(0, 4), 140, 240, 340);
        together(history, List.of(6, 7), 160, 260, 360, 460);
        together(history, List.of(6, 7, 8), 180, 280, 380);
        JsonNode learnt = learn(history);

        assertThat(candidates(learnt)).containsExactlyInAnyOrder("l0 l2", "l2 l4", "l0 l4", "l6 l7", "l6 l7 l8");
        JsonNode first = learnt.at("/candidate_risk_groups/0");
        double expected = 2 * MINUTE * 7 * 7 / 993;
        assertThat(first.get("joint_failures").asInt()).isEqualTo(4);
        assertThat(first.get("shared_nodes").toString()).isEqualTo("[\"n7\"]");
        assertThat(first.get("expected_by_chance").asDouble()).isCloseTo(expected, withinPercentage(0.1));
        assertThat(first.get("p_value").asDouble()).isCloseTo(45 * Math.pow(expected, 4) / 24, withinPercentage(0.3));
        assertThat(first.get("mtbf_hours").asDouble()).isCloseTo(993 / 4.5, withinPercentage(0.1));
        assertThat(learnt.get("links_with_risk_groups").findValuesAsText("failures"))
                .containsOnly("0");
    }

    @Test
    void neitherOneBadNightNorRepeatedLossesOfACollectorMakeAGroup() {
        ListedHistory history = ring(10);
        together(history, List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9), 100, 400, 700);
        together(history, List.of(1, 5, 8), 900, 902, 904, 906);
        JsonNode learnt = learn(history);

        assertThat(candidates(learnt)).isEmpty();
        assertThat(learnt.get("mass_outages").findValuesAsText("links")).containsExactly("10", "10", "10");
    }

    @Test
    void aPeriodWithoutDataGivesNoFigure() {
        assertThat(learn(ring(3).gap(at(-5), at(2000))).get("elements")).isEmpty();
        assertThat(Learning.write(ring(3), at(2000), at(3000), Options.DEFAULT).get("elements"))
                .isEmpty();
    }

    @Test
    void optionsOutsideTheirRangesAreRefused() {
        assertThatThrownBy(() -> new Options(Duration.ZERO, Duration.ofDays(1), 0.95))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("from 1s to 1h, but is 1d");
        assertThatThrownBy(() -> new Options(Duration.ZERO, Duration.ofMinutes(1), Double.NaN))
                .hasMessageContaining("confidence");
    }

    private static ListedHistory ring(int links) {
        return ring(links, link -> "");
    }

    private static ListedHistory ring(int count, IntFunction<String> fields) {
        String links = IntStream.range(0, count)
                .mapToObj(link -> "{'id': 'l%s', 'from': 'n%s', 'to': 'n%s', 'probability': 0.9%s}"
                        .formatted(link, link, (link + 1) % count, fields.apply(link)))
                .collect(Collectors.joining(","));
        String json =
                "{'network': 'ring', 'risk_groups': [{'id': 'duct', 'never_fails': true}], 'links': [" + links + "]}";
        Topology topology = TopologyJson.read(Json.parse(json.replace('\'', '"')));
        return new ListedHistory(topology, at(1000));
    }

    private static ListedHistory fail(ListedHistory history, ElementRef element, double hours, double... starts) {
        for (double start : starts) {
            history.outage(element, at(start), at(start + hours));
        }
        return history;
    }

    private static void together(ListedHistory history, List<Integer> links, double... starts) {
        links.forEach(link -> fail(history, link("l" + link), 1, starts));
    }

    private static JsonNode learn(History history) {
        return Learning.write(history, START, at(1000), Options.DEFAULT);
    }

    private static JsonNode of(JsonNode learnt, ElementRef element) {
        return learnt.get("elements")
                .valueStream()
                .filter(each -> each.path(element.kind().toString()).asText().equals(element.id()))
                .findFirst()
                .orElseThrow();
    }

    private static double mtbf(JsonNode learnt, String link) {
        return of(learnt, link(link)).get("mtbf_hours").asDouble();
    }

    private static List<String> candidates(JsonNode learnt) {
        return learnt.get("candidate_risk_groups")
                .valueStream()
                .map(group ->
                        group.get("links").valueStream().map(JsonNode::asText).collect(Collectors.joining(" ")))
                .toList();
    }

    private static void assertCounts(JsonNode element, int failures, int repairs, double exposureHours) {
        assertThat(element.get("failures").asInt()).as("failures").isEqualTo(failures);
        assertThat(element.get("repairs").asInt()).as("repairs").isEqualTo(repairs);
        assertThat(element.get("exposure_hours").asDouble()).isCloseTo(exposureHours, withinPercentage(1e-6));
    }
}
