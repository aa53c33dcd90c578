package io.netrel.monitor.port;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.event.Port;
import io.netrel.event.Stamp;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Topology;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import io.netrel.monitor.store.Streak;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** Makes topologies and stored port reports from short texts. */
final class PortReports {
    private PortReports() {}

    /** Gives node a one link on each interface, with that id. {@code eth1=ge-0/0/0} gives a native name as well. */
    static Topology topology(String interfaces) {
        ObjectNode json = (ObjectNode) Json.parse("""
                {"network": "n", "defaults": {"probability": 0.9}, "nodes": [
                  {"id": "a", "aliases": ["192.0.2.1", "twin"]},
                  {"id": "b", "aliases": ["192.0.2.2", "twin", "other-twin"]},
                  {"id": "spine-1", "aliases": ["other-twin"]}]}
                """.getBytes(StandardCharsets.UTF_8));
        for (String stated : interfaces.split(" ", -1)) {
            String[] names = stated.split("=", 2);
            json.withArrayProperty("links")
                    .addObject()
                    .put("id", names[0])
                    .put("from", "a")
                    .put("to", "b")
                    .put("from_interface", names[0]);
            if (names.length > 1) {
                json.withObject("/nodes/0/native_interfaces").put(names[0], names[1]);
            }
        }
        return TopologyJson.read(json);
    }

    /** Reads {@code down DEVICE,DEVICE>NAME,NAME}, where the device is a if none is given. */
    static Entry entry(String report, int second) {
        String[] words = report.split(" ", 2);
        String[] port = (words[1].contains(">") ? words[1] : "a>" + words[1]).split(">", 2);
        Event event = new Event.PortState(
                "n", new Port(List.of(port[0].split(",")), List.of(port[1].split(","))), words[0].equals("down"));
        Instant time = Instant.ofEpochSecond(second);
        StateKey key = StateKey.of(event);
        return new Entry(
                key,
                key.encode("n"),
                event,
                Rank.of(new Stamp(time, new Origin("feed", 0, second), 0), time),
                new Streak(time, null),
                List.of(),
                null,
                null);
    }

    /** Keeps the entry if it is the latest of its key, as the store does, and returns whether it is. */
    static boolean store(Entry entry, Map<StateKey, Entry> stored) {
        return stored.merge(entry.key(), entry, (old, next) -> next.rank().isAfter(old.rank()) ? next : old)
                .equals(entry);
    }
}
