package io.netrel.engine;

import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.Probability;
import io.netrel.model.Topology;
import org.jspecify.annotations.Nullable;

/** The present condition of every element, by number. */
final class Conditions {
    private static final Condition ABSENT = new Condition(Probability.FAILED, false);

    final Graph graph;

    /** Whether each element has any chance of working. */
    final boolean[] up;

    private final @Nullable Condition[] conditions;
    private long version;
    private long structureVersion;

    private Conditions(Graph graph) {
        this.graph = graph;
        up = new boolean[graph.elementCount()];
        conditions = new Condition[graph.elementCount()];
    }

    /** As a topology states them. An element that it no longer has never works. */
    static Conditions of(Numbering numbering, Topology topology) {
        Conditions conditions = new Conditions(numbering.graph);
        for (Element element : topology.elements()) {
            conditions.set(numbering.number(element.ref()), element.condition());
        }
        return conditions;
    }

    /** A copy in which nothing is down. */
    Conditions repaired() {
        Conditions repaired = new Conditions(graph);
        for (int element = 0; element < up.length; element++) {
            repaired.set(element, get(element).withDown(false));
        }
        return repaired;
    }

    /** Tells whether anything changed. */
    boolean set(int element, Condition condition) {
        if (condition.equals(conditions[element])) {
            return false;
        }
        boolean wasUp = up[element];
        boolean wasAtRisk = isAtRisk(element);
        conditions[element] = condition;
        up[element] = condition.effective().working() > 0;
        version++;
        structureVersion += up[element] != wasUp || isAtRisk(element) != wasAtRisk ? 1 : 0;
        return true;
    }

    Condition get(int element) {
        Condition condition = conditions[element];
        return condition == null ? ABSENT : condition;
    }

    Probability probability(int element) {
        return get(element).effective();
    }

    boolean exists(int element) {
        return conditions[element] != null;
    }

    /** Whether the element works now and can fail. */
    boolean isAtRisk(int element) {
        return up[element] && probability(element).failing() > 0;
    }

    /** Grows with every change. */
    long version() {
        return version;
    }

    /** Grows when an element starts or ceases to be up, or at risk. */
    long structureVersion() {
        return structureVersion;
    }
}
