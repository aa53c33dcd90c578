package io.netrel.history.learn;

import io.netrel.model.ElementRef;
import java.util.List;

/**
 * An outage whose start was seen, with its flaps merged. Times are in milliseconds.
 *
 * @param repaired false if the data end before the repair, so that the outage lasted at least until {@code end}
 */
record Failure(ElementRef element, long start, long end, boolean repaired) {
    /** Returns the failure of a shared cause. It lasts as long as those of its links do on average. */
    static Failure joint(ElementRef cause, List<Failure> ofLinks) {
        long start = ofLinks.stream().mapToLong(Failure::start).min().orElseThrow();
        double millis = ofLinks.stream()
                .mapToLong(failure -> failure.end - failure.start)
                .average()
                .orElseThrow();
        return new Failure(
                cause, start, start + Math.round(millis), ofLinks.stream().allMatch(Failure::repaired));
    }

    double hours() {
        return (end - start) / Spans.MILLIS_PER_HOUR;
    }
}
