package io.netrel.monitor.incident;

import io.netrel.model.Text;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Work;
import io.netrel.monitor.Incident.Work.Role;
import io.netrel.monitor.maintenance.Threat;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Words the part that planned work has in an incident. Users' text has its control characters escaped. */
final class WorkText {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final int MAX_NAMES = 3;
    private static final int MAX_IN_BODY = 5;

    private WorkText() {}

    static String time(Instant time) {
        return TIME.format(time);
    }

    /** Returns ids joined by a word such as "or". An id is never cut, since it is what an operator looks up. */
    static String ids(List<String> ids, String word) {
        return ids.size() > MAX_NAMES
                ? Text.listFirst(ids, MAX_NAMES, Text::printable)
                : String.join(
                        " " + word + " ", ids.stream().map(Text::printable).toList());
    }

    /** Returns words that follow "would". {@code nameOf} says what a target connects. */
    static String harm(Threat threat, UnaryOperator<String> nameOf) {
        List<String> out = threat.out();
        List<String> below = threat.belowObjective();
        String objective = below.size() == 1 ? " under its objective" : " under their objectives";
        if (out.isEmpty()) {
            return "put " + IncidentText.services(below.size()) + objective + named(below, nameOf);
        }
        return "take " + IncidentText.services(out.size()) + " out" + named(out, nameOf)
                + (below.isEmpty() ? "" : ", and put " + below.size() + " more" + objective);
    }

    static List<String> lines(List<Work> works) {
        List<String> lines = new ArrayList<>();
        for (Work work : works.subList(0, Math.min(works.size(), MAX_IN_BODY))) {
            String description = work.description().isBlank() ? "" : Names.shown(work.description()) + "; ";
            lines.add("Work " + Text.printable(work.id()) + " (" + description + time(work.start()) + " to "
                    + time(work.end()) + ") " + work.effect() + ".");
        }
        if (works.size() > MAX_IN_BODY) {
            lines.add("and " + (works.size() - MAX_IN_BODY) + " more pieces of work");
        }
        return lines;
    }

    /** Returns the title of an incident that has ended, if all that was left of it was unsafe work. */
    static Optional<String> endedTitle(Incident incident) {
        List<String> unsafe = incident.maintenance().stream()
                .filter(work -> work.role() == Role.PUT_OFF || work.role() == Role.CONFLICTS)
                .map(Work::id)
                .distinct()
                .toList();
        return unsafe.isEmpty()
                ? Optional.empty()
                : Optional.of("Work " + ids(unsafe, "and") + " no longer " + (unsafe.size() == 1 ? "has" : "have")
                        + " to be put off: the incident has ended");
    }

    private static String named(List<String> targets, UnaryOperator<String> nameOf) {
        return " (" + Text.listFirst(targets, MAX_NAMES, Text::printable)
                + (targets.size() == 1 ? nameOf.apply(targets.get(0)) : "") + ")";
    }
}
