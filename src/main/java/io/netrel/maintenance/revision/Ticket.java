package io.netrel.maintenance.revision;

import io.netrel.model.Maintenance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The revisions that can bear on each other: those of the notices with one provider and ticket, or of one notice that
 * has no ticket.
 *
 * @param editions those that revise the whole ticket, oldest first
 */
record Ticket(List<Notice> notices, List<Edition> editions) {
    /**
     * The revisions with one id, oldest first.
     *
     * @param changes those of single windows, by the start that each replaces
     */
    record Notice(List<Edition> editions, Map<Instant, List<Edition>> changes) {
        List<List<Edition>> chains() {
            List<List<Edition>> chains = new ArrayList<>(changes.values());
            chains.add(editions);
            return chains;
        }
    }

    static List<Ticket> of(Collection<Maintenance> revisions) {
        Map<List<String>, List<Maintenance>> wholeTickets = new HashMap<>();
        Map<String, List<Maintenance>> byId = new HashMap<>();
        for (Maintenance work : new LinkedHashSet<>(revisions)) {
            (work.revision().wholeTicket()
                            ? wholeTickets.computeIfAbsent(keyOf(work), key -> new ArrayList<>())
                            : byId.computeIfAbsent(work.id(), id -> new ArrayList<>()))
                    .add(work);
        }
        Map<List<String>, List<Notice>> notices = new HashMap<>();
        wholeTickets.keySet().forEach(key -> notices.put(key, new ArrayList<>()));
        Map<String, List<String>> ticketsById = new HashMap<>();
        wholeTickets.forEach((key, all) -> all.stream()
                .filter(work -> work.id().endsWith(work.revision().ticket()))
                .forEach(work -> ticketsById.merge(work.id(), key, Ticket::first)));
        // A hand-written event knows only the id, and so joins the ticket that the id is made of.
        byId.forEach((id, all) -> notices.computeIfAbsent(
                        latestKey(all, ticketsById.getOrDefault(id, List.of(id))), key -> new ArrayList<>())
                .add(noticeOf(all)));
        return notices.entrySet().stream()
                .map(entry ->
                        new Ticket(entry.getValue(), Edition.of(wholeTickets.getOrDefault(entry.getKey(), List.of()))))
                .toList();
    }

    /** Returns each list of editions in which a later one replaces an earlier one. */
    List<List<Edition>> chains() {
        List<List<Edition>> chains = new ArrayList<>(List.of(editions));
        notices.forEach(notice -> chains.addAll(notice.chains()));
        return chains;
    }

    private static Notice noticeOf(List<Maintenance> revisions) {
        List<Maintenance> whole = new ArrayList<>();
        Map<Instant, List<Maintenance>> changes = new HashMap<>();
        for (Maintenance work : revisions) {
            Instant occurrence = work.revision().occurrence();
            (occurrence == null ? whole : changes.computeIfAbsent(occurrence, start -> new ArrayList<>())).add(work);
        }
        return new Notice(
                Edition.of(whole),
                changes.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, entry -> Edition.of(entry.getValue()))));
    }

    /** Returns the ticket of the latest revision that names one. */
    private static List<String> latestKey(List<Maintenance> revisions, List<String> otherwise) {
        List<Edition> named = Edition.of(revisions.stream()
                .filter(work -> !work.revision().ticket().isEmpty())
                .toList());
        return named.isEmpty()
                ? otherwise
                : named.get(named.size() - 1).parts().stream()
                        .map(Ticket::keyOf)
                        .reduce(Ticket::first)
                        .orElseThrow();
    }

    private static List<String> first(List<String> key, List<String> other) {
        return key.toString().compareTo(other.toString()) <= 0 ? key : other;
    }

    private static List<String> keyOf(Maintenance work) {
        return List.of(
                work.revision().provider().toLowerCase(Locale.ROOT),
                work.revision().ticket());
    }
}
