package io.netrel.model;

/** An element's present state, and the probability that it has whenever it is not down. */
public record Condition(Probability whenUp, boolean down) {
    public Probability effective() {
        return down ? Probability.FAILED : whenUp;
    }

    public Condition withDown(boolean isDown) {
        return new Condition(whenUp, isDown);
    }
}
