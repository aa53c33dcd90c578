package io.netrel.testing.networks;

import static io.netrel.testing.networks.NetworkArbitraries.failureModels;
import static io.netrel.testing.networks.NetworkArbitraries.indexes;
import static io.netrel.testing.networks.NetworkArbitraries.oneIn;
import static io.netrel.testing.networks.NetworkArbitraries.pick;

import io.netrel.model.Element;
import io.netrel.model.FailureModel;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** A generated network, and a sequence of events that change the state or the probability of one element each. */
public record NetworkHistory(Topology start, List<Step> steps) {
    /**
     * One event.
     *
     * @param changed the element as the event leaves it
     * @param after the whole network as the event leaves it
     * @param checkpoint whether the test takes its optional action, such as reading the figures, after this event
     */
    public record Step(Element changed, Topology after, boolean checkpoint) {
        @Override
        public String toString() {
            return "then " + TopologyReportingFormat.describe(changed) + (checkpoint ? " (checkpoint)" : "");
        }
    }

    private record StepDraft(int element, boolean setsProbability, FailureModel model, boolean checkpoint) {
        Step applyTo(Topology topology) {
            Element before = pick(topology.elements(), element);
            // An element that was compiled without a figure cannot be given one by an event.
            Element changed = setsProbability && before.hasFigure()
                    ? before.withFailureModel(model)
                    : before.withDown(!before.down());
            return new Step(changed, topology.withElements(each -> each.equals(before) ? changed : each), checkpoint);
        }
    }

    /**
     * Histories of {@code stepCount} events, which shrink to fewer.
     *
     * @param checkpoints whether a step is a {@link Step#checkpoint}
     */
    public static Arbitrary<NetworkHistory> histories(
            Arbitrary<Topology> networks, int stepCount, Arbitrary<Boolean> checkpoints) {
        Arbitrary<List<StepDraft>> drafts = Combinators.combine(indexes(), oneIn(2), failureModels(), checkpoints)
                .as(StepDraft::new)
                .list()
                .ofMaxSize(stepCount)
                .withSizeDistribution((genSize, min, max, center) -> random -> max);
        return Combinators.combine(networks, drafts).as(NetworkHistory::of).withoutEdgeCases();
    }

    private static NetworkHistory of(Topology start, List<StepDraft> drafts) {
        List<Step> steps = new ArrayList<>();
        for (StepDraft draft : drafts) {
            steps.add(draft.applyTo(
                    steps.isEmpty() ? start : steps.get(steps.size() - 1).after()));
        }
        return new NetworkHistory(start, List.copyOf(steps));
    }

    @Override
    public String toString() {
        return TopologyReportingFormat.describe(start)
                + steps.stream().map(step -> "\n" + step).collect(Collectors.joining());
    }
}
