package io.netrel.monitor;

import io.netrel.model.Words;

/** A source from which a link's state is known. */
public enum Reporter {
    FROM_PORT,
    TO_PORT,
    /** A {@code link.down} or {@code link.up} event. */
    EVENT;

    @Override
    public String toString() {
        return Words.hyphenated(this);
    }
}
