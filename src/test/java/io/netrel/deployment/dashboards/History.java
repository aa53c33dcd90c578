package io.netrel.deployment.dashboards;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Topology;
import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.NetworkView;
import io.netrel.testing.programs.ExternalPrograms;
import io.netrel.testing.programs.Webhook;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Takes two replicas through a series of states while Prometheus scrapes them. Tests then look at the time of any
 * state, in any order, and share the seconds that Prometheus takes to start.
 */
final class History implements AutoCloseable {
    static final String CORE = "core";
    static final String AWKWARD = "west & \"R+D\" o'clock/a\\b (1.5*) [x]|{y},z 100% #é?=$";
    static final String AWKWARD_TARGET = "to \"B&B\"/o'clock \\d+ (a|b) 5% #?=";

    static final String ACKNOWLEDGER = "night \"shift\" <b>";

    /** Never in trouble, and the only one with planned work. */
    static final String EDGE = "edge";

    /** The second replica's only network, never in trouble. As a regular expression, it would match {@link #CORE}. */
    static final String DOTTED = "c.re";

    /** The states, in their order in time. Nothing is down before {@link #CUT}. */
    enum Moment {
        NEVER_SCRAPED,
        CALM,
        STALE,
        REFUSED,
        UNCONFIRMED,
        NOT_READY,
        /** Two unrelated links are down in each of {@link #CORE} and {@link #AWKWARD}. */
        CUT,
        /** The first scrape after a third cut in {@link #CORE}, which takes two more services out. */
        ESCALATED,
        /** The first outage is acknowledged, and a new network, with a line break in its name, has an outage too. */
        ACKNOWLEDGED,
        /** The second replica also exports {@link #CORE}, as it was at {@link #CUT}. */
        TWO_OWNERS,
        SECOND_DEAD,
        /** Service discovery has dropped the dead replica, as Kubernetes does, so that it has no {@code up} series. */
        SECOND_UNLISTED,
        ALL_DEAD
    }

    private static final String BOTH_UP = "sum(up) == 2";

    final Instant started = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    final Replica first;
    final Replica second;
    final Prometheus prometheus;

    private final Webhook alertmanager;
    private final Map<Moment, Instant> times = new EnumMap<>(Moment.class);
    private final Map<Moment, List<Incident>> incidents = new EnumMap<>(Moment.class);

    History(Path folder) throws IOException {
        Path program = ExternalPrograms.require("prometheus");
        times.put(Moment.NEVER_SCRAPED, Instant.now().minusSeconds(3600));
        alertmanager = new Webhook();
        first = new Replica(alertmanager.url());
        second = new Replica(alertmanager.url());
        prometheus = new Prometheus(program, folder, first, second);
    }

    Instant time(Moment moment) {
        return times.get(moment);
    }

    /** Returns the incident that a target was part of, as the daemon had it. */
    Incident incident(Moment moment, String target) {
        return incidents.get(moment).stream()
                .filter(incident -> incident.services().stream()
                        .anyMatch(service -> service.target().equals(target)))
                .findAny()
                .orElseThrow();
    }

    void play() throws IOException {
        // The timeline of planned work is drawn from Prometheus's clock.
        first.daemon.advanceClock(Duration.between(LocalDaemon.START, started));
        first.daemon.load(ring(CORE)).load(ring(EDGE)).load(awkward());
        first.daemon
                .send(work("spur", "de", 48, 50), work("ring", "ab", 24, 28))
                .settle();
        second.daemon.load(ring(DOTTED));
        // A graph of a rate needs two samples before the last whole second.
        prometheus.awaitMoment("min(count_over_time(netrel_ready[3s] offset 1s)) >= 2 and count(netrel_ready) == 2");
        markOnceExplained(Moment.CALM);

        first.viewChange = Replica::stale;
        mark(Moment.STALE, BOTH_UP);
        first.viewChange = Replica::refused;
        mark(Moment.REFUSED, BOTH_UP);
        first.viewChange = Replica::unconfirmed;
        mark(Moment.UNCONFIRMED, BOTH_UP);
        first.viewChange = UnaryOperator.identity();
        second.daemon.notReady = "restoring its state";
        mark(Moment.NOT_READY, BOTH_UP);
        second.daemon.notReady = null;

        first.daemon.up(CORE, "bc");
        List.of("ab", "de").forEach(link -> first.daemon.down(CORE, link));
        List.of("xy1", "yz1").forEach(link -> first.daemon.down(AWKWARD, link));
        awaitIncidents("critical", "warning", "warning", "info");
        markOnceExplained(Moment.CUT);

        NetworkView earlier = first.daemon.network(CORE).orElseThrow();
        first.daemon.down(CORE, "cd");
        awaitIncidents("critical", "critical", "warning", "info");
        mark(Moment.ESCALATED, BOTH_UP);
        String outage = incident(Moment.CUT, "d-e").id();
        first.daemon.send(Json.object()
                .put("type", "incident.acknowledge")
                .put("network", CORE)
                .put("incident", outage)
                .put("by", ACKNOWLEDGER)
                .toString());
        first.daemon.load(ring("two\\nlines")).down("two\nlines", "de");
        awaitIncidents("critical", "critical", "critical", "warning", "info");
        mark(Moment.ACKNOWLEDGED, BOTH_UP);
        second.otherViews = List.of(Replica.stale(earlier));
        mark(Moment.TWO_OWNERS, BOTH_UP);

        second.close();
        mark(Moment.SECOND_DEAD, "sum(up) == 1");
        prometheus.scrape(first);
        mark(Moment.SECOND_UNLISTED, "count(up) == 1 and sum(up) == 1");
        first.close();
        mark(Moment.ALL_DEAD, "sum(up) == 0");
    }

    /** The condition says which replicas answered, because a scrape can time out on a busy machine. */
    private void mark(Moment moment, String condition) {
        times.put(moment, prometheus.awaitMoment(condition));
        incidents.put(moment, openIncidents());
    }

    /** An incident can take more than one tick to follow its alerts, and LocalDaemon ticks only when it is called. */
    private void awaitIncidents(String... severities) {
        eventually(() -> {
            first.daemon.send();
            assertThat(openIncidents())
                    .map(incident -> incident.severity().toString())
                    .containsExactlyInAnyOrder(severities);
        });
    }

    private List<Incident> openIncidents() {
        return first.daemon.networks().stream()
                .flatMap(view -> view.incidents().stream())
                .toList();
    }

    private void markOnceExplained(Moment moment) {
        mark(
                moment,
                BOTH_UP + " and count(netrel_importance_stale == 0) == count(netrel_target_info)"
                        + " and count(netrel_error_budget_miss_chance_ratio) == 3"
                        + " and count(netrel_outages_per_year{target='a-c'}) == 3");
    }

    private String work(String id, String link, int fromHour, int toHour) {
        return "{'type': 'maintenance.upsert', 'network': '%s', 'maintenance': '%s', 'link': '%s', 'start': '%s', 'end': '%s'}"
                .formatted(
                        EDGE,
                        id,
                        link,
                        started.plus(Duration.ofHours(fromHour)),
                        started.plus(Duration.ofHours(toHour)));
    }

    /** A ring a-b-c-d with a spur from d to e. */
    private static Topology ring(String network) {
        return TopologyJson.read(Json.parse("""
                {"network": "%s", "defaults": {"mtbf_hours": 99, "mttr_hours": 1},
                 "nodes": [{"id": "a", "name": "Aden"}, {"id": "b", "name": "Basra"}, {"id": "c", "name": "Cairo"},
                           {"id": "d", "name": "Doha"}, {"id": "e", "name": "Erbil"}],
                 "links": [{"id": "ab", "from": "a", "to": "b"}, {"id": "bc", "from": "b", "to": "c"},
                           {"id": "cd", "from": "c", "to": "d", "mtbf_hours": 98, "mttr_hours": 2},
                           {"id": "da", "from": "d", "to": "a", "mtbf_hours": 97, "mttr_hours": 3},
                           {"id": "de", "from": "d", "to": "e", "mtbf_hours": 999, "mttr_hours": 1}],
                 "targets": [{"id": "a-c", "kind": "two-terminal", "terminals": ["a", "c"], "objective": 0.999},
                             {"id": "b-d", "kind": "two-terminal", "terminals": ["b", "d"]},
                             {"id": "d-e", "kind": "two-terminal", "terminals": ["d", "e"]}]}
                """.formatted(network)));
    }

    /** Three links from x to y, and two from y to z. No target has an objective. */
    private static Topology awkward() {
        return TopologyJson.read(
                Json.parse("""
                {"network": %s, "defaults": {"probability": 0.99},
                 "links": [{"id": "xy1", "from": "x", "to": "y"}, {"id": "xy2", "from": "x", "to": "y"},
                           {"id": "xy3", "from": "x", "to": "y"},
                           {"id": "yz1", "from": "y", "to": "z"}, {"id": "yz2", "from": "y", "to": "z"}],
                 "targets": [{"id": %s, "kind": "two-terminal", "terminals": ["x", "y"]},
                             {"id": "007", "kind": "two-terminal", "terminals": ["y", "z"]}]}
                """.formatted(TextNode.valueOf(AWKWARD), TextNode.valueOf(AWKWARD_TARGET))));
    }

    @Override
    public void close() {
        prometheus.close();
        first.close();
        second.close();
        alertmanager.close();
    }
}
