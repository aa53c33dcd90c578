package io.netrel.monitor.state;

import static java.util.Objects.requireNonNull;

import io.netrel.event.Event;
import io.netrel.json.ElementDraft;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Forgets old edits without changing the network. It deletes them, builds the network again, and stores outright
 * whatever would now come out differently: a link that went with a node, or a report under a former name.
 */
record EditPruner(LatestEventStore store, DefinitionEditor editor, InstantSource clock) {
    /** Restoring a node can displace its removal, and so bring back links that a further round must remove. */
    private static final int MAX_ROUNDS = 4;

    /** Deletes edits of the log or removals. {@code before} must be up to date, and so is the result. */
    Observations forget(Collection<Entry> edits, Observations before) {
        Rank lastEdit = before.definition.lineage.lastEdit();
        editor.log.delete(edits);
        NetworkDefinition definition = editor.build();
        for (int round = 0; lastEdit != null && round < MAX_ROUNDS; round++) {
            lastEdit = lastEdit.next();
            if (!restoreElements(before.definition, definition, lastEdit)) {
                break;
            }
            definition = editor.build();
        }
        Observations after = new Observations(definition, store, clock);
        Rank asOf = definition.lineage.lastEdit();
        Deque<Runnable> writes = new ArrayDeque<>();
        for (StateKey.Kind kind : Observations.REPORT_KINDS) {
            for (Entry stored : store.all(kind)) {
                List<Entry> reports = store.reportsUnder(stored.key());
                List<Entry> misread = reports.stream()
                        .filter(report -> !readsTheSame(report, before, after))
                        .toList();
                if (!misread.isEmpty()) {
                    reports.removeAll(misread);
                    writes.addFirst(() -> store.replaceReports(stored, reports));
                    misread.stream()
                            .filter(before::counts)
                            .forEach(report -> writes.add(() -> keep(report, before, asOf)));
                }
            }
        }
        writes.forEach(Runnable::run);
        return writes.isEmpty() ? after : new Observations(definition, store, clock);
    }

    private boolean restoreElements(NetworkDefinition before, NetworkDefinition after, Rank rank) {
        String network = before.baseline.network();
        List<Event> edits = new ArrayList<>();
        for (Element element : after.baseline.elements()) {
            if (before.element(element.ref()) == null) {
                edits.add(new Event.Remove(network, element.ref()));
            }
        }
        for (Element element : before.baseline.elements()) {
            if (!element.equals(after.element(element.ref()))) {
                edits.add(new Event.Upsert(network, ElementDraft.of(element)));
            }
        }
        edits.forEach(edit -> store.put(StateKey.of(edit), edit, rank));
        return !edits.isEmpty();
    }

    private static boolean readsTheSame(Entry report, Observations before, Observations after) {
        ElementRef subject = before.subjectOf(report);
        return Objects.equals(subject, after.subjectOf(report))
                && (subject != null || before.isListed(report) || !after.isListed(report));
    }

    private void keep(Entry report, Observations before, @Nullable Rank asOf) {
        ElementRef subject = before.subjectOf(report);
        if (subject != null) {
            store.putApart(
                    StateKey.Kind.EARLIER_REPORT,
                    report.withEvent(Reports.about(subject, report.event())),
                    requireNonNull(asOf));
        } else if (before.isListed(report)) {
            store.putApart(StateKey.Kind.LOST_REPORT, report, null);
        }
    }
}
