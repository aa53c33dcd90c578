package io.netrel.model;

import org.jspecify.annotations.Nullable;

/** A part of a network that can fail: a link, a node or a risk group. */
public sealed interface Element permits Link, Node, RiskGroup {
    String id();

    ElementRef ref();

    /** Returns the failure model. It is null only for a node that never fails. */
    @Nullable
    FailureModel failureModel();

    /** Returns false for a node or risk group that has no probability of its own, and can only be reported down. */
    default boolean hasFigure() {
        return failureModel() != null;
    }

    boolean down();

    Element withDown(boolean isDown);

    Element withFailureModel(FailureModel model);

    default Condition condition() {
        FailureModel model = failureModel();
        return new Condition(model == null ? Probability.CERTAIN : model.probability(), down());
    }
}
