package io.netrel.monitor;

/** The alerts that a target can raise. */
public enum AlertName {
    TARGET_DISCONNECTED("TargetDisconnected", "critical"),
    RELIABILITY_BELOW_OBJECTIVE("ReliabilityBelowObjective", "warning"),
    RELIABILITY_DROP("ReliabilityDrop", "warning"),
    REDUNDANCY_LOST("RedundancyLost", "warning");

    private final String word;
    private final String severity;

    AlertName(String word, String severity) {
        this.word = word;
        this.severity = severity;
    }

    public String severity() {
        return severity;
    }

    @Override
    public String toString() {
        return word;
    }
}
