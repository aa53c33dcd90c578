package io.netrel.format.calendar;

import io.netrel.maintenance.NoticeLimits;
import io.netrel.maintenance.Rows;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Maintenance.Status;
import io.netrel.model.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A notice while it is read. It holds the rules that all formats share: impacts, statuses and ids. */
final class NoticeDraft {
    private static final Set<String> HARMLESS_IMPACTS = Set.of("NOIMPACT", "REDUCEDREDUNDANCY");

    String provider = "";
    String uid = "";
    String ticket = "";
    String description = "";
    Status status = Status.NO_CHANGE;
    long sequence = -1;

    @Nullable
    Instant stamp;

    @Nullable
    Instant occurrence;

    Maintenance.@Nullable Series series;
    final List<Maintenance.Period> periods = new ArrayList<>();
    final Set<ElementRef> elements = new TreeSet<>();
    private final Set<String> circuits = new LinkedHashSet<>();
    private final Set<String> unaffectedCircuits = new LinkedHashSet<>();

    /** Returns the status that a word names, in any spelling. No word means no change. */
    static Optional<Status> statusOf(String word) {
        String letters = lettersOf(word);
        return switch (letters) {
            case "" -> word.isBlank() ? Optional.of(Status.NO_CHANGE) : Optional.empty();
            case "CANCELED" -> Optional.of(Status.CANCELLED);
            case "INPROGRESS" -> Optional.of(Status.IN_PROCESS);
            default ->
                Stream.of(Status.values())
                        .filter(status -> lettersOf(status.name()).equals(letters))
                        .findFirst();
        };
    }

    /** Returns the fault of a notice whose status is unknown, and which counts all the same. */
    static String unknownStatus(String word) {
        return "the status " + Text.quote(word) + " is not one of the MAINTNOTE standard, so the work counts as"
                + " confirmed";
    }

    static boolean isHarmless(String impact) {
        return HARMLESS_IMPACTS.contains(lettersOf(impact));
    }

    void addCircuit(String id, String impact) {
        (isHarmless(impact) ? unaffectedCircuits : circuits).add(id.strip());
    }

    /** Adds a window. Work that was called off or done at once may end when it starts, and then has none. */
    void addPeriod(Instant start, Instant end) {
        if (end.isAfter(start) || !status.isClosed()) {
            periods.add(new Maintenance.Period(start, end));
        }
    }

    boolean namesNothing() {
        return elements.isEmpty() && circuits.isEmpty() && unaffectedCircuits.isEmpty();
    }

    Maintenance build(Instant now) {
        boolean wholeTicket = uid.isEmpty() && !ticket.isEmpty();
        unaffectedCircuits.removeAll(circuits);
        return NoticeLimits.checked(new Maintenance(
                id(),
                shortened(description.strip()),
                status,
                new Maintenance.Revision(
                        provider,
                        wholeTicket ? -1 : sequence,
                        stamp == null ? now : stamp,
                        ticket,
                        wholeTicket,
                        occurrence),
                List.copyOf(elements),
                List.copyOf(circuits),
                periods,
                List.copyOf(unaffectedCircuits),
                series));
    }

    private String id() {
        String own = uid.isEmpty() ? ticket : uid;
        if (!own.isEmpty()) {
            return provider.isEmpty() ? own : provider.toLowerCase(Locale.ROOT) + ":" + own;
        }
        if (namesNothing() || periods.size() != 1 || series != null) {
            throw new BadInputException(
                    "it has neither a UID nor a maintenance id, so netrel cannot tell what work" + " it is about");
        }
        return Rows.idOf(
                Stream.of(elements.stream().map(ElementRef::label).toList(), circuits, unaffectedCircuits)
                        .flatMap(Collection::stream)
                        .toList(),
                periods.get(0));
    }

    private static String shortened(String text) {
        int end = NoticeLimits.MAX_DESCRIPTION_CHARS - "...".length();
        return text.length() <= NoticeLimits.MAX_DESCRIPTION_CHARS
                ? text
                : text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
    }

    private static String lettersOf(String word) {
        return word.toUpperCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }
}
