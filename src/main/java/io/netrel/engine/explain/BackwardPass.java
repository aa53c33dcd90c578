package io.netrel.engine.explain;

import io.netrel.engine.circuit.TableNode;
import io.netrel.engine.circuit.TableValues;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Computes the adjoints of every leaf below a table: the derivatives of a verdict's probability with respect to the
 * leaf's values.
 *
 * <p>Source: Baur and Strassen, "The complexity of partial derivatives", Theoretical Computer Science 22, 1983, and
 * Darwiche, "A differential approach to inference in Bayesian networks", Journal of the ACM 50, 2003.
 *
 * <p>Cost: O(P) for the P products of one evaluation.
 */
final class BackwardPass {
    private BackwardPass() {}

    /** Gives {@code visitor} each leaf that reads an element's probability, with its adjoints. */
    static void run(
            TableValues tableValues, TableNode root, long verdict, BiConsumer<TableNode.Leaf, double[]> visitor) {
        Deque<TableNode> pending = new ArrayDeque<>(List.of(root));
        Deque<double[]> adjoints = new ArrayDeque<>(List.of(root.space.indicator(verdict)));
        while (!pending.isEmpty()) {
            TableNode table = pending.pop();
            double[] adjoint = adjoints.pop();
            if (table instanceof TableNode.Join join) {
                double[] firstAdjoint = new double[join.first.space.size()];
                double[] secondAdjoint = new double[join.second.space.size()];
                join.compiled.backpropagate(
                        adjoint,
                        tableValues.get(join.first),
                        tableValues.get(join.second),
                        firstAdjoint,
                        secondAdjoint);
                pending.push(join.first);
                adjoints.push(firstAdjoint);
                pending.push(join.second);
                adjoints.push(secondAdjoint);
            } else if (table instanceof TableNode.Leaf leaf
                    && leaf.element != TableNode.Leaf.NO_ELEMENT
                    && !tableValues.isLinkOfDownElement(leaf.element)) {
                visitor.accept(leaf, adjoint);
            }
        }
    }
}
