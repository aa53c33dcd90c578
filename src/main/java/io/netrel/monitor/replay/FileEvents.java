package io.netrel.monitor.replay;

import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.event.TopologyParts;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Topology;
import io.netrel.monitor.history.Edit;
import io.netrel.monitor.history.PackedTopology;
import io.netrel.monitor.history.Past;
import io.netrel.monitor.history.Report;
import io.netrel.monitor.history.Subject;
import io.netrel.monitor.history.Track;
import io.netrel.monitor.state.PastState;
import io.netrel.monitor.store.Rank;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Collects the events of one network from a file. Their order in it decides nothing. */
final class FileEvents {
    private static final int MAX_REPORTS = 10_000_000;
    private static final int MAX_NAMES = 200_000;
    private static final int MAX_EDITS = 100_000;
    private static final int MAX_EDIT_CHARS = 100_000_000;

    /** Within one instant, edits come before reports. */
    private static final Origin OF_REPORTS = new Origin("", 1, 0);

    final String network;

    private final Map<Subject, Track> tracks = new HashMap<>();
    private final NavigableMap<Place, Edit> edits = new TreeMap<>(
            Comparator.comparing(Place::time).thenComparingInt(Place::phase).thenComparing(Place::content));
    private final Map<List<Object>, Parts> topologies = new LinkedHashMap<>();
    private long reportCount;
    private long editChars;
    private Instant first = Instant.MAX;
    private Instant last = Instant.MIN;

    /** Orders the edits of an instant by what they say: removals of the network, topologies, removals, and upserts. */
    private record Place(Instant time, int phase, String content) {}

    private record Parts(long line, Map<Integer, Event.TopologyPart> byNumber) {}

    FileEvents(String network) {
        this.network = network;
    }

    /** Adds one event, or the parts of a topology. */
    void add(List<Dated> events, long line) {
        for (Dated dated : events) {
            Event event = dated.event();
            Rank rank = Rank.of(new Stamp(dated.time(), OF_REPORTS, 0), dated.time());
            Subject subject = Subject.of(event);
            if (subject != null) {
                reportCount++;
                tracks.computeIfAbsent(subject, Track::new).addUnranked(new Report(rank, Subject.saysDown(event)));
                cover(dated.time());
            } else if (event instanceof Event.TopologyPart part) {
                add(part, rank, line);
            } else if (event instanceof Event.Chance) {
                cover(dated.time());
            } else if (!(event instanceof Event.Acknowledge)) {
                int phase =
                        event instanceof Event.NetworkRemove ? 0 : event.type().endsWith(".remove") ? 2 : 3;
                add(new Edit.Single(rank, event), phase, EventJson.write(event).toString());
            }
        }
    }

    void checkLimits(String file) {
        try {
            Limits.checkCount("reports of states", reportCount, MAX_REPORTS);
            Limits.checkCount("reported elements and ports", tracks.size(), MAX_NAMES);
            Limits.checkCount("edits and notices", (long) edits.size() + topologies.size(), MAX_EDITS);
            Limits.checkCount("characters of edits and notices", editChars, MAX_EDIT_CHARS);
        } catch (BadInputException fault) {
            throw new BadInputException(file + " is too large, so split it by period: " + fault.getMessage(), fault);
        }
    }

    /** Gives the line and the fault of each topology that lacks parts. */
    void forEachIncomplete(BiConsumer<Long, String> faults) {
        topologies.values().stream()
                .filter(parts -> !parts.byNumber().isEmpty())
                .forEach(parts -> faults.accept(parts.line(), "the other parts of this topology are missing"));
    }

    boolean isAfter(Instant time) {
        return last.isAfter(time);
    }

    Past past(Topology earliest) {
        List<Edit> ranked = new ArrayList<>();
        ranked.add(new Edit.Whole(rankOf(PastState.LONG_AGO, 0), PackedTopology.of(earliest)));
        for (Edit edit : edits.values()) {
            ranked.add(edit.withRank(rankOf(edit.time(), ranked.size())));
        }
        return new Past(
                earliest.network(),
                tracks.values().stream().map(track -> track.series).toList(),
                ranked,
                new Past.Start(first, Past.Reason.FIRST_EVENT),
                List.of());
    }

    private void add(Event.TopologyPart part, Rank rank, long line) {
        List<Object> key = List.of(part.id(), part.parts(), rank.time());
        Parts known = topologies.get(key);
        if (known != null && known.byNumber().isEmpty()) {
            // It repeats a part of a complete topology.
            return;
        }
        Map<Integer, Event.TopologyPart> parts = topologies
                .computeIfAbsent(key, unused -> new Parts(line, new HashMap<>()))
                .byNumber();
        editChars += parts.putIfAbsent(part.part(), part) == null ? part.data().length() : 0;
        if (parts.size() == part.parts()) {
            List<Event.TopologyPart> all = List.copyOf(parts.values());
            parts.clear();
            all.forEach(each -> editChars -= each.data().length());
            PackedTopology packed = PackedTopology.of(TopologyParts.join(all));
            editChars += packed.length();
            add(new Edit.Whole(rank, packed), 1, packed.digest);
        }
    }

    private void add(Edit edit, int phase, String content) {
        if (edits.putIfAbsent(new Place(edit.time(), phase, content), edit) == null) {
            editChars += content.length();
        }
        // A notice may be dated weeks before anything was recorded.
        if (!edit.isOfPlannedWork()) {
            cover(edit.time());
        }
    }

    private void cover(Instant time) {
        first = time.isBefore(first) ? time : first;
        last = time.isAfter(last) ? time : last;
    }

    private static Rank rankOf(Instant time, int number) {
        return Rank.of(new Stamp(time, new Origin("", 0, number), 0), time);
    }
}
