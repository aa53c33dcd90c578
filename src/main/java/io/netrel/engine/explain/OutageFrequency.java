package io.netrel.engine.explain;

import io.netrel.engine.circuit.CircuitReader;
import io.netrel.engine.state.StateSpace;
import java.util.function.IntToDoubleFunction;

/**
 * Computes how often a target goes out in the long run: the sum over elements of the Birnbaum importance times the
 * element's own frequency of failure. That holds for independent elements with any distributions of their times up and
 * down.
 *
 * <p>Source: Barlow and Proschan, "Importance of system components and fault tree events", 1975.
 *
 * <p>Cost: one {@link BackwardPass}. Each importance is a difference, whose rounding error is in proportion to the
 * probability that is differentiated. So the pass starts from the less likely verdict. Unlike {@link
 * BirnbaumImportance} it drops no small difference, because the errors then tend to cancel.
 */
public final class OutageFrequency {
    private OutageFrequency() {}

    /** Returns the outages in a year, given each element's failures by its number in the whole network. */
    public static double perYear(CircuitReader reader, IntToDoubleFunction failuresPerYear) {
        boolean mostlyOut = reader.unreliability() > 0.5;
        double[] sum = {0};
        BackwardPass.run(
                reader.tableValues,
                reader.rootTable(),
                mostlyOut ? StateSpace.CONNECTED : StateSpace.FAILED,
                (leaf, adjoint) -> sum[0] +=
                        leaf.effectOfFailure(adjoint) * failuresPerYear.applyAsDouble(reader.origin(leaf.element)));
        return mostlyOut ? -sum[0] : sum[0];
    }
}
