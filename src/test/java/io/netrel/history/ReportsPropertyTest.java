package io.netrel.history;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.analysis.Analysis;
import io.netrel.analysis.Evaluator;
import io.netrel.json.ResultJson;
import io.netrel.model.Alerting;
import io.netrel.model.Budget;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import io.netrel.testing.networks.ListedHistory;
import io.netrel.testing.networks.NetworkArbitraries;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Checks reports against what the daemon's evaluator says of each second of a random history. */
class ReportsPropertyTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final int SECONDS = 30;

    @Provide
    Arbitrary<Topology> networks() {
        return NetworkArbitraries.networks(7, 11).map(ReportsPropertyTest::withEveryKindOfTarget);
    }

    @Property(tries = 40, seed = "1")
    void everySecondIsOutExactlyWhenTheEvaluatorSaysSo(@ForAll("networks") Topology topology, @ForAll long seed) {
        Past past = new Past(topology, new Random(seed));
        JsonNode results = Reports.write(
                        past.history, START, at(SECONDS), Budget.DEFAULT, new Reports.Options(null, SECONDS))
                .path("results");
        for (int target = 0; target < topology.targets().size(); target++) {
            JsonNode result = results.get(target);
            List<Integer> out = new ArrayList<>();
            int planned = 0;
            for (int second = 0; second < SECONDS; second++) {
                if (past.isOut(target, past.down.get(second))) {
                    out.add(second);
                    planned += past.isOut(target, without(past.down.get(second), past.underWork.get(second))) ? 0 : 1;
                }
            }
            assertThat(result.path("downtime_seconds").asInt()).as("%s", result).isEqualTo(out.size());
            assertThat(result.path("planned_downtime_seconds").asInt())
                    .as("%s", result)
                    .isEqualTo(planned);
            assertThat(result.path("outage_list").valueStream().map(outage -> second(outage, "start")))
                    .containsExactlyElementsOf(out.stream()
                            .filter(second -> !out.contains(second - 1))
                            .toList())
                    .hasSize(result.path("outages").asInt());
            for (JsonNode outage : result.path("outage_list")) {
                assertCauses(past, target, outage);
            }
        }
    }

    /** The causes alone put the target out in each second, and the first few are a minimal cut at the start. */
    private static void assertCauses(Past past, int target, JsonNode outage) {
        List<ElementRef> causes = outage.path("causes")
                .valueStream()
                .map(cause -> ResultJson.elementOf(cause).orElseThrow())
                .toList();
        for (int second = second(outage, "start"); second < second(outage, "end"); second++) {
            Set<ElementRef> downCauses = new HashSet<>(past.down.get(second));
            downCauses.retainAll(causes);
            assertThat(past.isOut(target, downCauses)).as("%s", outage).isTrue();
        }
        int firstCutSize = ResultJson.elementOf(outage.path("last_down"))
                .map(last -> causes.indexOf(last) + 1)
                .orElse(0);
        Set<ElementRef> cut = Set.copyOf(causes.subList(0, firstCutSize));
        assertThat(past.isOut(target, cut)).as("%s", outage).isTrue();
        for (ElementRef element : cut) {
            if (past.down.get(second(outage, "start")).contains(element)
                    && past.neverWorking().isEmpty()) {
                assertThat(past.isOut(target, without(cut, Set.of(element))))
                        .as("%s", outage)
                        .isFalse();
            }
        }
    }

    /** A random history, and the same facts for each second. */
    private static final class Past {
        final ListedHistory history;
        final List<Set<ElementRef>> down = setsBySecond();
        final List<Set<ElementRef>> underWork = setsBySecond();
        private final Topology topology;
        private final Evaluator evaluator;

        Past(Topology topology, Random random) {
            this.topology = topology;
            evaluator = Analysis.compile(topology, Budget.DEFAULT).evaluator(topology);
            history = new ListedHistory(topology, at(SECONDS));
            for (Element element : topology.elements()) {
                int meanUp = element instanceof Link ? 12 : 60;
                for (int from = random.nextInt(2 * meanUp) - 3, to; from < SECONDS; ) {
                    to = from + 1 + random.nextInt(6);
                    history.outage(element.ref(), at(from), at(to));
                    mark(down, from, to, List.of(element.ref()));
                    from = to + 1 + random.nextInt(2 * meanUp);
                }
            }
            for (int windows = random.nextInt(5); windows > 0; windows--) {
                ElementRef element = NetworkArbitraries.pick(topology.elements(), random.nextInt(1000))
                        .ref();
                int from = random.nextInt(SECONDS) - 5;
                int to = from + 1 + random.nextInt(20);
                history.planned(at(from), at(to), element);
                mark(underWork, from, to, withItsLinks(element));
            }
        }

        boolean isOut(int target, Set<ElementRef> areDown) {
            for (Element element : topology.elements()) {
                evaluator.set(element.ref(), element.condition().withDown(areDown.contains(element.ref())));
            }
            return ((Result) evaluator.outcomes().get(target)).figure().disconnected();
        }

        List<Element> neverWorking() {
            return topology.elements().stream()
                    .filter(element -> element.condition().whenUp().working() == 0)
                    .toList();
        }

        private List<ElementRef> withItsLinks(ElementRef element) {
            Stream<ElementRef> links = topology.links().stream()
                    .filter(link -> switch (element.kind()) {
                        case LINK -> false;
                        case NODE ->
                            link.from().equals(element.id()) || link.to().equals(element.id());
                        case RISK_GROUP -> link.riskGroups().contains(element.id());
                    })
                    .map(Link::ref);
            return Stream.concat(Stream.of(element), links).toList();
        }

        private static void mark(List<Set<ElementRef>> bySecond, int from, int to, List<ElementRef> elements) {
            for (int second = Math.max(0, from); second < Math.min(SECONDS, to); second++) {
                bySecond.get(second).addAll(elements);
            }
        }

        private static List<Set<ElementRef>> setsBySecond() {
            return Stream.<Set<ElementRef>>generate(HashSet::new).limit(SECONDS).toList();
        }
    }

    private static Topology withEveryKindOfTarget(Topology topology) {
        List<Target> targets = new ArrayList<>(topology.targets());
        List<String> pair = targets.get(0).terminals();
        targets.add(new Target("flow", TargetKind.TWO_TERMINAL, pair, null, 3.0, Alerting.NONE));
        targets.add(new Target("tree", TargetKind.ONE_TO_ALL, List.of(), pair.get(0), null, Alerting.NONE));
        targets.add(new Target("mesh", TargetKind.ALL_PAIRS, targets.get(1).terminals(), null, null, Alerting.NONE));
        targets.add(new Target("full", TargetKind.ALL_PAIRS, List.of(), null, null, Alerting.NONE));
        return topology.withElements(element -> element.withDown(false)).withTargets(targets);
    }

    private static Set<ElementRef> without(Set<ElementRef> elements, Set<ElementRef> others) {
        return elements.stream().filter(element -> !others.contains(element)).collect(Collectors.toSet());
    }

    private static int second(JsonNode outage, String field) {
        return (int) Duration.between(START, Instant.parse(outage.path(field).asText()))
                .toSeconds();
    }

    private static Instant at(int second) {
        return START.plusSeconds(second);
    }
}
