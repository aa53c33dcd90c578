package io.netrel.model;

/** What must stay connected. */
public enum TargetKind {
    TWO_TERMINAL,
    K_TERMINAL,
    ALL_TERMINAL,
    ONE_TO_ALL,
    ALL_PAIRS;

    /** Also takes {@code g-terminal}, the book's name for all-terminal. */
    public static TargetKind parse(String word) {
        return word.strip().equalsIgnoreCase("g-terminal") ? ALL_TERMINAL : Words.parse(TargetKind.class, "kind", word);
    }

    /** Whether the target is a family of two-terminal values, whose own figure is its worst pair's. */
    public boolean isFamily() {
        return this == ONE_TO_ALL || this == ALL_PAIRS;
    }

    @Override
    public String toString() {
        return Words.hyphenated(this);
    }
}
