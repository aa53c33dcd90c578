package io.netrel.monitor.incident;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Topology;
import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import io.netrel.testing.Schemas;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A daemon with two rings that one link joins. Services across a ring have two paths of two links, and those along the
 * three parallel links from Erbil to Zakho have three paths.
 *
 * <pre>
 * Zakho ≡ Erbil — Dohuk        Baghdad — Karbala
 *           |       |             |         |
 *         Kirkuk — Mosul ———————— Kut ——— Basra
 * </pre>
 */
public final class TwoRings {
    public static final String NETWORK = "backbone";

    public final LocalDaemon daemon;

    /** The services are {@code north}, {@code zakho}, and {@code south-1} onwards. */
    public TwoRings(LocalDaemon daemon, int southernServices) {
        this.daemon = daemon;
        daemon.load(topology(southernServices)).settle();
    }

    public TwoRings() {
        this(new LocalDaemon(), 2);
    }

    public static Topology topology(int southernServices) {
        String south = IntStream.rangeClosed(1, southernServices)
                .mapToObj(number -> """
                        , {"id": "south-%d", "terminals": ["bgd", "bsr"], "labels": {"team": "south", "customer": "c%d"}}
                        """.formatted(number, number))
                .collect(Collectors.joining());
        return TopologyJson.read(Json.parse("""
                {"network": "backbone", "defaults": {"probability": 0.999},
                 "nodes": [{"id": "bgd", "name": "Baghdad"}, {"id": "krb", "name": "Karbala"},
                           {"id": "bsr", "name": "Basra"}, {"id": "kut", "name": "Kut"},
                           {"id": "erb", "name": "Erbil"}, {"id": "dhk", "name": "Dohuk"},
                           {"id": "msl", "name": "Mosul"}, {"id": "kik", "name": "Kirkuk"}, {"id": "zak", "name": "Zakho"}],
                 "links": [{"id": "bgd-krb", "from": "bgd", "to": "krb"}, {"id": "krb-bsr", "from": "krb", "to": "bsr"},
                           {"id": "bgd-kut", "from": "bgd", "to": "kut", "risk_groups": ["duct"]},
                           {"id": "kut-bsr", "from": "kut", "to": "bsr"},
                           {"id": "erb-dhk", "from": "erb", "to": "dhk"}, {"id": "dhk-msl", "from": "dhk", "to": "msl"},
                           {"id": "erb-kik", "from": "erb", "to": "kik"},
                           {"id": "kik-msl", "from": "kik", "to": "msl", "risk_groups": ["duct"]},
                           {"id": "msl-kut", "from": "msl", "to": "kut"},
                           {"id": "z1", "from": "erb", "to": "zak"}, {"id": "z2", "from": "erb", "to": "zak"},
                           {"id": "z3", "from": "erb", "to": "zak"}],
                 "risk_groups": [{"id": "duct", "probability": 0.9999}],
                 "targets": [{"id": "north", "terminals": ["erb", "msl"], "labels": {"team": "north"}},
                             {"id": "zakho", "terminals": ["erb", "zak"], "objective": 0.99999}%s]}
                """.formatted(south)));
    }

    /** Cuts links in one batch, ten seconds after the last change. */
    public TwoRings cut(String... links) {
        return report("link.down", links);
    }

    public TwoRings repair(String... links) {
        return report("link.up", links);
    }

    /** Sends events that have all their fields but the network, ten seconds after the last change. */
    public TwoRings send(String... fields) {
        pass(10);
        daemon.send(Stream.of(fields).map(TwoRings::event).toArray(String[]::new))
                .settle();
        return this;
    }

    public TwoRings pass(long seconds) {
        daemon.advanceClock(ofSeconds(seconds));
        daemon.settle();
        return this;
    }

    public List<Incident> open() {
        return daemon.network(NETWORK).orElseThrow().incidents();
    }

    public Incident only() {
        assertThat(open()).hasSize(1);
        return open().get(0);
    }

    /** Returns the pages that fire, each as {@code warning 1}. */
    List<String> pages() {
        return open().stream()
                .flatMap(incident -> incident.pages().stream())
                .filter(Incident.Page::firing)
                .map(page -> page.severity() + " " + page.number())
                .toList();
    }

    /** Returns the records since the last call, each as {@code firing warning}, and checks them against the schema. */
    List<String> records() {
        daemon.incidents.forEach(record -> Schemas.assertValid("incident", record));
        List<String> records = daemon.incidents.stream()
                .map(record -> record.path("status").asText() + " "
                        + record.path("severity").asText())
                .toList();
        daemon.incidents.clear();
        return records;
    }

    static String event(String fields) {
        return "{'network': 'backbone', " + fields + "}";
    }

    private TwoRings report(String type, String... links) {
        return send(Stream.of(links)
                .map(link -> "'type': '" + type + "', 'link': '" + link + "'")
                .toArray(String[]::new));
    }
}
