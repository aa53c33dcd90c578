package io.netrel.monitor;

import static io.netrel.monitor.EventHistory.NETWORK;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.analysis.Analysis;
import io.netrel.event.Event;
import io.netrel.model.BadInputException;
import io.netrel.model.Budget;
import io.netrel.model.Element;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.monitor.EventHistory.EventStep;
import io.netrel.monitor.EventHistory.Step;
import io.netrel.testing.networks.Cases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** Checks that the order of delivery, duplicates and restarts do not change what the monitor makes of its events. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
@Tag("slow")
class DeliveryOrderTest {
    @Property(tries = 600, seed = "11")
    void anyOrderOfDeliveryGivesTheFiguresOfAFreshEvaluation(@ForAll("modelledHistories") EventHistory history) {
        SequentialModel model = modelOf(history.steps());
        LocalDaemon daemon = history.deliver();

        assertThat(liveElements(daemon))
                .containsExactlyInAnyOrderElementsOf(model.live().elements());
        List<Target> fitting = new ArrayList<>();
        assertThat(daemon.results).hasSameSizeAs(model.targets());
        for (Target target : model.targets()) {
            boolean fits = fits(target, model.defined());
            assertThat(resultOf(target, daemon).has("refused"))
                    .as("%s is refused", target.id())
                    .isEqualTo(!fits);
            if (fits) {
                fitting.add(target);
            }
        }
        assertFigures("unreliability", daemon, model.live().withTargets(fitting));
        assertFigures("baseline_unreliability", daemon, model.defined().withTargets(fitting));
        assertThat(daemon.deadLetters).isEmpty();
    }

    @Property(tries = 200, seed = "12")
    void anyOrderOfPortReportsGivesTheLinksTheirLatestStates(@ForAll("portHistories") EventHistory history) {
        assertThat(liveElements(history.deliver()))
                .containsExactlyInAnyOrderElementsOf(
                        modelOf(history.steps()).live().elements());
    }

    /** This property needs no model, so its ids and names may pass from one element to another. */
    @Property(tries = 400, seed = "13")
    void anyOrderOfDeliveryGivesTheViewThatTheOrderOfTimesGives(@ForAll("histories") EventHistory history) {
        assertThat(contents(history.deliver())).isEqualTo(contents(history.deliverInTimeOrder()));
    }

    @Property(tries = 300, seed = "14")
    void forgettingOldEditsChangesNoElement(@ForAll("histories") EventHistory history) {
        LocalDaemon daemon = history.deliver();
        List<Element> before = liveElements(daemon);
        daemon.outliveHistory();
        assertThat(liveElements(daemon)).containsExactlyInAnyOrderElementsOf(before);
    }

    @Provide
    Arbitrary<EventHistory> histories() {
        return Arbitraries.oneOf(EventHistories.ofNodes(false), EventHistories.ofEveryKind(false))
                .map(DeliveryOrderTest::withinKeptReports);
    }

    @Provide
    Arbitrary<EventHistory> modelledHistories() {
        return Arbitraries.oneOf(EventHistories.ofNodes(true), EventHistories.ofEveryKind(true))
                .map(DeliveryOrderTest::withinKeptReports);
    }

    @Provide
    Arbitrary<EventHistory> portHistories() {
        return EventHistories.ofPorts();
    }

    /** Drops the reports beyond the four that the daemon keeps for a name, in case they overtake an edit. */
    private static EventHistory withinKeptReports(EventHistory history) {
        Map<Object, Integer> counts = new HashMap<>();
        List<Step> kept = new ArrayList<>();
        for (Step step : history.steps()) {
            if (!(step instanceof EventStep single && single.event() instanceof Event.OfElement report)
                    || counts.merge(
                                    List.of(report.getClass(), report.element()),
                                    single.deliveries().size(),
                                    Integer::sum)
                            <= 4) {
                kept.add(step);
            }
        }
        return new EventHistory(kept);
    }

    private static SequentialModel modelOf(List<Step> steps) {
        SequentialModel model = new SequentialModel();
        steps.forEach(model::apply);
        return model;
    }

    private static boolean fits(Target target, Topology topology) {
        try {
            topology.withTargets(List.of(target));
            return true;
        } catch (BadInputException unknownOrRepeatedTerminal) {
            return false;
        }
    }

    private static void assertFigures(String field, LocalDaemon daemon, Topology expected) {
        for (Outcome outcome : Analysis.evaluate(expected, Method.JOIN_TREE, Budget.DEFAULT)) {
            Cases.assertMatches(
                    field + " of " + outcome.target().id(),
                    resultOf(outcome.target(), daemon).path(field).asDouble(-1),
                    ((Result) outcome).figure().unreliability());
        }
    }

    private static JsonNode resultOf(Target target, LocalDaemon daemon) {
        return daemon.results.get(NETWORK + "/" + target.id());
    }

    private static List<Element> liveElements(LocalDaemon daemon) {
        return daemon.network(NETWORK).map(view -> view.topology().elements()).orElse(List.of());
    }

    /** The parts of the view that follow from the events alone. Alerts and transition counts depend on the order. */
    private static List<Object> contents(LocalDaemon daemon) {
        return daemon.network(NETWORK)
                .map(view -> List.of(
                        view.topology(),
                        view.targets().stream().map(TargetStatus::target).toList(),
                        view.held(),
                        view.unmatchedPorts()))
                .orElse(List.of());
    }
}
