package io.netrel.monitor;

import static io.netrel.monitor.Replays.at;
import static io.netrel.monitor.Replays.event;
import static io.netrel.monitor.Replays.link;
import static io.netrel.monitor.Replays.port;
import static io.netrel.monitor.Replays.topology;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.history.History;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Compares the daemon's history with a file's, with the live state, and with a model that shares no code with them. */
class HistoryPropertiesTest {
    private static final int ROUNDS = Boolean.getBoolean("netrel.long") ? 100 : 4;
    private static final int SECONDS = 300;
    private static final long DAY = 86_400;

    /** The names that can be reported, each with its link. */
    private static final Map<String, String> NAMES =
            new TreeMap<>(Map.of("x", "x", "a e1", "x", "b e1", "x", "y", "y", "a e2", "y", "z", "z"));

    @Test
    void anyOrderWithRepeatsAndRestartsGivesTheModelsTransitions() {
        for (int seed = 0; seed < ROUNDS; seed++) {
            Random random = new Random(seed);
            List<String> events = new ArrayList<>();
            List<String> expected = new ArrayList<>(List.of("0 [x, y, z] {}"));
            Set<String> downNames = new HashSet<>();
            Set<String> downLinks = Set.of();
            for (int second = 1; second < SECONDS; second++) {
                for (String name : NAMES.keySet()) {
                    if (random.nextInt(4) == 0) {
                        boolean down = random.nextInt(3) == 0;
                        events.add(report(second, name, down));
                        downNames.remove(name);
                        downNames.addAll(down ? Set.of(name) : Set.of());
                    }
                }
                Set<String> next = downNames.stream().map(NAMES::get).collect(Collectors.toSet());
                for (String link : List.of("x", "y", "z")) {
                    if (next.contains(link) != downLinks.contains(link)) {
                        expected.add(second + " " + link + (next.contains(link) ? " down" : " up"));
                    }
                }
                downLinks = next;
            }
            LocalDaemon daemon = deliver(events, random);
            assertThat(Replays.of(Replays.historyOf(daemon), 0, SECONDS))
                    .as("seed %d", seed)
                    .isEqualTo(expected);
            assertThat(Replays.of(Replays.file(events.toArray(String[]::new)), 0, SECONDS))
                    .isEqualTo(expected);
            assertThat(daemon.linksDown("n")).containsExactlyInAnyOrderElementsOf(downLinks);
        }
    }

    @Test
    void editsGiveOneHistoryFromEitherSourceFromAnyStartAndAfterAnyCut() {
        for (int seed = 0; seed < 2 * ROUNDS; seed++) {
            Random random = new Random(seed);
            List<String> events = new ArrayList<>();
            for (int second = 70; second < 130; second++) {
                events.add(random.nextInt(5) == 0 ? edit(second, random) : report(second, random, seed % 2 == 0));
            }
            events.add(topology(130, "x"));
            History file = Replays.file(events.toArray(String[]::new));
            List<String> expected = Replays.of(file, 0, SECONDS);
            LocalDaemon daemon = deliver(events, random);
            assertThat(Replays.of(Replays.historyOf(daemon), 0, SECONDS))
                    .as("seed %d", seed)
                    .isEqualTo(expected);

            LocalDaemon inOrder = started().send(events.toArray(String[]::new));
            assertThat(Replays.of(file, SECONDS, SECONDS + 1).get(0).replaceAll(".*\\{|=\\d+|}", ""))
                    .as("seed %d", seed)
                    .isEqualTo(inOrder.linksDown("n").stream().sorted().collect(Collectors.joining(", ")));

            int from = 70 + random.nextInt(60);
            List<String> late = withoutSince(Replays.of(file, from, SECONDS));
            assertThat(late.subList(1, late.size()))
                    .as("seed %d", seed)
                    .isEqualTo(withoutSince(expected).stream()
                            .filter(line -> Integer.parseInt(line.split(" ", 2)[0]) > from)
                            .toList());

            inOrder.advanceClock(Duration.between(inOrder.now, at(from + DAY)));
            inOrder.restart();
            assertThat(Replays.gaps(Replays.historyOf(inOrder), 0, from))
                    .last()
                    .asString()
                    .contains("retention");
            assertThat(withoutSince(Replays.of(Replays.historyOf(inOrder), from, SECONDS)))
                    .as("seed %d", seed)
                    .isEqualTo(late);
        }
    }

    private static List<String> withoutSince(List<String> lines) {
        return lines.stream().map(line -> line.replaceAll("=\\d+", "")).toList();
    }

    private static String report(int second, String name, boolean down) {
        String[] words = name.split(" ", 2);
        String verb = down ? "down" : "up";
        return words.length == 1 ? link(second, name, verb) : port(second, words[0], words[1], verb);
    }

    private static String report(int second, Random random, boolean withPorts) {
        List<String> names = List.of("x", "w", "y", "z", "v", "a e1", "r1 e2");
        return report(second, names.get(random.nextInt(names.size() - (withPorts ? 0 : 2))), random.nextBoolean());
    }

    private static String edit(int second, Random random) {
        return switch (random.nextInt(13)) {
            case 0, 1, 2 -> topology(second, "w");
            case 3, 4 -> topology(second, "x");
            case 5, 6 -> event(second, "link.upsert", "'link':'v','from':'a','to':'c','probability':0.5");
            case 7 -> event(second, "target.remove", "'target':'t'");
            case 8 -> link(second, "z", "remove");
            case 9 -> event(second, "node.remove", "'node':'c'");
            case 10 -> event(second, "network.remove", "");
            default -> event(second, "link.upsert", "'link':'z','from':'b','to':'c','probability':0.25");
        };
    }

    /** Returns a daemon that keeps one day, and whose first event is dated two hours back. */
    private static LocalDaemon started() {
        MonitorSettings usual = MonitorSettings.DEFAULT;
        LocalDaemon daemon = new LocalDaemon(new MonitorSettings(
                usual.budget(),
                usual.dropFactor(),
                usual.pendingFor(),
                usual.keepFiringFor(),
                "",
                usual.lookAhead(),
                Duration.ofSeconds(DAY)));
        daemon.advanceClock(Duration.ofSeconds(SECONDS));
        return daemon.send(topology(-7_200, "x"));
    }

    /** Shuffles the events, repeats some, and sends them to a daemon that restarts now and then. */
    private static LocalDaemon deliver(List<String> events, Random random) {
        events.addAll(events.stream().filter(event -> random.nextInt(5) == 0).toList());
        Collections.shuffle(events, random);
        LocalDaemon daemon = started();
        for (int from = 0, to; from < events.size(); from = to) {
            to = Math.min(events.size(), from + 1 + random.nextInt(events.size() / 2));
            daemon.send(events.subList(from, to).toArray(String[]::new)).restart();
        }
        return daemon;
    }
}
