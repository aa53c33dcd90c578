package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The operational status of an interface, with the words that models have for it. */
enum OperStatus {
    UP("1 up", "if-oper-state-ready", "im-state-up im-state-operational"),

    /** The status that a {@code linkUp} trap says the interface has left. */
    DOWN("2 down", "if-oper-state-no-pass", "im-state-down"),

    /** Any other status in which the interface passes no traffic. */
    NOT_READY(
            "3 testing 5 dormant 6 not-present 7 lower-layer-down",
            "if-oper-state-test if-oper-state-dormant if-oper-state-not-present if-oper-state-lower-layer-down",
            "im-state-not-ready im-state-admin-down im-state-shutdown im-state-err-disable im-state-down-immediate",
            "im-state-down-immediate-admin im-state-down-graceful im-state-begin-shutdown im-state-end-shutdown",
            "im-state-begin-error-disable im-state-end-error-disable im-state-begin-down-graceful im-state-reset",
            "im-state-not-operational",
            // SR OS has the first three. In NX-OS, link-up is a port that has a signal but is not yet up.
            "diagnosing failed transition link-up"),

    UNKNOWN("4 unknown", "if-oper-state-unknown if-oper-state-invalid", "im-state-unknown");

    /** A module, the number in {@code up(1)}, a fraction of zero, and what separates words. */
    private static final Pattern DECORATION =
            Pattern.compile("^[^:]*+:|\\(\\d\\)$|(?<=^\\d)\\.0++$|(?<=[a-z])[^a-z\\d(]++");

    private static final Map<String, OperStatus> BY_WORD = new HashMap<>();

    static {
        for (OperStatus status : values()) {
            for (String word : status.words.split(" ", -1)) {
                BY_WORD.put(undecorated(word), status);
                // The usual spellings need no regular expression.
                BY_WORD.put(word, status);
                BY_WORD.put(word.toUpperCase(Locale.ROOT).replace('-', '_'), status);
            }
        }
    }

    private final String words;

    OperStatus(String... lines) {
        words = String.join(" ", lines);
    }

    /** Reads a status, and refuses a word that is not known. */
    static OperStatus of(JsonNode value) {
        OperStatus status = find(value.asText());
        if (status == null) {
            throw new BadInputException(
                    "an interface's status is " + Text.quote(value.asText()) + ", which is not known");
        }
        return status;
    }

    static @Nullable OperStatus find(String word) {
        OperStatus status = BY_WORD.get(word);
        return status != null ? status : BY_WORD.get(undecorated(word));
    }

    /** Returns the bare word in lower case: {@code lowerlayerdown} for {@code oc-if:LOWER_LAYER_DOWN}. */
    static String undecorated(String word) {
        return DECORATION.matcher(word.strip().toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
