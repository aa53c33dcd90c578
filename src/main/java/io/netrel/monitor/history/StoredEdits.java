package io.netrel.monitor.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Origin;
import io.netrel.event.Stored;
import io.netrel.json.Json;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The past edits of one network, written through to the stored state. Equal topologies are stored once. */
final class StoredEdits {
    static final String EDIT = "edit";
    static final String TOPOLOGY = "topology";

    /** In Base64 this is well under a broker's default limit for a record. */
    private static final int SLICE_BYTES = 256 << 10;

    /** An event is in the heap as JSON and as objects. */
    private static final int HEAP_PER_JSON_BYTE = 4;

    /** Each repeat of a topology would undo an upsert that comes late, so the times of the last few are kept. */
    private static final int MAX_REPEATS = 32;

    private final HistoryRecords records;
    private final NavigableMap<Rank, Edit> edits = new TreeMap<>();
    private final Map<String, PackedTopology> topologies = new HashMap<>();
    private final Map<String, Integer> uses = new HashMap<>();
    private final List<JsonNode> restoredEdits = new ArrayList<>();
    private final Map<String, byte[]> restoredSlices = new HashMap<>();
    private RepeatedEdits repeats = new RepeatedEdits();
    private @Nullable List<Edit> snapshot;

    StoredEdits(HistoryRecords records) {
        this.records = records;
    }

    void restore(StateKey key, JsonNode value) {
        if (key.subject().equals(EDIT)) {
            restoredEdits.add(value);
        } else {
            restoredSlices.put(key.id(), HistoryRecords.bytesOf(value));
        }
    }

    void finishRestore() {
        for (JsonNode value : restoredEdits) {
            Rank rank = new Rank(
                    Stored.stamp(value, Origin.read(value)), value.path("sent").asLong());
            Edit edit = value.has(TOPOLOGY)
                    ? new Edit.Whole(rank, join(value))
                    : new Edit.Single(rank, Stored.event(value));
            edits.put(rank, edit);
            records.weigh(weightOf(write(edit)));
        }
        restoredEdits.clear();
        restoredSlices.clear();
        findRepeatsAgain();
    }

    /** Call this after edits have been removed. One that is found to be a needless repeat stays until its cut. */
    void findRepeatsAgain() {
        repeats = new RepeatedEdits();
        edits.values().forEach(repeats::add);
    }

    boolean hasDefinition() {
        return edits.values().stream().anyMatch(Edit::defines);
    }

    /** Returns the edits by rank, for any thread. */
    List<Edit> snapshot() {
        if (snapshot == null) {
            snapshot = List.copyOf(edits.values());
        }
        return snapshot;
    }

    /** Adds an edit, unless it is known, and drops the older ones of many equal topologies or upserts. */
    void add(Edit edit) {
        if (!edits.containsKey(edit.rank())) {
            put(edit);
            repeats.add(edit).ifPresent(this::remove);
        }
    }

    /** Adds an edit, unless it is known, or is among the older ones of many equal topologies. */
    void put(Edit edit) {
        if (edits.containsKey(edit.rank())) {
            return;
        }
        List<Edit> before =
                equalTopologies(edit, edits.headMap(edit.rank(), false).descendingMap());
        int room = MAX_REPEATS
                - equalTopologies(edit, edits.tailMap(edit.rank(), false)).size();
        if (!before.isEmpty() && room <= 0) {
            return;
        }
        Edit kept = edit instanceof Edit.Whole whole ? new Edit.Whole(edit.rank(), use(whole.topology())) : edit;
        edits.put(edit.rank(), kept);
        snapshot = null;
        ObjectNode value = write(kept);
        records.put(records.keyOf(EDIT, edit.rank().id()), value);
        records.weigh(weightOf(value));
        if (room > 0 && before.size() > room) {
            remove(before.get(room - 1));
        }
    }

    void remove(Edit edit) {
        if (edits.remove(edit.rank()) == null) {
            return;
        }
        snapshot = null;
        records.put(records.keyOf(EDIT, edit.rank().id()), null);
        records.weigh(-weightOf(write(edit)));
        if (edit instanceof Edit.Whole whole && uses.merge(whole.topology().digest, -1, Integer::sum) == 0) {
            uses.remove(whole.topology().digest);
            topologies.remove(whole.topology().digest);
            writeSlices(whole.topology(), false);
        }
    }

    /** Adds the weight of each edit under its time. */
    void weigh(Map<Instant, Long> weights) {
        for (Edit edit : edits.values()) {
            long content = edit instanceof Edit.Whole whole
                    ? HistoryRecords.weightOf(0, whole.topology().length())
                    : 0;
            weights.merge(edit.time(), content + weightOf(write(edit)), Long::sum);
        }
    }

    private PackedTopology use(PackedTopology topology) {
        if (uses.merge(topology.digest, 1, Integer::sum) == 1) {
            writeSlices(topology, true);
        }
        return topologies.computeIfAbsent(topology.digest, unused -> topology);
    }

    private void writeSlices(PackedTopology topology, boolean isAdded) {
        for (int start = 0; start < topology.length(); start += SLICE_BYTES) {
            int end = Math.min(topology.length(), start + SLICE_BYTES);
            records.putBytes(
                    records.keyOf(TOPOLOGY, topology.digest + " " + start),
                    isAdded ? Arrays.copyOfRange(topology.bytes, start, end) : null);
        }
        records.weigh((isAdded ? 1 : -1) * HistoryRecords.weightOf(0, topology.length()));
    }

    private PackedTopology join(JsonNode edit) {
        String digest = edit.path(TOPOLOGY).asText();
        uses.merge(digest, 1, Integer::sum);
        return topologies.computeIfAbsent(digest, unused -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            while (restoredSlices.containsKey(digest + " " + bytes.size())) {
                bytes.writeBytes(restoredSlices.remove(digest + " " + bytes.size()));
            }
            records.weigh(HistoryRecords.weightOf(0, bytes.size()));
            return new PackedTopology(digest, edit.path("size").asInt(), bytes.toByteArray());
        });
    }

    private static ObjectNode write(Edit edit) {
        Rank rank = edit.rank();
        Instant time = rank.time();
        ObjectNode value = rank.origin().writeTo(Stored.record()).put("sent", rank.sentMillis());
        if (edit instanceof Edit.Whole whole) {
            return value.put("second", time.getEpochSecond())
                    .put("nano", time.getNano())
                    .put("index", rank.stamp().index())
                    .put(TOPOLOGY, whole.topology().digest)
                    .put("size", whole.topology().size);
        }
        return Stored.write(((Edit.Single) edit).event(), time, rank.stamp().index(), value);
    }

    private static long weightOf(ObjectNode value) {
        return HistoryRecords.weightOf(0, 0) + (long) HEAP_PER_JSON_BYTE * Json.bytes(value).length;
    }

    /** Returns the first of some neighbours while they are the same topology as an edit, and at most one too many. */
    private static List<Edit> equalTopologies(Edit edit, Map<Rank, Edit> neighbours) {
        List<Edit> equal = new ArrayList<>();
        for (Edit other : neighbours.values()) {
            if (equal.size() > MAX_REPEATS
                    || !(edit instanceof Edit.Whole one
                            && other instanceof Edit.Whole next
                            && one.topology().digest.equals(next.topology().digest))) {
                break;
            }
            equal.add(other);
        }
        return equal;
    }
}
