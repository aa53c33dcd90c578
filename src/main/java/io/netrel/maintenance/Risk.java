package io.netrel.maintenance;

import io.netrel.model.Words;

/** What planned work does to a target. The constants run from mildest to worst. */
public enum Risk {
    SAFE,
    /** It is one failure from an outage, through an element that could not cause one without the work. */
    UNPROTECTED,
    /** It has no figure, or bounds on both sides of its objective. */
    UNKNOWN,
    BELOW_OBJECTIVE,
    OUT;

    /** Returns whether the target would be out, or is proved to miss its objective. */
    public boolean isUnsafe() {
        return this == OUT || this == BELOW_OBJECTIVE;
    }

    @Override
    public String toString() {
        return Words.hyphenated(this);
    }
}
