package io.netrel.cli.publish;

import io.netrel.monitor.Fate;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the daemon did with an event.
 *
 * @param fate the word for a {@link Fate}. One from a later version of netrel counts as not applied
 * @param detail the reason, or for an applied event why it may not have the effect that was meant; it may be empty
 * @param remedies commands that clear what still holds the element down
 */
record EventOutcome(String fate, String detail, List<String> remedies) {
    boolean isApplied() {
        return fate.equals(Fate.APPLIED.toString());
    }

    boolean isSuperseded() {
        return fate.equals(Fate.SUPERSEDED.toString());
    }

    String failure() {
        return "the event was " + fate + (detail.isEmpty() ? "" : ": " + detail);
    }

    /** Returns the lines to print for an event that was applied. */
    List<String> warnings() {
        if (!isApplied() || detail.isEmpty()) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of("warning: " + detail),
                        remedies.stream().map(command -> "if that report is wrong, clear it with: " + command))
                .toList();
    }
}
