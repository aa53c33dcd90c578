package io.netrel.engine.circuit;

import io.netrel.engine.state.CompiledJoin;
import io.netrel.engine.state.StateSpace;
import java.util.List;

/**
 * One table of a circuit. A table gives, for each state of a subnetwork's boundary, the probability of that state. This
 * class holds the states and how their values are computed; {@link TableValues} holds the values. Instances are
 * compared by identity.
 */
public abstract sealed class TableNode {
    final int id;
    public final StateSpace space;

    private TableNode(int id, StateSpace space) {
        this.id = id;
        this.space = space;
    }

    /** The value that a state of a leaf takes from its element. */
    public enum Weight {
        WORKING,
        FAILING,
        /** The state's value is 1, whatever the element's probability. */
        ONE
    }

    /** The table of one segment or one vertex, whose values come from the probability of at most one element. */
    public static final class Leaf extends TableNode {
        public static final int NO_ELEMENT = -1;

        public final int element;
        public final List<Weight> weights;

        Leaf(int id, StateSpace space, int element, List<Weight> weights) {
            super(id, space);
            this.element = element;
            this.weights = weights;
        }

        void fill(double working, double failing, double[] values) {
            for (int state = 0; state < values.length; state++) {
                values[state] = value(state, working, failing);
            }
        }

        /** Returns the sum of each state's adjoint times the value that the state has with these probabilities. */
        public double weightedSum(double[] adjoint, double working, double failing) {
            double sum = 0;
            for (int state = 0; state < adjoint.length; state++) {
                sum += adjoint[state] * value(state, working, failing);
            }
            return sum;
        }

        /** Returns the weighted sum with the element down, less that with it working. Their common terms are left out. */
        public double effectOfFailure(double[] adjoint) {
            double sum = 0;
            for (int state = 0; state < adjoint.length; state++) {
                sum += adjoint[state] * (value(state, 0, 1) - value(state, 1, 0));
            }
            return sum;
        }

        private double value(int state, double working, double failing) {
            Weight weight = weights.get(state);
            return weight == Weight.ONE ? 1 : weight == Weight.WORKING ? working : failing;
        }
    }

    /** The table that results from joining two others. */
    public static final class Join extends TableNode {
        public final TableNode first;
        public final TableNode second;
        public final CompiledJoin compiled;

        Join(int id, TableNode first, TableNode second, CompiledJoin compiled) {
            super(id, compiled.result);
            this.first = first;
            this.second = second;
            this.compiled = compiled;
        }
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int state = 0; state < one.length; state++) {
            sum += one[state] * other[state];
        }
        return sum;
    }
}
