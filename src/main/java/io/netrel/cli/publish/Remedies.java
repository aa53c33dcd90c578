package io.netrel.cli.publish;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.json.ResultJson;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Writes the commands that would clear the reports which hold an element down. */
final class Remedies {
    private static final int MAX_COMMANDS = 8;
    private static final Pattern SAFE_IN_A_SHELL = Pattern.compile("\\w[\\w./:=@-]*");

    private Remedies() {}

    /** Returns one command for each port or other element that {@code down} says holds the event's element down. */
    static List<String> commands(Event.State event, JsonNode down) {
        return down.valueStream()
                .filter(item -> ResultJson.elementOf(item).equals(Optional.of(event.element())))
                .flatMap(item -> item.path("reported_by").valueStream())
                .flatMap(report -> flagsFor(report).stream())
                .distinct()
                .limit(MAX_COMMANDS)
                .map(flags -> "netrel publish up" + flag("network", event.network()) + flags)
                .toList();
    }

    private static Optional<String> flagsFor(JsonNode report) {
        if (report.has("device")) {
            return Optional.of(flag("device", report.path("device").asText())
                    + flag("interface", report.path("interface").asText()));
        }
        return ResultJson.elementOf(report)
                .map(element -> flag(element.kind().toString().replace('_', '-'), element.id()));
    }

    /** Names come from devices, and the command is meant to be pasted, so any unusual one is quoted. */
    private static String flag(String name, String value) {
        return SAFE_IN_A_SHELL.matcher(value).matches()
                ? " --" + name + " " + value
                : " --" + name + "='" + value.replace("'", "'\\''") + "'";
    }
}
