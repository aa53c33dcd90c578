package io.netrel.engine.circuit;

import com.carrotsearch.hppc.IntStack;
import io.netrel.engine.graph.ElementConditions;
import io.netrel.engine.graph.GraphMinor;
import io.netrel.engine.graph.IndexedGraph;
import io.netrel.model.Probability;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The values of a circuit's tables for one set of probabilities. Not thread-safe.
 *
 * <p>A change marks the tables on the paths from its leaves to the roots as out of date. A table is recomputed only
 * when it is next read, so a batch of changes costs the union of its paths.
 */
public final class TableValues {
    /** How the products that give one state are combined. */
    public enum Mode {
        /** A state's value is the sum of its products, which is its probability. */
        SUM,
        /** A state's value is its largest product, which belongs to its likeliest combination of failures. */
        MAXIMUM
    }

    public final Circuit circuit;
    public final IndexedGraph graph;
    private final Mode mode;
    private final double[] working;
    private final double[] failing;
    private final double[][] values;
    private final boolean[] upToDate;
    private final long[] versions;
    private final IntStack pending = new IntStack();
    private long lastVersion;

    public TableValues(Circuit circuit, Mode mode) {
        this.circuit = circuit;
        this.mode = mode;
        graph = circuit.graph();
        working = new double[graph.elementCount()];
        failing = new double[graph.elementCount()];
        Arrays.fill(working, 1);
        values = new double[circuit.tables.size()][];
        upToDate = new boolean[values.length];
        versions = new long[values.length];
    }

    /** Sets each element's probability to that of its origin in the whole network. */
    public void syncConditions(ElementConditions conditions, IntUnaryOperator origins) {
        for (int element = 0; element < working.length; element++) {
            int origin = origins.applyAsInt(element);
            if (origin != GraphMinor.PERFECT) {
                Probability probability = conditions.probability(origin);
                set(element, probability.working(), probability.failing());
            }
        }
    }

    public void set(int element, double works, double fails) {
        if (working[element] == works && failing[element] == fails) {
            return;
        }
        working[element] = works;
        failing[element] = fails;
        invalidate(element);
        if (graph.isPerfect(element)) {
            for (int link : graph.linksNeeding(element)) {
                invalidate(link);
            }
        }
    }

    /**
     * Returns true if the element is a link whose end or risk group is down and has no failure probability. That has no
     * off state, so the link's leaves count as failed instead.
     */
    public boolean isLinkOfDownElement(int element) {
        if (element >= graph.linkCount) {
            return false;
        }
        for (int group : graph.groupsOf[element]) {
            if (!graph.groupCanFail[group] && working[graph.groupElement(group)] == 0) {
                return true;
            }
        }
        return isDownWithoutLeaf(graph.from[element]) || isDownWithoutLeaf(graph.to[element]);
    }

    /** Returns a table's up-to-date values, by state. The array is reused, and the caller must not change it. */
    public double[] get(TableNode table) {
        refresh(table);
        return values[table.id];
    }

    /** Brings a table up to date, and returns a number that grows whenever the table is recomputed. */
    long version(TableNode table) {
        refresh(table);
        return versions[table.id];
    }

    /** Returns the total probability of the states that have this verdict. */
    public double probability(TableNode table, long verdict) {
        return TableNode.dot(get(table), table.space.indicator(verdict));
    }

    private boolean isDownWithoutLeaf(int node) {
        return !graph.canFail[node] && working[graph.nodeElement(node)] == 0;
    }

    private void invalidate(int element) {
        pending.add(circuit.leavesOf[element]);
        while (!pending.isEmpty()) {
            int id = pending.pop();
            if (upToDate[id]) {
                upToDate[id] = false;
                pending.add(circuit.parentsOf[id]);
            }
        }
    }

    private void refresh(TableNode root) {
        if (upToDate[root.id]) {
            return;
        }
        pending.push(root.id);
        while (!pending.isEmpty()) {
            TableNode table = circuit.tables.get(pending.peek());
            if (table instanceof TableNode.Join join && !(upToDate[join.first.id] && upToDate[join.second.id])) {
                pending.push(upToDate[join.first.id] ? join.second.id : join.first.id);
            } else {
                compute(table);
                pending.pop();
            }
        }
    }

    private void compute(TableNode table) {
        if (values[table.id] == null) {
            values[table.id] = new double[table.space.size()];
        }
        double[] out = values[table.id];
        if (table instanceof TableNode.Join join) {
            if (mode == Mode.SUM) {
                join.compiled.sum(values[join.first.id], values[join.second.id], out);
            } else {
                join.compiled.maximise(values[join.first.id], values[join.second.id], out);
            }
        } else if (table instanceof TableNode.Leaf leaf) {
            if (leaf.element == TableNode.Leaf.NO_ELEMENT || isLinkOfDownElement(leaf.element)) {
                leaf.fill(0, 1, out);
            } else {
                leaf.fill(working[leaf.element], failing[leaf.element], out);
            }
        }
        upToDate[table.id] = true;
        versions[table.id] = ++lastVersion;
    }
}
