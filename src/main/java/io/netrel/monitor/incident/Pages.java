package io.netrel.monitor.incident;

import io.netrel.monitor.Incident.Page;
import io.netrel.monitor.Incident.Severity;
import io.netrel.monitor.maintenance.Concern;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Changes an incident's pages. Alertmanager tells its receivers "resolved" when a page ends, so one that they have
 * been sent goes on firing until nothing that pages is left of the trouble.
 */
final class Pages {
    /** How long an ended page or incident is kept. Alertmanager is sent it repeatedly, in case it was unreachable. */
    static final Duration RETENTION = Duration.ofMinutes(5);

    /** For this long, whoever has been paged is taken to see the incident grow. */
    static final Duration COVERS_GROWTH_FOR = Duration.ofMinutes(5);

    /** A page this new is still within Alertmanager's {@code group_wait}, so it can be withdrawn unsent. */
    private static final Duration UNSENT_FOR = Duration.ofSeconds(3);

    private static final int MAX_FIRING = 10;

    private final List<Page> pages = new ArrayList<>();
    private final Instant now;

    /** Takes the pages of the incidents that are now one. The first is the one that goes on. */
    Pages(List<TrackedIncident> earlier, Instant now) {
        this.now = now;
        for (TrackedIncident tracked : earlier) {
            boolean isJoining = !tracked.id().equals(earlier.get(0).id());
            boolean isCovered = coversGrowth();
            int from = pages.size();
            pages.addAll(unexpired(tracked.incident().pages(), now));
            if (isJoining) {
                Set<Page> added = Set.copyOf(pages.subList(from, pages.size()));
                end(page -> added.contains(page) && (page.number() == 0 || (isCovered && isUnsent(page))));
            }
        }
    }

    static List<Page> endAll(List<Page> pages, Instant now) {
        return pages.stream()
                .map(page -> page.firing() ? ended(page, now) : page)
                .toList();
    }

    static List<Page> unexpired(List<Page> pages, Instant now) {
        return pages.stream().filter(page -> !hasExpired(page.endsAt(), now)).toList();
    }

    static boolean hasExpired(@Nullable Instant end, Instant now) {
        return end != null && !now.isBefore(end.plus(RETENTION));
    }

    List<Page> list() {
        return List.copyOf(pages);
    }

    /** Returns the highest severity that is paging, or {@code INFO} if none is. */
    Severity severity() {
        return paging().map(Page::severity).max(Comparator.naturalOrder()).orElse(Severity.INFO);
    }

    /** Returns when the receivers were last told of a page. */
    Instant latestStart() {
        return paging().map(Page::startsAt).max(Comparator.naturalOrder()).orElse(Instant.EPOCH);
    }

    boolean coversGrowth() {
        return now.isBefore(latestStart().plus(COVERS_GROWTH_FOR));
    }

    /**
     * Returns whether work has overrun or become unsafe, or a fault has joined an outage that was all planned, and no
     * page says so. A page that is still unsent will.
     */
    boolean lacksNewsOfWork(Grouping.Group group, int pageCount) {
        if (paging().anyMatch(this::isUnsent)) {
            return false;
        }
        Set<Object> covered = new HashSet<>();
        List<Member> before = new ArrayList<>();
        for (TrackedIncident tracked : group.earlier()) {
            before.addAll(tracked.members().values());
            tracked.concerns().values().stream()
                    .filter(Concern::pages)
                    .forEach(concern -> covered.add(newsOf(concern)));
        }
        boolean wasAllPlanned =
                before.stream().anyMatch(Member::isExplained) && before.stream().noneMatch(Member::pagesUnplanned);
        return (wasAllPlanned
                        && (pageCount < 2 || !coversGrowth())
                        && group.members().stream().anyMatch(Member::pagesUnplanned))
                || group.concerns().stream().anyMatch(concern -> concern.pages() && !covered.contains(newsOf(concern)));
    }

    /** Ends all that pages, and leaves one alert that only informs. */
    void inform(String incident, Supplier<Map<String, String>> labels) {
        end(page -> page.number() > 0);
        if (pages.stream().noneMatch(Page::firing)) {
            add(new Page(incident, 0, Severity.INFO, now, null, labels.get()));
        }
    }

    /** Replaces each critical page with a warning of the same number, which its receivers get as an update. */
    void ease() {
        List<Page> critical =
                paging().filter(page -> page.severity() == Severity.CRITICAL).toList();
        end(critical::contains);
        critical.forEach(
                page -> add(new Page(page.incident(), page.number(), Severity.WARNING, now, null, page.labels())));
    }

    void open(String incident, int number, Severity severity, Map<String, String> labels) {
        Set<Page> superseded = pages.stream()
                .filter(page -> page.number() == 0 || isUnsent(page))
                .collect(Collectors.toSet());
        end(superseded::contains);
        Set<Page> oldest = paging().sorted(Comparator.comparing(Page::startsAt).reversed())
                .skip(MAX_FIRING - 1)
                .collect(Collectors.toSet());
        end(oldest::contains);
        add(new Page(incident, number, severity, now, null, labels));
    }

    /** A recent page covers further work in the same role, as it does any growth. */
    private Object newsOf(Concern concern) {
        return coversGrowth() ? concern.role() : List.of(concern.role(), concern.workIds());
    }

    private Stream<Page> paging() {
        return pages.stream().filter(page -> page.firing() && page.number() > 0);
    }

    /** A warning that has taken a critical page's number continues what was sent. */
    private boolean isUnsent(Page page) {
        return now.isBefore(page.startsAt().plus(UNSENT_FOR))
                && pages.stream().filter(other -> hasSameNumber(page, other)).count() == 1;
    }

    /** Adds a page in place of an ended one that Alertmanager would take for the same alert. */
    private void add(Page page) {
        pages.removeIf(other -> hasSameNumber(page, other) && other.severity() == page.severity());
        pages.add(page);
    }

    private void end(Predicate<Page> which) {
        pages.replaceAll(page -> page.firing() && which.test(page) ? ended(page, now) : page);
    }

    private static boolean hasSameNumber(Page one, Page other) {
        return one.incident().equals(other.incident()) && one.number() == other.number();
    }

    private static Page ended(Page page, Instant now) {
        return new Page(page.incident(), page.number(), page.severity(), page.startsAt(), now, page.labels());
    }
}
