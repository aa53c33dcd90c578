package io.netrel.monitor;

import io.netrel.model.Words;

/** What became of an event. */
public enum Fate {
    APPLIED,
    /** A later one had already come. */
    SUPERSEDED,
    /** It is kept until what it speaks of is defined. */
    HELD,
    REJECTED;

    private final String word = Words.hyphenated(this);

    @Override
    public String toString() {
        return word;
    }
}
