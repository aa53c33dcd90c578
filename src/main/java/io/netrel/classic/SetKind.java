package io.netrel.classic;

import io.netrel.model.Words;

/** The two families of minimal sets. */
public enum SetKind {
    /** Paths, spanning trees or k-trees: the target holds if all of one work. */
    PATHS,
    /** The target fails if all of one fail. With a demand these are the subset cut groups. */
    CUTS;

    @Override
    public String toString() {
        return Words.hyphenated(this);
    }
}
