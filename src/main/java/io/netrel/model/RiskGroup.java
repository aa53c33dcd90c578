package io.netrel.model;

import java.math.BigDecimal;

/**
 * A shared cause of failure, such as a duct. When it fails, every link that names it fails.
 *
 * @param neverFails true if nobody has given it a figure. Like a node without one, it can only be reported down, and
 *     adds nothing to the cost of an evaluation. Its model is then the probability 1
 */
public record RiskGroup(String id, FailureModel failureModel, boolean down, boolean neverFails) implements Element {
    public RiskGroup {
        Limits.checkId("a risk group's id", id);
        if (neverFails && failureModel.probability().failing() > 0) {
            throw new BadInputException("never_fails cannot stand beside a probability");
        }
    }

    /** Creates a group that has a figure. */
    public RiskGroup(String id, FailureModel failureModel, boolean down) {
        this(id, failureModel, down, false);
    }

    /** Returns a group that is up and has no figure. */
    public static RiskGroup of(String id) {
        return new RiskGroup(id, new FailureModel.Working(BigDecimal.ONE), false, true);
    }

    @Override
    public ElementRef ref() {
        return ElementRef.riskGroup(id);
    }

    @Override
    public boolean hasFigure() {
        return !neverFails;
    }

    @Override
    public RiskGroup withDown(boolean isDown) {
        return new RiskGroup(id, failureModel, isDown, neverFails);
    }

    @Override
    public RiskGroup withFailureModel(FailureModel model) {
        return new RiskGroup(id, model, down);
    }
}
