package io.netrel.format;

import io.netrel.model.Words;

/**
 * One thing that a reader did or noticed, with the number of items that it concerns.
 *
 * @param text a sentence for the user. It starts with the place in the file
 */
public record Remark(Kind kind, int count, String text) {
    /** What happened to the items. */
    public enum Kind {
        /** They are not in the topology. */
        SKIPPED,
        /** They describe something that other items describe too, and count once with those. */
        MERGED,
        /** The file does not say what they mean, so the reader applied a stated rule. */
        ASSUMED,
        /** They were read as written, but may well be a mistake. */
        SUSPECT;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }
}
