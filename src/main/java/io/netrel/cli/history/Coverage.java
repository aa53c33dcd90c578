package io.netrel.cli.history;

import io.netrel.history.History;
import io.netrel.model.ElementRef;
import io.netrel.model.RefusedException;
import io.netrel.model.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Finds the time that a file of events covers. A file does not say when its recording ended. */
final class Coverage {
    private static final Duration LONG_SILENCE = Duration.ofDays(1);

    private Coverage() {}

    /** Returns the first time for which there is data. */
    static Instant start(History history) {
        return history.gaps(Instant.EPOCH, history.end()).stream()
                .filter(gap -> gap.from().equals(Instant.EPOCH))
                .map(History.Gap::to)
                .findFirst()
                .orElse(Instant.EPOCH);
    }

    /** Returns the time of the last change after {@code from}, if there is one. */
    static Optional<Instant> lastChange(History history, Instant from) {
        Instant[] last = {from};
        history.replay(from, history.end(), new History.Listener() {
            @Override
            public void define(Instant time, Topology defined, Map<ElementRef, Instant> down) {
                last[0] = time;
            }

            @Override
            public void transition(Instant time, ElementRef element, boolean down) {
                last[0] = time;
            }
        });
        return Optional.of(last[0]).filter(from::isBefore);
    }

    /** Returns a warning if the file may have ended long before the period does. */
    static Optional<String> silence(Recording recording) {
        History history = recording.history();
        Instant until = history.end().isBefore(recording.to()) ? history.end() : recording.to();
        Instant first = start(history);
        try {
            if (!until.minus(LONG_SILENCE).isAfter(first)
                    || lastChange(history, until.minus(LONG_SILENCE)).isPresent()) {
                return Optional.empty();
            }
            return Optional.of(
                    "the file has no change after " + lastChange(history, first).orElse(first)
                            + ", and the states of that time are taken to have lasted");
        } catch (RefusedException tooManyDefinitions) {
            return Optional.of("the file has too many changes of definition to tell when it ends");
        }
    }
}
