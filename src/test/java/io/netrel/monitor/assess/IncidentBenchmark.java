package io.netrel.monitor.assess;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.event.TopologyParts;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.incident.IncidentTracker;
import io.netrel.monitor.maintenance.WorkView;
import io.netrel.monitor.publish.AlertStateMachine;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.testing.benchmark.Timing;
import io.netrel.testing.benchmark.Workloads;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times what incidents add to an event that changes the alerts of 1,000 targets. The argument is a topology file. A hub
 * with two uplinks is added to it, and every target starts at the hub.
 */
public final class IncidentBenchmark {
    private static final String NETWORK = "bench";
    private static final int TARGETS = 1_000;
    private static final int WARM_UPS = 10;
    private static final int CYCLES = 30;

    private final LocalDaemon meters = new LocalDaemon();
    private final CountingOutbox outbox = new CountingOutbox();
    private final MonitorContext context =
            new MonitorContext(MonitorSettings.DEFAULT, outbox, meters, Runnable::run, Clock.systemUTC());
    private final NetworkState state = new NetworkState(NETWORK, context);
    private final AlertStateMachine alerts = new AlertStateMachine(NETWORK, context);
    private final IncidentTracker incidents = new IncidentTracker(NETWORK, context);
    private final DefinitionEvaluator evaluator;
    private Duration skipped = Duration.ZERO;
    private long offset;

    /**
     * The times of one event, in ms.
     *
     * @param alerts for the figures and the alerts, without the incidents
     * @param added the diagnosis in the first assessment, and the longest round of grouping, storing and publishing
     * @param untilRecord until the incident's record is written
     */
    private record Times(double alerts, double added, double untilRecord) {}

    /** Takes the finished bytes, as Kafka's producer would, and counts the incidents. */
    private static final class CountingOutbox implements Outbox {
        int incidents;

        @Override
        public void store(String key, byte[] value) {}

        @Override
        public void result(String key, byte[] value) {}

        @Override
        public void alert(String key, byte[] value) {}

        @Override
        public void incident(String key, byte[] value) {
            incidents++;
        }

        @Override
        public void deadLetter(byte[] value) {}
    }

    private IncidentBenchmark(Topology topology) {
        TopologyParts.split(topology, false, Instant.now()).forEach(part -> apply(part.event()));
        evaluator = new DefinitionEvaluator(state.revision(), MonitorSettings.DEFAULT, null);
    }

    public static void main(String[] args) {
        Topology plain = Workloads.shuffled(Path.of(args[0]));
        Timing.header(
                "Other links down",
                "Event",
                "Figures and alerts, ms",
                "Added: median, ms",
                "Added: most, ms",
                "Until the record, ms");
        for (int others : List.of(0, 5)) {
            IncidentBenchmark benchmark = new IncidentBenchmark(withHub(plain));
            meshedLinks(plain).limit(others).forEach(link -> benchmark.report(link.id(), true));
            Map<String, List<Times>> times = new LinkedHashMap<>();
            for (int cycle = -WARM_UPS; cycle < CYCLES; cycle++) {
                Map<String, Times> ofCycle = benchmark.cycle();
                if (cycle >= 0) {
                    ofCycle.forEach((event, taken) -> times.computeIfAbsent(event, unused -> new ArrayList<>())
                            .add(taken));
                }
            }
            times.forEach((event, all) -> Timing.row(
                    others,
                    event,
                    Timing.quantile(all.stream().map(Times::alerts).toList(), 0.5),
                    Timing.quantile(all.stream().map(Times::added).toList(), 0.5),
                    Timing.quantile(all.stream().map(Times::added).toList(), 1),
                    Timing.quantile(all.stream().map(Times::untilRecord).toList(), 0.5)));
        }
    }

    private Map<String, Times> cycle() {
        Map<String, Times> times = new LinkedHashMap<>();
        times.put("A cut opens a warning", report("uplink-0", true));
        checkWorst(Incident.Severity.WARNING);
        times.put("A second cut makes it critical", report("uplink-1", true));
        checkWorst(Incident.Severity.CRITICAL);
        apply(new Event.State(NETWORK, ElementRef.link("uplink-1"), false));
        report("uplink-0", false);
        for (int pause = 0; pause < 2; pause++) {
            skipped = skipped.plusMinutes(10);
            assessAll();
        }
        return times;
    }

    private void checkWorst(Incident.Severity severity) {
        assertThat(incidents.open().worstFirst())
                .anyMatch(incident ->
                        incident.severity() == severity && incident.services().size() == TARGETS);
    }

    private Times report(String link, boolean down) {
        skipped = skipped.plusSeconds(10);
        apply(new Event.State(NETWORK, ElementRef.link(link), down));
        return assessAll();
    }

    /** Assesses the revision until nothing is left to refine, as the daemon's worker and stream thread do in turn. */
    private Times assessAll() {
        outbox.incidents = 0;
        NetworkRevision revision = state.revision();
        long start = System.nanoTime();
        double firstAlerts = -1;
        double firstDiagnosis = 0;
        double longestRound = 0;
        double untilRecord = -1;
        Assessment assessment;
        do {
            assessment = evaluator.assess(revision);
            Instant now = Instant.now().plus(skipped);
            alerts.advance(assessment, null, now);
            if (firstAlerts < 0) {
                firstDiagnosis = evaluator.diagnoser.lastNanos / 1e6;
                firstAlerts = millisSince(start) - firstDiagnosis;
            }
            long roundStart = System.nanoTime();
            incidents.advance(assessment, alerts.firing(), WorkView.NONE, now);
            longestRound = Math.max(longestRound, millisSince(roundStart));
            untilRecord = untilRecord < 0 && outbox.incidents > 0 ? millisSince(start) : untilRecord;
        } while (assessment.canBeRefined());
        return new Times(firstAlerts, firstDiagnosis + longestRound, untilRecord);
    }

    private void apply(Event event) {
        Instant now = Instant.now();
        state.apply(event, Rank.of(new Stamp(now, new Origin("events", 0, offset++), 0), now), () -> true);
    }

    private static double millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e6;
    }

    /** Returns links whose ends both have at least three links, so that a cut is unlikely to take a service out. */
    private static Stream<Link> meshedLinks(Topology topology) {
        Map<String, Integer> degrees = new HashMap<>();
        topology.links()
                .forEach(link -> Stream.of(link.from(), link.to()).forEach(end -> degrees.merge(end, 1, Integer::sum)));
        return topology.links().stream().filter(link -> degrees.get(link.from()) > 2 && degrees.get(link.to()) > 2);
    }

    private static Topology withHub(Topology plain) {
        List<Link> links = new ArrayList<>(plain.links());
        Link homes = meshedLinks(plain).reduce((earlier, later) -> later).orElseThrow();
        links.add(Link.of("uplink-0", "hub", homes.from(), homes.failureModel()));
        links.add(Link.of("uplink-1", "hub", homes.to(), homes.failureModel()));
        List<Node> sites = plain.nodes();
        return Topology.of(NETWORK, links)
                .withTargets(IntStream.range(0, TARGETS)
                        .mapToObj(number -> Target.connecting(
                                "service-" + number,
                                List.of("hub", sites.get(number % sites.size()).id())))
                        .toList());
    }
}
