package io.netrel.format.reader.graph.content;

/** The way in which an edge carries traffic, from its source to its target. */
public enum Direction {
    TWO_WAY,
    FORWARD,
    BACKWARD,
    /** Two-way, because the line has no arrowhead, although its graph is directed. */
    PLAIN_LINE,
    /** Two-way, because the file states no direction. */
    UNSTATED;

    public static Direction of(boolean directed) {
        return directed ? FORWARD : TWO_WAY;
    }

    /** Returns the direction of a line that is drawn in a directed graph. */
    public static Direction ofArrowheads(boolean atSource, boolean atTarget) {
        if (atSource == atTarget) {
            return atSource ? TWO_WAY : PLAIN_LINE;
        }
        return atTarget ? FORWARD : BACKWARD;
    }

    public boolean isOneWay() {
        return this == FORWARD || this == BACKWARD;
    }
}
