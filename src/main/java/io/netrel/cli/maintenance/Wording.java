package io.netrel.cli.maintenance;

import io.netrel.maintenance.IntervalRisk.TargetRisk;
import io.netrel.maintenance.Risk;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Refusal;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in plain words what work takes out, and what that does. */
final class Wording {
    private static final int MAX_NAMES = 6;

    private final int maxNames;
    private final Map<String, String> siteNames = new HashMap<>();
    private final Map<ElementRef, List<String>> circuits = new HashMap<>();
    private final Map<String, String> tickets = new HashMap<>();

    /** With {@code full}, no list is shortened. */
    Wording(PlannedWork work, boolean full) {
        Topology topology = work.topology();
        maxNames = full ? Integer.MAX_VALUE : MAX_NAMES;
        topology.nodes().stream()
                .filter(node -> node.name() != null && !node.name().equals(node.id()))
                .forEach(node -> siteNames.put(node.id(), node.name() + " (" + node.id() + ")"));
        topology.links().forEach(link -> circuits.put(link.ref(), link.circuits()));
        for (Maintenance notice : work.notices()) {
            Maintenance.Revision revision = notice.revision();
            if (!revision.ticket().isEmpty()) {
                tickets.put(notice.id(), revision.ticket());
            }
        }
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Prints a title and its indented lines, unless there are none. */
    static void section(PrintWriter out, String title, List<String> lines) {
        if (!lines.isEmpty()) {
            out.println();
            out.println(Text.printable(title));
            lines.forEach(line -> out.println("  " + Text.printable(line)));
        }
    }

    /** Names a notice by the id that {@code --remove} takes, and adds its provider and ticket if the id lacks them. */
    String notice(Window window) {
        String id = window.id().toLowerCase(Locale.ROOT);
        String more = Stream.of(window.provider(), tickets.getOrDefault(window.id(), ""))
                .filter(name -> !id.contains(name.toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining(" "));
        return window.id() + (more.isEmpty() ? "" : " (" + more + ")");
    }

    String notices(List<Window> windows) {
        return list(windows.stream().map(Window::id).distinct().toList(), id -> id);
    }

    String sites(List<String> ids) {
        return list(ids, id -> siteNames.getOrDefault(id, id));
    }

    String elements(List<ElementRef> elements) {
        return list(elements, ElementRef::label);
    }

    /** Lists elements, each link with its circuits. */
    String withCircuits(List<ElementRef> elements) {
        return list(elements, element -> {
            List<String> ids = circuits.getOrDefault(element, List.of());
            return element.label() + (ids.isEmpty() ? "" : " (" + list(ids, id -> id) + ")");
        });
    }

    /** Says which sites are cut off, and then what becomes of the targets, worst first. */
    String effect(List<String> isolated, List<TargetRisk> targets) {
        List<String> clauses = new ArrayList<>();
        if (!isolated.isEmpty()) {
            clauses.add(sites(isolated) + " would be cut off");
        }
        for (Risk risk : List.of(Risk.OUT, Risk.BELOW_OBJECTIVE, Risk.UNKNOWN, Risk.UNPROTECTED)) {
            List<TargetRisk> alike =
                    targets.stream().filter(target -> target.risk() == risk).toList();
            if (!alike.isEmpty()) {
                clauses.add((alike.size() == 1 ? "target " : "targets ")
                        + list(alike, target -> target.outcome().target().id()) + " would be " + state(risk));
            }
        }
        return String.join("; ", clauses);
    }

    /** Returns a sentence for each refused target, and one for the others that are not safe without any work. */
    List<String> standing(List<TargetRisk> withoutWork) {
        List<TargetRisk> judged = new ArrayList<>();
        List<String> sentences = new ArrayList<>();
        for (TargetRisk target : withoutWork) {
            if (target.outcome() instanceof Refusal refusal) {
                sentences.add("target " + Text.quote(refusal.target().id()) + " has no figure: " + refusal.reason());
            } else if (target.risk() != Risk.SAFE) {
                judged.add(target);
            }
        }
        if (!judged.isEmpty()) {
            sentences.add("even without any work, " + effect(List.of(), judged));
        }
        return sentences;
    }

    private static String state(Risk risk) {
        return switch (risk) {
            case OUT -> "out";
            case BELOW_OBJECTIVE -> "below objective";
            case UNKNOWN -> "at an unknown risk";
            case UNPROTECTED -> "one failure from an outage";
            case SAFE -> "safe";
        };
    }

    private <T> String list(List<T> items, Function<T, String> toText) {
        return Text.listFirst(items, maxNames, toText);
    }
}
