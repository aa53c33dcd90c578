package io.netrel.cli.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Netrel;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import io.netrel.testing.benchmark.Timing;
import io.netrel.testing.benchmark.Workloads;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Times {@code netrel report} on a year of shuffled events for 200 targets, in a JVM of its own with a heap of 512 MB,
 * and checks every target's totals. The arguments are a network of two-way links, and optionally the number of
 * transitions in place of 1,000,000.
 */
public final class ReportBenchmark {
    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");
    private static final int YEAR = 365 * 86_400;
    private static final int PAIRS = 199;
    private static final int LONGEST_REPAIR_SECONDS = 3_600;

    private record Transition(int second, int link, boolean down) {}

    private ReportBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Topology topology = Workloads.withPairsAndAll(Workloads.shuffled(Path.of(args[0])), PAIRS);
        List<Transition> transitions =
                transitions(topology.links().size(), args.length > 1 ? Integer.parseInt(args[1]) : 1_000_000);
        Path network = Files.createTempFile("network", ".json");
        Path events = Files.createTempFile("events", ".jsonl");
        try {
            Files.write(network, Json.bytes(TopologyJson.write(topology)));
            write(topology, transitions, events);
            long started = System.nanoTime();
            JsonNode results = report(network, events).path("results");
            double seconds = (System.nanoTime() - started) / 1e9;
            long outages = check(topology, transitions, results);
            Timing.header("Network", "Links", "Targets", "Transitions", "Outages", "Report, s");
            Timing.row(
                    topology.network(), topology.links().size(), results.size(), transitions.size(), outages, seconds);
        } finally {
            Files.delete(network);
            Files.delete(events);
        }
    }

    /** Each link fails once in each of its equal parts of the year, at a random time. */
    private static List<Transition> transitions(int links, int count) {
        Random random = new Random(3);
        List<Transition> transitions = new ArrayList<>();
        int part = YEAR / (count / 2 / links + 1);
        int longest = Math.min(LONGEST_REPAIR_SECONDS, part / 2);
        for (int outage = 0; outage < count / 2; outage++) {
            int start = outage / links * part + random.nextInt(part - longest);
            transitions.add(new Transition(start, outage % links, true));
            transitions.add(new Transition(start + 1 + random.nextInt(longest), outage % links, false));
        }
        Collections.shuffle(transitions, random);
        return transitions;
    }

    private static void write(Topology topology, List<Transition> transitions, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (Transition transition : transitions) {
                out.write(Json.object()
                                .put("type", transition.down() ? "link.down" : "link.up")
                                .put("network", topology.network())
                                .put(
                                        "link",
                                        topology.links().get(transition.link()).id())
                                .put(
                                        "time",
                                        START.plusSeconds(transition.second()).toString())
                        + "\n");
            }
        }
    }

    private static JsonNode report(Path network, Path events) throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Netrel.class.getName(),
                        "report",
                        network.toString(),
                        "--events=" + events,
                        "--from=" + START,
                        "--to=" + START.plusSeconds(YEAR),
                        "--format=json")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byte[] answer = child.getInputStream().readAllBytes();
        if (child.waitFor() != 0) {
            throw new AssertionError("netrel report exited with " + child.exitValue());
        }
        return Json.parse(answer);
    }

    /** Finds the components from scratch at each moment, compares the totals, and returns the number of outages. */
    private static long check(Topology topology, List<Transition> transitions, JsonNode results) {
        List<String> nodes = topology.nodes().stream().map(Node::id).toList();
        int[] from = topology.links().stream()
                .map(Link::from)
                .mapToInt(nodes::indexOf)
                .toArray();
        int[] to =
                topology.links().stream().map(Link::to).mapToInt(nodes::indexOf).toArray();
        int[][] terminals = topology.targets().stream()
                .map(target -> topology.terminalsOf(target).stream()
                        .mapToInt(nodes::indexOf)
                        .toArray())
                .toArray(int[][]::new);
        boolean[] down = new boolean[from.length];
        boolean[] wasOut = new boolean[terminals.length];
        long[] outages = new long[terminals.length];
        long[] downtime = new long[terminals.length];
        int[] parent = new int[nodes.size()];
        transitions.sort(Comparator.comparingInt(Transition::second));
        for (int i = 0; i < transitions.size(); i++) {
            down[transitions.get(i).link()] = transitions.get(i).down();
            int seconds = (i + 1 < transitions.size() ? transitions.get(i + 1).second() : YEAR)
                    - transitions.get(i).second();
            if (seconds == 0) {
                continue;
            }
            Arrays.setAll(parent, node -> node);
            for (int link = 0; link < down.length; link++) {
                if (!down[link]) {
                    parent[root(parent, from[link])] = root(parent, to[link]);
                }
            }
            for (int target = 0; target < terminals.length; target++) {
                boolean isOut = isParted(parent, terminals[target]);
                outages[target] += isOut && !wasOut[target] ? 1 : 0;
                downtime[target] += isOut ? seconds : 0;
                wasOut[target] = isOut;
            }
        }
        IntStream.range(0, terminals.length).forEach(target -> {
            JsonNode result = results.get(target);
            if (result.path("outages").asLong() != outages[target]
                    || result.path("downtime_seconds").asLong() != downtime[target]) {
                throw new AssertionError(
                        "expected " + outages[target] + " outages of " + downtime[target] + " s, but got " + result);
            }
        });
        return Arrays.stream(outages).sum();
    }

    private static boolean isParted(int[] parent, int[] terminals) {
        for (int terminal : terminals) {
            if (root(parent, terminal) != root(parent, terminals[0])) {
                return true;
            }
        }
        return false;
    }

    private static int root(int[] parent, int start) {
        int node = start;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }
}
