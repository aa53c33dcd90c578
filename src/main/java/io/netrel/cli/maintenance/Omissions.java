package io.netrel.cli.maintenance;

import io.netrel.maintenance.Plan;
import io.netrel.maintenance.Unmatched;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an answer does not take into account, in words.
 *
 * @param unmatched a sentence for each name that means nothing in the network
 * @param remarks other reasons why an answer may mislead
 */
record Omissions(List<String> unmatched, List<String> faults, List<String> remarks) {
    /** Each suggestion compares a name with all known ones, so only the first names get one. */
    private static final int MAX_SUGGESTIONS = 100;

    static Omissions of(Topology topology, Plan plan, List<String> remarks) {
        return new Omissions(sentences(topology, plan.unmatched()), plan.faults(), remarks);
    }

    /** Returns a sentence for each distinct name. */
    static List<String> sentences(Topology topology, List<Unmatched> unmatched) {
        Map<List<String>, List<Unmatched>> byName = unmatched.stream()
                .collect(Collectors.groupingBy(
                        each -> List.of(each.kind(), each.name()), LinkedHashMap::new, Collectors.toList()));
        List<String> sentences = new ArrayList<>();
        for (List<Unmatched> alike : byName.values()) {
            Unmatched first = alike.get(0);
            sentences.add(first.kind().replace('_', ' ') + " " + Text.quote(first.name()) + " of "
                    + Text.listFirst(alike, 3, Unmatched::maintenance) + " matches nothing"
                    + (sentences.size() < MAX_SUGGESTIONS ? nearest(topology, first) : ""));
        }
        return sentences;
    }

    /** Returns the end of a message about an unknown name: the nearest known one, or why there is none. */
    static String nearest(Topology topology, Unmatched unknown) {
        boolean isCircuit = unknown.kind().equals("circuit");
        List<String> known = isCircuit
                ? topology.links().stream()
                        .flatMap(link -> link.circuits().stream())
                        .toList()
                : topology.elements().stream()
                        .filter(element -> element.ref().kind().toString().equals(unknown.kind()))
                        .map(element -> element.id())
                        .toList();
        return isCircuit && known.isEmpty()
                ? "; no link of the topology has circuits"
                : Text.suggestion(unknown.name(), known);
    }

    /** Returns all but the faults. */
    List<String> notes() {
        return Stream.concat(unmatched.stream(), remarks.stream()).toList();
    }

    /** Returns the words that must follow any verdict. They are empty if nothing was left out. */
    String caveat() {
        List<String> parts = new ArrayList<>();
        if (!unmatched.isEmpty()) {
            parts.add(Wording.count(unmatched.size(), "unmatched name"));
        }
        if (!faults.isEmpty()) {
            parts.add(Wording.count(faults.size(), "fault"));
        }
        return parts.isEmpty() ? "" : "INCOMPLETE, with " + String.join(" and ", parts) + ". In the rest: ";
    }

    void print(PrintWriter out) {
        Wording.section(out, "Unmatched, so their work is NOT in the figures:", unmatched);
        Wording.section(out, "Faults, so some work may be missing:", faults);
        Wording.section(out, "Notes:", remarks);
    }
}
