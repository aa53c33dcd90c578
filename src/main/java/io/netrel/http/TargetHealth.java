package io.netrel.http;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.Figure;
import io.netrel.model.Result;
import io.netrel.model.Words;
import io.netrel.monitor.TargetStatus;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A target's health in one word, which the API calls {@code standing}. The constants run from worst to best. */
enum TargetHealth {
    DISCONNECTED,
    BELOW_OBJECTIVE,
    /** An alert fires, though the target is connected and misses no objective. */
    ALERTING,
    REFUSED,
    UNDECIDED,
    PENDING,
    /** The target is less reliable than its baseline, but not by enough for an alert. */
    WEAKENED,
    /** Only for a network: events name it, but it has no definition. There may be thousands, so they come late. */
    UNDEFINED,
    OK;

    /**
     * A target is weakened once its unreliability exceeds this multiple of its baseline. A smaller rise is about 0.04
     * nines at most, and hardly shows in one decimal.
     */
    private static final double WEAKENED_FACTOR = 1.1;

    static TargetHealth of(TargetStatus status, boolean alerting) {
        Result result = status.outcome() instanceof Result known ? known : null;
        if (result != null && result.figure().disconnected()) {
            return DISCONNECTED;
        }
        if (status.objectiveMissed()) {
            return BELOW_OBJECTIVE;
        }
        if (alerting) {
            return ALERTING;
        }
        if (result == null) {
            return status.outcome() == null ? PENDING : REFUSED;
        }
        if (status.objectiveUndecided()) {
            return UNDECIDED;
        }
        Figure baseline = status.baseline();
        return baseline != null && result.figure().lower() > WEAKENED_FACTOR * baseline.upper() ? WEAKENED : OK;
    }

    /** Reads the field {@code standing}. An unknown word, from a later version of netrel, counts as alerting. */
    static TargetHealth fromJson(JsonNode json) {
        String word = json.path("standing").asText();
        return BY_WORD.getOrDefault(word, ALERTING);
    }

    private static final Map<String, TargetHealth> BY_WORD =
            Stream.of(values()).collect(Collectors.toUnmodifiableMap(TargetHealth::toString, health -> health));

    @Override
    public String toString() {
        return Words.hyphenated(this);
    }
}
