package io.netrel.kafka;

import io.netrel.monitor.Fate;
import io.netrel.monitor.Meters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Records each increment of a counter, for a test on one thread. The lists of topics have one entry an increment. */
public final class RecordingMeters implements Meters {
    public final List<String> recordsRead = new ArrayList<>();
    public final List<String> skippedMeasurements = new ArrayList<>();
    public final List<String> deadLetters = new ArrayList<>();
    public final List<String> gaps = new ArrayList<>();

    /** Each measured skew, in seconds. */
    public final List<Double> clockSkews = new ArrayList<>();

    /** Each event's type and outcome, such as {@code link.down applied}. */
    public final List<String> events = new ArrayList<>();

    @Override
    public Input input(String topic) {
        return new Input() {
            @Override
            public void recordRead() {
                recordsRead.add(topic);
            }

            @Override
            public void skipped(int measurements) {
                skippedMeasurements.addAll(Collections.nCopies(measurements, topic));
            }

            @Override
            public void deadLetter() {
                deadLetters.add(topic);
            }

            @Override
            public void gap() {
                gaps.add(topic);
            }

            @Override
            public void clockSkew(double seconds) {
                clockSkews.add(seconds);
            }
        };
    }

    @Override
    public void event(String type, Fate fate) {
        events.add(type + " " + fate);
    }

    @Override
    public void evaluation(String network, Duration took) {}

    @Override
    public void eventLatency(String network, Duration took) {}
}
