package io.netrel.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Decoded;
import io.netrel.event.Envelope;
import io.netrel.event.EventJson;
import io.netrel.event.Feed;
import io.netrel.event.Incoming;
import io.netrel.event.Origin;
import io.netrel.event.TopologyParts;
import io.netrel.history.Loss;
import io.netrel.json.Json;
import io.netrel.model.Link;
import io.netrel.model.Result;
import io.netrel.model.Topology;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** A monitor without Kafka. It evaluates on the caller's thread, and its clock moves only when a test advances it. */
public final class LocalDaemon implements DaemonState, Outbox, Meters, Meters.Input, Loss.Source {
    public static final Instant START = Instant.parse("2026-03-01T10:00:00Z");

    public final Map<String, Replica> owners = new ConcurrentHashMap<>();
    public volatile String notReady;
    public volatile String unhealthy;

    final Map<String, byte[]> stored = new TreeMap<>();
    final Map<String, JsonNode> results = new TreeMap<>();
    final List<JsonNode> alerts = new ArrayList<>();
    final List<String> alertKeys = new ArrayList<>();
    public final List<JsonNode> incidents = new ArrayList<>();
    final List<JsonNode> deadLetters = new ArrayList<>();
    final List<Fate> fates = new ArrayList<>();
    final List<Receipt> receipts = new CopyOnWriteArrayList<>();
    final List<Loss> losses = new ArrayList<>();
    int evaluations;
    int resultsWritten;
    boolean caughtUp = true;
    Instant now = START;
    Executor workers = Runnable::run;

    private final MonitorSettings settings;
    private Monitor monitor;
    private long offset;
    private volatile List<NetworkView> views = List.of();
    private volatile List<Incident> endedIncidents = List.of();

    public LocalDaemon() {
        this(MonitorSettings.DEFAULT);
    }

    LocalDaemon(MonitorSettings settings) {
        this.settings = settings;
        restart();
    }

    /** Replaces the monitor with a new one that has only the stored state. */
    public void restart() {
        InstantSource time = () -> now;
        losses.clear();
        monitor = new Monitor(settings, this, this, task -> workers.execute(task), time.withZone(ZoneOffset.UTC));
        monitor.restore(stored);
        tick();
    }

    /** Restarts after a time in which no monitor has run. */
    public void restartAfter(Duration time) {
        now = now.plus(time);
        restart();
    }

    public LocalDaemon load(Topology topology) {
        return load(topology, false);
    }

    LocalDaemon load(Topology topology, boolean watched) {
        return send(TopologyParts.split(topology, watched, now).stream()
                .map(part -> EventJson.write(part).toString())
                .toArray(String[]::new));
    }

    public void down(String network, String link) {
        send(event("link.down", network).put("link", link).toString());
    }

    public void up(String network, String link) {
        send(event("link.up", network).put("link", link).toString());
    }

    public void portDown(String network, String device, String port) {
        send(event("port.down", network)
                .put("device", device)
                .put("interface", port)
                .toString());
    }

    /** Sends events, in which single quotes may stand for double ones, and evaluates them as one batch. */
    public LocalDaemon send(String... events) {
        for (String event : events) {
            receive(
                    Feed.ofEvents("events"),
                    new Origin("events", 0, offset++),
                    event.contains("\"") ? event : event.replace('\'', '"'));
        }
        tick();
        return this;
    }

    void feed(String format, String network, String record) {
        receive(new Feed("feed", format, network), new Origin("feed", 0, offset++), record);
        tick();
    }

    /** Decodes, packs and unpacks a record as the stream does, and passes its events to the monitor. */
    void receive(Feed feed, Origin origin, String record) {
        receive(feed, origin, record, null);
    }

    /** Sends one event that asks for a receipt, and returns that. */
    public Receipt sendForReceipt(String event) {
        String id = "receipt-" + offset;
        receive(Feed.ofEvents("events"), new Origin("events", 0, offset++), event.replace('\'', '"'), id);
        tick();
        return receipt(id).orElseThrow();
    }

    void receive(Feed feed, Origin origin, String record, String receiptId) {
        Incoming incoming = new Incoming(origin, now, record.getBytes(UTF_8), header -> Optional.empty());
        Decoded decoded = feed.decode(incoming, now);
        assertThat(decoded.fault()).as(record).isEmpty();
        Envelope.pack(incoming, decoded.events())
                .forEach(envelope -> Envelope.unpack(
                        envelope, (event, stamp, sent) -> monitor.receive(event, stamp, sent, receiptId)));
    }

    public void advanceClock(Duration time) {
        now = now.plus(time);
        tick();
    }

    /** Lets enough time pass for every superseded edit to be forgotten, and restarts. */
    void outliveHistory() {
        Stream.of(1, 8, 1, 8).forEach(days -> advanceClock(Duration.ofDays(days)));
        restart();
    }

    /** Ticks until no assessment refines the last, so that causes and repairs are whole however slow the machine is. */
    public LocalDaemon settle() {
        int before;
        do {
            before = evaluations;
            tick();
        } while (evaluations > before);
        return this;
    }

    @Override
    public List<Loss> losses() {
        return losses;
    }

    public Instant now() {
        return now;
    }

    /** Keeps every later assessment from starting. */
    public void stopWorkers() {
        workers = task -> {};
    }

    public Set<String> storedKeys() {
        return stored.keySet();
    }

    public int largestStoredValue() {
        return stored.values().stream().mapToInt(value -> value.length).max().orElse(0);
    }

    List<String> linksDown(String network) {
        return network(network).orElseThrow().topology().links().stream()
                .filter(Link::down)
                .map(Link::id)
                .toList();
    }

    void tick() {
        monitor.tick(caughtUp);
        views = monitor.views();
        endedIncidents = monitor.endedIncidents();
    }

    TargetStatus status(String network, String target) {
        return network(network).orElseThrow().targets().stream()
                .filter(status -> status.target().id().equals(target))
                .findAny()
                .orElseThrow();
    }

    double unreliability(String network, String target) {
        return ((Result) status(network, target).outcome()).figure().unreliability();
    }

    /** Returns the target's alert records, each as {@code firing ReliabilityDrop}, and clears those of all targets. */
    List<String> alertChanges(String target) {
        List<String> changes = alerts.stream()
                .filter(alert -> alert.path("target").asText().equals(target))
                .map(alert -> alert.path("status").asText() + " "
                        + alert.path("alert").asText())
                .toList();
        alerts.clear();
        return changes;
    }

    private static ObjectNode event(String type, String network) {
        return Json.object().put("type", type).put("network", network);
    }

    @Override
    public Collection<NetworkView> networks() {
        return views;
    }

    @Override
    public List<Alert> resolvedAlerts() {
        return monitor.resolvedAlerts();
    }

    @Override
    public List<Incident> endedIncidents() {
        return endedIncidents;
    }

    @Override
    public Optional<String> whyUnhealthy() {
        return Optional.ofNullable(unhealthy);
    }

    @Override
    public Optional<String> whyNotReady() {
        return Optional.ofNullable(notReady);
    }

    @Override
    public boolean kafkaConnected() {
        return true;
    }

    @Override
    public Optional<Replica> remoteOwner(String network) {
        return Optional.ofNullable(owners.get(network));
    }

    @Override
    public List<Replica> otherReplicas() {
        return owners.values().stream().distinct().toList();
    }

    @Override
    public void store(String key, byte[] value) {
        stored.compute(key, (same, earlier) -> value);
    }

    @Override
    public void result(String key, byte[] value) {
        resultsWritten++;
        results.compute(key, (same, earlier) -> value == null ? null : Json.parse(value));
    }

    @Override
    public void alert(String key, byte[] value) {
        alertKeys.add(key);
        alerts.add(Json.parse(value));
    }

    @Override
    public void incident(String key, byte[] value) {
        JsonNode incident = Json.parse(value);
        assertThat(key).endsWith("/" + incident.path("id").asText());
        incidents.add(incident);
    }

    @Override
    public void deadLetter(byte[] value) {
        deadLetters.add(Json.parse(value));
    }

    @Override
    public void receipt(Receipt receipt) {
        receipts.add(receipt);
    }

    @Override
    public Optional<Receipt> receipt(String id) {
        return receipts.stream().filter(receipt -> receipt.id().equals(id)).findAny();
    }

    @Override
    public List<JsonNode> deadLetters() {
        List<JsonNode> newestFirst = new ArrayList<>();
        for (JsonNode letter : deadLetters) {
            newestFirst.add(0, letter.<ObjectNode>deepCopy().retain("reason", "topic", "partition", "offset", "time"));
        }
        return newestFirst;
    }

    @Override
    public Input input(String topic) {
        return this;
    }

    @Override
    public void event(String type, Fate fate) {
        fates.add(fate);
    }

    @Override
    public void evaluation(String network, Duration took) {
        evaluations++;
    }

    @Override
    public void eventLatency(String network, Duration took) {}

    @Override
    public void recordRead() {}

    @Override
    public void skipped(int measurements) {}

    @Override
    public void deadLetter() {}

    @Override
    public void gap() {}
}
