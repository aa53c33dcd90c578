package io.netrel.engine;

import java.util.List;

/**
 * A reduced form: for each way in which a part of the network can look from its boundary, the probability of that. This
 * is its recipe; the values are in {@link Tables}. Tables are compared by identity.
 */
abstract sealed class Table {
    final int id;
    final StateSpace space;

    private Table(int id, StateSpace space) {
        this.id = id;
        this.space = space;
    }

    /** The value that a state of a leaf takes from its element. */
    enum Weight {
        WORKING,
        FAILING,
        /** The element makes no difference in this state. */
        ONE
    }

    static final class Leaf extends Table {
        static final int NO_ELEMENT = -1;

        final int element;
        final List<Weight> weights;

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

        /** The sum of the states' worth, if the element worked and failed with these probabilities. */
        double weigh(double[] worth, double working, double failing) {
            double sum = 0;
            for (int state = 0; state < worth.length; state++) {
                sum += worth[state] * value(state, working, failing);
            }
            return sum;
        }

        private double value(int state, double working, double failing) {
            Weight weight = weights.get(state);
            return weight == Weight.ONE ? 1 : weight == Weight.WORKING ? working : failing;
        }
    }

    static final class Join extends Table {
        final Table first;
        final Table second;
        final JoinMap map;

        Join(int id, Table first, Table second, JoinMap map) {
            super(id, map.result);
            this.first = first;
            this.second = second;
            this.map = map;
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
