package io.netrel.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Alerting;
import io.netrel.model.Budget;
import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Frequency;
import io.netrel.model.Link;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.PairResult;
import io.netrel.model.Probability;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import io.netrel.testing.networks.Cases;
import io.netrel.testing.networks.NetworkArbitraries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrequencyTest {
    private static final String RATES = "'mtbf_hours': 990, 'mttr_hours': 10";

    /** The powers of ten of an MTBF in hours: ordinary, tiny probabilities, mostly down, and all of those mixed. */
    private static final int[][] MTBF_RANGES = {{2, 5}, {9, 14}, {-5, -2}, {-1, 12}};

    @Provide
    Arbitrary<Topology> networks() {
        return NetworkArbitraries.networks(5, 7)
                .filter(topology ->
                        topology.elements().stream().filter(Element::hasFigure).count() <= 9);
    }

    @Property(tries = 150)
    void everyKindOfTargetEqualsEnumeration(@ForAll("networks") Topology shape, @ForAll long seed) {
        Random random = new Random(seed);
        int[] range = MTBF_RANGES[random.nextInt(MTBF_RANGES.length)];
        Topology topology = withDemand(Enumerated.withFamilies(shape), 1 + random.nextInt(5))
                .withElements(element -> element.hasFigure()
                        ? element.withFailureModel(new FailureModel.Repairable(
                                Math.pow(10, random.nextDouble(range[0], range[1])),
                                random.nextInt(12) == 0 ? 0 : random.nextDouble(0.1, 100)))
                        : element);
        EnumeratedOutages reference = new EnumeratedOutages(topology);
        for (Outcome outcome : Analysis.evaluate(topology, Method.AUTO, Budget.DEFAULT)) {
            Result result = (Result) outcome;
            if (result.figure().disconnected()) {
                assertThat(result.frequency()).isEqualTo(new Frequency.Unknown("the target is out now"));
            } else {
                assertOutages(result.frequency(), reference.perYear(subjectOf(result)));
            }
        }
    }

    @Test
    void twoParallelLinksGoOutTogetherForHalfARepair() {
        Frequency frequency = frequency(parallel(RATES, RATES), Method.AUTO);
        assertOutages(frequency, 2 * 0.01 * 8.76);
        Cases.assertMatches("hours", ((Frequency.Known) frequency).meanOutageHours(), 5);
    }

    @Test
    void theBridgeHasTheFrequencyInTheManual() {
        Topology bridge = Cases.published("bridge")
                .withTargets(List.of(Enumerated.pair("1", "3")))
                .withElements(element ->
                        element.hasFigure() ? element.withFailureModel(new FailureModel.Repairable(90, 10)) : element);
        assertOutages(frequency(bridge, Method.AUTO), 38.6316);
    }

    /** Each half of the ring is a series, and the target goes out when one half fails while the other is out. */
    @ParameterizedTest
    @ValueSource(doubles = {100, 1e4, 1e9, 1e30})
    void aRingOfAThousandLinksKeepsItsDigits(double mtbfHours) {
        Topology ring = Topology.of(
                        "ring",
                        IntStream.range(0, 1000)
                                .mapToObj(i -> Link.of(
                                        "e" + i,
                                        "n" + i,
                                        "n" + (i + 1) % 1000,
                                        new FailureModel.Repairable(mtbfHours, 8)))
                                .toList())
                .withTargets(List.of(Enumerated.pair("n0", "n500")));
        double logHalfWorks = -500 * Math.log1p(8 / mtbfHours);
        double halfFailsPerYear = Math.exp(logHalfWorks) * 500 * 8760 / mtbfHours;
        assertOutages(frequency(ring, Method.AUTO), 2 * halfFailsPerYear * -Math.expm1(logHalfWorks));
    }

    @Test
    void aCableIsCutOnlyWhileItIsUp() {
        String cable = "'length_km': 500, 'cuts_per_1000km_year': 4, 'mttr_hours': 20";
        assertOutages(frequency(parallel(cable), Method.AUTO), 8760.0 / (4380 + 20));
    }

    @Test
    void anElementThatCannotChangeNeedsNoRates() {
        Topology topology = parallel(RATES, "'probability': 0.9, 'state': 'down'", "'probability': 0");
        assertOutages(frequency(topology, Method.AUTO), 8.76);
    }

    @Test
    void aTargetThatCannotFailHasNoOutagesAndNoMeanOfThem() {
        assertThat(frequency(parallel(RATES, "'probability': 1"), Method.AUTO)).isEqualTo(new Frequency.Known(0, null));
    }

    @Test
    void anInstantRepairGivesOutagesOfNoLength() {
        assertThat(frequency(parallel("'mtbf_hours': 876, 'mttr_hours': 0"), Method.AUTO))
                .isEqualTo(new Frequency.Known(10, 0.0));
    }

    @Test
    void aFrequencyThatOverflowsIsNotGiven() {
        assertThat(frequency(parallel("'mtbf_hours': 1e-310, 'mttr_hours': 1e-310"), Method.AUTO))
                .isEqualTo(new Frequency.Unknown("the rates are too extreme to compute with"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'probability': 0.9                                                 | AUTO        | link "e1" has no failure rate and repair time
            'hazard': {'model': 'weibull', 'a': 1e-6, 'b': 0.5, 'time': 100}   | AUTO        | link "e1" has no failure rate and repair time
            'mtbf_hours': 90, 'mttr_hours': 10                                 | BOUNDS      | the figure is a bound
            'mtbf_hours': 90, 'mttr_hours': 10                                 | MONTE_CARLO | the figure is an estimate
            'mtbf_hours': 90, 'mttr_hours': 10                                 | FACTORING   | the method factoring gives no importances
            """)
    void whatCannotBeKnownHasItsReason(String second, Method method, String reason) {
        assertThat(frequency(parallel(RATES, second), method)).isEqualTo(new Frequency.Unknown(reason));
    }

    @Test
    void anEvaluatorFollowsStatesOverridesAndNewRates() {
        Topology topology = parallel(RATES, RATES);
        Link link = topology.links().get(0);
        Evaluator evaluator = Analysis.compile(topology, Budget.DEFAULT).evaluator(topology);
        assertThat(((Result) evaluator.outcomes().get(0)).frequency()).isNull();

        evaluator.set(ElementRef.link("e0"), link.condition().withDown(true));
        assertOutages(evaluator.frequency("a-b"), 8.76);

        evaluator.set(link.ref(), new Condition(new Probability(0.5, 0.5), false));
        assertThat(evaluator.frequency("a-b"))
                .isEqualTo(new Frequency.Unknown("link \"e0\" has no failure rate and repair time"));

        evaluator.set(link.ref(), link.condition());
        assertOutages(evaluator.frequency("a-b"), 0.01 * (8.76 + 8.76));

        evaluator.set(link.withFailureModel(new FailureModel.Repairable(1980, 20)));
        assertOutages(evaluator.frequency("a-b"), 0.01 * (4.38 + 8.76));
    }

    private static void assertOutages(Frequency frequency, double expected) {
        assertThat(frequency)
                .isInstanceOfSatisfying(
                        Frequency.Known.class,
                        known -> Cases.assertMatches("outages", known.outagesPerYear(), expected));
    }

    private static Target subjectOf(Result result) {
        if (result.pairs().isEmpty()) {
            return result.target();
        }
        PairResult worst = Collections.max(result.pairs(), Comparator.comparing(PairResult::figure, Result.WORSE));
        return Enumerated.pair(worst.from(), worst.to());
    }

    private static Topology withDemand(Topology topology, double demand) {
        List<Target> targets = new ArrayList<>(topology.targets());
        targets.add(
                new Target("flow", TargetKind.TWO_TERMINAL, targets.get(0).terminals(), null, demand, Alerting.NONE));
        return topology.withTargets(targets);
    }

    private static Frequency frequency(Topology topology, Method method) {
        return ((Result) Analysis.evaluate(topology, method, Budget.DEFAULT).get(0)).frequency();
    }

    /** Returns links {@code e0, e1, ...} between two nodes, each with the given fields. */
    private static Topology parallel(String... fields) {
        List<String> links = new ArrayList<>();
        for (String own : fields) {
            links.add("{'id': 'e" + links.size() + "', 'from': 'a', 'to': 'b', " + own + "}");
        }
        String targets = "[{'id': 'a-b', 'kind': 'two-terminal', 'terminals': ['a', 'b']}]";
        return TopologyJson.read(Json.parse(
                ("{'network': 'n', 'links': " + links + ", 'targets': " + targets + "}").replace('\'', '"')));
    }
}
