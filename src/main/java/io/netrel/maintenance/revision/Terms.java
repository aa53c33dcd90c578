package io.netrel.maintenance.revision;

import io.netrel.model.Maintenance;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.compare.ComparableUtils;

/**
 * Finds until when each revision holds, whatever their order.
 *
 * <p>An edition of a whole ticket takes its place among the editions of each notice of the ticket. It holds for as long
 * as it does in any of them, so a later notice of one window does not end the others that it has.
 */
public final class Terms {
    /** An edition with its status resolved. {@code closedAt} is {@link Instant#MAX} unless all of it is closed. */
    private record Resolved(Edition edition, Instant closedAt, List<Term> terms) {
        boolean replaces(Edition change) {
            return edition.replaces(change, !closedAt.equals(Instant.MAX));
        }
    }

    private final IdentityHashMap<Maintenance, Term> longest = new IdentityHashMap<>();

    private Terms() {}

    /** Returns a term for each distinct revision, in no order. */
    public static List<Term> of(Collection<Maintenance> revisions) {
        Terms terms = new Terms();
        for (Ticket ticket : Ticket.of(revisions)) {
            if (ticket.notices().isEmpty()) {
                resolve(ticket.editions()).forEach(edition -> edition.terms().forEach(terms::add));
            }
            ticket.notices().forEach(notice -> terms.addNotice(notice, ticket.editions()));
        }
        return List.copyOf(terms.longest.values());
    }

    private void addNotice(Ticket.Notice notice, List<Edition> ofTicket) {
        List<Resolved> series = resolve(Edition.merge(notice.editions(), ofTicket));
        for (List<Edition> changes : notice.changes().values()) {
            for (Resolved change : resolve(changes)) {
                Instant replacedAt = replacedAt(change.edition(), series);
                change.terms().forEach(term -> add(term.endedBy(replacedAt)));
            }
        }
        for (Resolved edition : series) {
            Map<Instant, Instant> replaced = new HashMap<>();
            notice.changes().forEach((start, changes) -> {
                if (!edition.edition().replaces(changes.get(changes.size() - 1), false)) {
                    changes.forEach(change -> replaced.merge(start, change.stamp(), ComparableUtils::min));
                }
            });
            edition.terms().forEach(term -> add(new Term(term.work(), term.until(), replaced)));
        }
    }

    /** Returns when the series replaced a change to one of its windows, or {@link Instant#MAX}. */
    private static Instant replacedAt(Edition change, List<Resolved> series) {
        Instant time = Instant.MAX;
        for (int i = series.size() - 1; i >= 0 && series.get(i).replaces(change); i--) {
            time = ComparableUtils.min(time, series.get(i).edition().stamp());
        }
        return time;
    }

    private void add(Term term) {
        longest.merge(term.work(), term, (one, other) -> {
            Map<Instant, Instant> replaced = new HashMap<>(one.replaced());
            other.replaced().forEach((start, time) -> replaced.merge(start, time, ComparableUtils::min));
            return new Term(one.work(), one.until().isAfter(other.until()) ? one.until() : other.until(), replaced);
        });
    }

    private static List<Resolved> resolve(List<Edition> chain) {
        Instant[] replacedAt = new Instant[chain.size()];
        for (int i = chain.size() - 1; i >= 0; i--) {
            replacedAt[i] = i == chain.size() - 1
                    ? Instant.MAX
                    : ComparableUtils.min(replacedAt[i + 1], chain.get(i + 1).stamp());
        }
        List<Resolved> resolved = new ArrayList<>();
        Instant closedBefore = Instant.MAX;
        for (Edition edition : chain) {
            List<Term> terms = new ArrayList<>();
            Instant allClosedAt = Instant.MIN;
            for (Maintenance work : edition.parts()) {
                Instant closedAt = work.status().isClosed()
                        ? ComparableUtils.min(closedBefore, edition.stamp())
                        : work.status() == Maintenance.Status.NO_CHANGE ? closedBefore : Instant.MAX;
                terms.add(new Term(work, ComparableUtils.min(closedAt, replacedAt[resolved.size()]), Map.of()));
                allClosedAt = closedAt.isAfter(allClosedAt) ? closedAt : allClosedAt;
            }
            resolved.add(new Resolved(edition, allClosedAt, terms));
            closedBefore = allClosedAt;
        }
        return resolved;
    }
}
