package io.netrel.model;

/** The kinds of thing that can fail. */
public enum ElementKind {
    LINK("link"),
    NODE("node"),
    RISK_GROUP("risk_group");

    private final String word;

    ElementKind(String word) {
        this.word = word;
    }

    /** The word used in event types and as a field name. */
    @Override
    public String toString() {
        return word;
    }
}
