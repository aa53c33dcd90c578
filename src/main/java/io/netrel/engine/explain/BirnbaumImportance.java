package io.netrel.engine.explain;

import io.netrel.engine.circuit.TableNode;
import io.netrel.engine.circuit.TableValues;
import io.netrel.engine.state.StateSpace;
import java.util.Arrays;

/**
 * Computes, for every element at once, a target's unreliability if the element is down and if it is certain to work.
 * Their difference is the element's Birnbaum importance.
 *
 * <p>The unreliability is linear in the values of each leaf, so both figures follow from the leaf's adjoints, and one
 * {@link BackwardPass} gives the adjoints of all leaves.
 *
 * <p>Source: for the measure, Birnbaum, "On the importance of different components in a multicomponent system", 1969.
 *
 * <p>Cost: O(P) for the P products of one evaluation. The pass does not reach a node or risk group that has no failure
 * probability. For such an element, or for several elements together, change the {@link TableValues} and read them
 * again.
 */
public final class BirnbaumImportance {
    /** A relative difference below this is taken to be rounding error. */
    private static final double ROUNDING_TOLERANCE = 1e-13;

    public final double unreliability;

    /** The unreliability if each element is down, by the element numbers of the circuit's own graph. */
    public final double[] ifDown;

    /** The unreliability if each element is certain to work. */
    public final double[] ifWorking;

    public BirnbaumImportance(TableValues tableValues, TableNode root) {
        unreliability = tableValues.probability(root, StateSpace.FAILED);
        ifDown = new double[tableValues.graph.elementCount()];
        Arrays.fill(ifDown, unreliability);
        ifWorking = ifDown.clone();
        BackwardPass.run(tableValues, root, StateSpace.FAILED, (leaf, adjoint) -> {
            ifDown[leaf.element] = leaf.weightedSum(adjoint, 0, 1);
            ifWorking[leaf.element] = leaf.weightedSum(adjoint, 1, 0);
        });
    }

    public double birnbaum(int element) {
        return reduction(ifDown[element], ifWorking[element]);
    }

    /** Returns how far {@code after} is below {@code before}, or 0 if it is not below by more than rounding error. */
    public static double reduction(double before, double after) {
        return before - after > ROUNDING_TOLERANCE * before ? before - after : 0;
    }
}
