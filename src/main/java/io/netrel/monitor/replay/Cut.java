package io.netrel.monitor.replay;

import static java.util.Objects.requireNonNull;

import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.model.Topology;
import io.netrel.monitor.history.Edit;
import io.netrel.monitor.history.Past;
import io.netrel.monitor.history.Report;
import io.netrel.monitor.history.Series;
import io.netrel.monitor.history.StoredHistory;
import io.netrel.monitor.history.Subject;
import io.netrel.monitor.state.PastState;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Drops the oldest part of a history, and keeps what stands for it: the definition and the states at its end. */
final class Cut {
    private Cut() {}

    /** Drops what is not after a time. It takes about as long as to skip to that time in a replay. */
    static void apply(StoredHistory history, Instant cut, Past.Reason reason) {
        Past past = history.snapshot();
        Definitions definitions = Definitions.of(past.edits());
        Playback playback = new Playback(past.network(), past.series(), definitions);
        playback.skipTo(cut);
        List<Edit> kept = new ArrayList<>(Notices.of(past.edits()).neededAfter(cut));
        List<Edit> defining = past.edits().stream()
                .filter(edit -> !edit.isOfPlannedWork() && !edit.time().isAfter(cut))
                .toList();
        boolean isCutAlready = defining.stream().allMatch(edit -> edit.time().equals(PastState.LONG_AGO));
        kept.addAll(isCutAlready ? defining : longAgo(definitionAt(cut, definitions)));
        Past.Start start = cut.isBefore(past.start().time()) ? past.start() : new Past.Start(cut, reason);
        history.cut(cut, reportsAt(cut, past, playback.state), kept, start);
    }

    /** Returns the first report of a stored one's outage, if that is another, and the report itself. */
    static List<Report> reportsOf(LatestEventStore.Entry entry) {
        Report report = new Report(entry.rank(), Subject.saysDown(entry.event()));
        Instant since = entry.streak().since();
        return report.down() && since.isBefore(report.time())
                ? List.of(new Report(Rank.of(new Stamp(since, entry.rank().origin(), 0), since), true), report)
                : List.of(report);
    }

    /** Returns the last topology or removal of the network, and the edits since that no later one has undone. */
    private static List<Edit> definitionAt(Instant cut, Definitions definitions) {
        List<Edit> edits = new ArrayList<>(definitions.earliest());
        definitions.later().stream().filter(edit -> !edit.time().isAfter(cut)).forEach(edits::add);
        Deque<Edit> kept = new ArrayDeque<>();
        Set<StateKey> replaced = new HashSet<>();
        Set<StateKey> replacedNodes = new HashSet<>();
        Set<StateKey> inTopology = new HashSet<>();
        for (int i = edits.size() - 1; i >= 0; i--) {
            Edit edit = edits.get(i);
            if (edit instanceof Edit.Whole whole) {
                kept.addFirst(edit);
                Topology topology = whole.topology().unpack();
                topology.elements()
                        .forEach(element -> inTopology.add(StateKey.of(StateKey.Kind.DEFINITION, element.ref())));
                topology.targets()
                        .forEach(target -> inTopology.add(StateKey.of(new Event.TargetRemove("", target.id()))));
                break;
            }
            Event event = ((Edit.Single) edit).event();
            if (event instanceof Event.NetworkRemove) {
                // Without a definition before the removal, the next one would be the earliest and hold for all time.
                kept.addFirst(edit);
                definitions.earliest().stream()
                        .filter(Edit::defines)
                        .findFirst()
                        .ifPresent(kept::addFirst);
                break;
            } else if (event.type().equals("node.remove")) {
                // It takes links with it, and finds its node by the names that the upserts before it gave.
                replacedNodes.clear();
                kept.addFirst(edit);
            } else if ((event.type().equals("node.upsert") ? replacedNodes : replaced).add(StateKey.of(event))) {
                kept.addFirst(edit);
            }
        }
        kept.removeIf(edit -> (edit.is(Event.Remove.class) || edit.is(Event.TargetRemove.class))
                && edit instanceof Edit.Single removal
                && !removal.event().type().equals("node.remove")
                && !inTopology.contains(StateKey.of(removal.event())));
        return List.copyOf(kept);
    }

    /** Dates edits before all events, since the kept reports have the names that hold after them. */
    private static List<Edit> longAgo(List<Edit> edits) {
        List<Edit> dated = new ArrayList<>();
        for (Edit edit : edits) {
            dated.add(edit.withRank(new Rank(new Stamp(PastState.LONG_AGO, new Origin("", 0, dated.size()), 0), 0)));
        }
        return dated;
    }

    private static Map<Subject, List<Report>> reportsAt(Instant cut, Past past, PastState state) {
        Map<Subject, Series> series = new HashMap<>();
        past.series().forEach(each -> series.put(each.subject, each));
        Map<Subject, NavigableMap<Instant, Report>> kept = new HashMap<>();
        for (LatestEventStore.Entry entry : state.standingReports()) {
            Subject subject = requireNonNull(Subject.of(entry.event()));
            Series known = series.get(subject);
            for (Report report : reportsOf(entry)) {
                Report stored = known == null ? null : known.floor(report.time());
                kept.computeIfAbsent(subject, unused -> new TreeMap<>())
                        .put(
                                report.time(),
                                stored != null && stored.time().equals(report.time()) && stored.down() == report.down()
                                        ? stored
                                        : report);
            }
        }
        // Repeats that go on past the cut stay folded into their first.
        for (Series each : past.series()) {
            Report last = each.floor(cut);
            if (last != null && last.isFold()) {
                NavigableMap<Instant, Report> reports = kept.computeIfAbsent(each.subject, unused -> new TreeMap<>());
                reports.tailMap(last.time()).clear();
                reports.put(last.time(), last);
            }
        }
        Map<Subject, List<Report>> lists = new HashMap<>();
        kept.forEach((subject, reports) -> lists.put(subject, List.copyOf(reports.values())));
        return lists;
    }
}
