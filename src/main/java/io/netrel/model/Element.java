package io.netrel.model;

import org.jspecify.annotations.Nullable;

/** Something that can fail. */
public sealed interface Element permits Link, Node, RiskGroup {
    String id();

    ElementRef ref();

    /** Null only for a node that never fails. */
    @Nullable
    FailureModel failureModel();

    boolean down();

    Element withDown(boolean isDown);

    Element withFailureModel(FailureModel model);

    default Condition condition() {
        FailureModel model = failureModel();
        return new Condition(model == null ? Probability.CERTAIN : model.probability(), down());
    }
}
