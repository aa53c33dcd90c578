package io.netrel.monitor;

import io.netrel.history.EventFileReader;
import io.netrel.history.History;
import io.netrel.history.TimeView;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.io.StringReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Builds events, and lists what a history replays, with times in seconds from {@link LocalDaemon#START}. */
public final class Replays {
    /** Links x and y from a to b, with ports, and z from b to c. Node a is also called r1. */
    public static final Topology TOPOLOGY = TopologyJson.read(Json.parse("""
            {"network": "n", "nodes": [{"id": "a", "aliases": ["r1"]}],
             "links": [{"id": "x", "from": "a", "to": "b", "from_interface": "e1", "to_interface": "e1", "probability": 0.5},
                       {"id": "y", "from": "a", "to": "b", "from_interface": "e2", "to_interface": "e2", "probability": 0.5},
                       {"id": "z", "from": "b", "to": "c", "probability": 0.5, "circuits": ["CID-1"]}],
             "targets": [{"id": "t", "terminals": ["a", "c"]}]}"""));

    private Replays() {}

    public static Instant at(long second) {
        return LocalDaemon.START.plusSeconds(second);
    }

    /** Returns an event of network n. In the fields, single quotes stand for double ones. */
    public static String event(long second, String type, String fields) {
        return ("{'type':'" + type + "','network':'n','time':'" + at(second) + "'" + (fields.isEmpty() ? "" : ",")
                        + fields + "}")
                .replace('\'', '"');
    }

    public static String link(long second, String link, String verb) {
        return event(second, "link." + verb, "'link':'" + link + "'");
    }

    public static String port(long second, String device, String name, String verb) {
        return event(second, "port." + verb, "'device':'" + device + "','interface':'" + name + "'");
    }

    /** Returns the event of {@link #TOPOLOGY}, with another id for link x. */
    public static String topology(long second, String idOfX) {
        return TopologyJson.write(TOPOLOGY)
                .put("type", "topology")
                .put("time", at(second).toString())
                .toString()
                .replace("\"x\"", "\"" + idOfX + "\"");
    }

    /** Reads a file that has no fault. */
    public static History file(String... events) {
        return EventFileReader.load()
                .read(TOPOLOGY, "f", new StringReader(String.join("\n", events)), at(1_000_000), fault -> {
                    throw new AssertionError(fault);
                });
    }

    public static History historyOf(LocalDaemon daemon) {
        return TimeView.of(daemon.network("n").orElseThrow()).history().orElseThrow();
    }

    /** Returns the keys of the live state, without those of the history. */
    static Set<String> liveKeys(LocalDaemon daemon) {
        return daemon.storedKeys().stream()
                .filter(key -> !Json.parse(key).path(1).asText().equals("history"))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns lines such as {@code 0 [x, y] {x=-5}} for a definition with what is down, and {@code 7 x up}. */
    public static List<String> of(History history, long from, long to) {
        List<String> lines = new ArrayList<>();
        history.replay(at(from), at(to), new History.Listener() {
            @Override
            public void define(Instant time, Topology defined, Map<ElementRef, Instant> down) {
                Map<String, Long> since = new TreeMap<>();
                down.forEach((element, start) -> since.put(element.label(), secondOf(start)));
                lines.add(secondOf(time) + " "
                        + defined.links().stream().map(Link::id).sorted().toList() + " " + since);
            }

            @Override
            public void transition(Instant time, ElementRef element, boolean down) {
                lines.add(secondOf(time) + " " + element.label() + (down ? " down" : " up"));
            }
        });
        return lines;
    }

    public static List<String> gaps(History history, long from, long to) {
        return history.gaps(at(from), at(to)).stream()
                .map(gap -> secondOf(gap.from()) + " " + secondOf(gap.to()) + " " + gap.reason())
                .toList();
    }

    private static long secondOf(Instant time) {
        return Duration.between(LocalDaemon.START, time).toSeconds();
    }
}
