package io.netrel.maintenance;

import io.netrel.model.Words;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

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

    /** Returns the worst of some targets' risks. Work that cuts a site off counts as {@link #OUT}. */
    public static Risk worst(List<String> isolated, Stream<Risk> risks) {
        return isolated.isEmpty() ? risks.max(Comparator.naturalOrder()).orElse(SAFE) : OUT;
    }

    @Override
    public String toString() {
        return Words.hyphenated(this);
    }
}
