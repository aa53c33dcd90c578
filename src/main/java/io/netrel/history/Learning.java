package io.netrel.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.history.learn.LearningJson;
import io.netrel.history.learn.Learnt;
import io.netrel.json.Durations;
import io.netrel.model.BadInputException;
import java.time.Duration;
import java.time.Instant;

/** Estimates each element's MTBF and MTTR from a history, and finds links that fail together too often for chance. */
public final class Learning {
    private Learning() {}

    /**
     * How to read a history.
     *
     * @param flapGap outages of one element that are at most this far apart are one failure
     * @param togetherWithin failures that begin at most this far apart are joint
     * @param confidence the level of the intervals
     * @param skipSilent true to take an element that never changed its state as not watched, so that its time is no
     *     evidence. Otherwise it was watched, and never failed
     */
    public record Options(Duration flapGap, Duration togetherWithin, double confidence, boolean skipSilent) {
        public static final Options DEFAULT = new Options(Duration.ofMinutes(5), Duration.ofMinutes(1), 0.95);

        public Options {
            checkRange("the flap gap", flapGap, Duration.ZERO, Duration.ofDays(1));
            checkRange(
                    "the time within which failures are joint",
                    togetherWithin,
                    Duration.ofSeconds(1),
                    Duration.ofHours(1));
            if (!(confidence >= 0.5 && confidence <= 0.999)) {
                throw new BadInputException("the confidence must be from 0.5 to 0.999, but is " + confidence);
            }
        }

        /** Creates options that take every element as watched. */
        public Options(Duration flapGap, Duration togetherWithin, double confidence) {
            this(flapGap, togetherWithin, confidence, false);
        }

        private static void checkRange(String what, Duration value, Duration least, Duration most) {
            if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
                throw new BadInputException(what + " must be from " + Durations.format(least) + " to "
                        + Durations.format(most) + ", but is " + Durations.format(value));
            }
        }
    }

    /** Returns the estimates from the part of the period that has data. */
    public static ObjectNode write(History history, Instant from, Instant to, Options options) {
        return LearningJson.write(Learnt.from(history, from, to, options));
    }
}
