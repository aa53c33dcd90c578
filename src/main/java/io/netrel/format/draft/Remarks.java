package io.netrel.format.draft;

import io.netrel.format.Remark;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts what the readers skip, merge, assume or find suspect. Items with the same noun and reason share one remark,
 * which names the first few, as in {@code cables.csv, lines 3, 8: left out 2 cables, because the status is "planned"}.
 *
 * <p>So a reason must suit one item or many, and what differs between items belongs in the name. A noun is singular,
 * and takes an s.
 */
public final class Remarks {
    private static final int MAX_EXAMPLES = 5;

    private record Subject(Remark.Kind kind, String noun, String reason) {}

    private static final class Tally {
        final Set<SourceLocation> firstLocations = new LinkedHashSet<>();
        final Set<String> firstNames = new LinkedHashSet<>();
        boolean hasMoreLocations;
        boolean hasMoreNames;
        int count;
    }

    private final Map<Subject, Tally> tallies = new LinkedHashMap<>();
    private final List<Remark> wholeRemarks = new ArrayList<>();

    /** Counts an item that is not in the topology: "left out 2 NOUNs (NAMES), because REASON". */
    public void skipped(SourceLocation location, String noun, @Nullable String name, String reason) {
        count(new Subject(Remark.Kind.SKIPPED, noun, reason), location, name);
    }

    /** Counts an item that became part of another: "merged 2 NOUNs (NAMES), because REASON". */
    public void merged(SourceLocation location, String noun, @Nullable String name, String reason) {
        count(new Subject(Remark.Kind.MERGED, noun, reason), location, name);
    }

    /** Counts an item that needed a guess: "assumed for 2 NOUNs (NAMES) that ASSUMPTION". */
    public void assumed(SourceLocation location, String noun, @Nullable String name, String assumption) {
        count(new Subject(Remark.Kind.ASSUMED, noun, assumption), location, name);
    }

    /** Counts an item that may be a mistake: "look at 2 NOUNs (NAMES), because REASON". */
    public void suspect(SourceLocation location, String noun, @Nullable String name, String reason) {
        count(new Subject(Remark.Kind.SUSPECT, noun, reason), location, name);
    }

    /** Adds a remark that is not counted with others. Its text must start with the file that it is about. */
    public void add(Remark.Kind kind, String text) {
        wholeRemarks.add(new Remark(kind, 1, text));
    }

    /** Returns the counted remarks first, because they are few and there may be any number of the others. */
    List<Remark> toList() {
        List<Remark> all = new ArrayList<>();
        tallies.forEach((subject, tally) -> all.add(new Remark(subject.kind(), tally.count, text(subject, tally))));
        all.addAll(wholeRemarks);
        return List.copyOf(all);
    }

    private void count(Subject subject, SourceLocation location, @Nullable String name) {
        Tally tally = tallies.computeIfAbsent(subject, any -> new Tally());
        tally.count++;
        tally.hasMoreLocations |= !keep(location, tally.firstLocations);
        tally.hasMoreNames |= name != null && !name.isBlank() && !keep(name, tally.firstNames);
    }

    /** Adds an example if there is room, and returns whether it is among the examples. */
    private static <T> boolean keep(T example, Set<T> examples) {
        if (examples.size() < MAX_EXAMPLES) {
            examples.add(example);
        }
        return examples.contains(example);
    }

    private static String text(Subject subject, Tally tally) {
        String names = tally.firstNames.isEmpty()
                ? ""
                : " (" + Text.quoteAll(tally.firstNames) + (tally.hasMoreNames ? " and more)" : ")");
        String items = tally.count + " " + subject.noun() + (tally.count == 1 ? "" : "s") + names;
        return place(tally) + ": "
                + switch (subject.kind()) {
                    case SKIPPED -> "left out " + items + ", because ";
                    case MERGED -> "merged " + items + ", because ";
                    case ASSUMED -> "assumed for " + items + " that ";
                    case SUSPECT -> "look at " + items + ", because ";
                }
                + subject.reason();
    }

    private static String place(Tally tally) {
        SourceLocation first = tally.firstLocations.iterator().next();
        List<String> numbers = tally.firstLocations.stream()
                .filter(location -> location.source().equals(first.source()))
                .map(SourceLocation::number)
                .sorted()
                .map(String::valueOf)
                .toList();
        boolean hasMore = tally.hasMoreLocations || numbers.size() < tally.firstLocations.size();
        return first.source() + ", " + first.unit() + (numbers.size() == 1 ? " " : "s ") + String.join(", ", numbers)
                + (hasMore ? " and more" : "");
    }
}
