package io.netrel.kafka.crash;

import static io.netrel.cli.RunningDaemon.AWAIT_TIMEOUT;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Origin;
import io.netrel.json.Json;
import io.netrel.kafka.Installation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * Checks the committed records of the daemon against a {@link Load}. It reads them as they come, because the witnesses
 * wait for them, and because compaction would later hide a repeat.
 */
final class Audit implements AutoCloseable {
    private final Load load;
    private final Consumer<String, byte[]> consumer;
    private final String repartitionTopic;
    private final String deadLetterTopic;
    private final String alertTopic;
    private final String incidentTopic;
    private final IncidentAudit incidents = new IncidentAudit();

    private final Set<Origin> repartitioned = new HashSet<>();
    private final Set<Origin> deadLetters = new HashSet<>();
    private final Set<String> firing = new HashSet<>();

    /** The last result of each target, without its time. */
    private final Map<String, JsonNode> results = new HashMap<>();

    private final List<Finding> repeatedOrWrong = new ArrayList<>();
    private int alertCount;
    private int resultCount;

    record Finding(String kind, Object subject) {}

    Audit(Installation kafka, Load load) {
        this.load = load;
        repartitionTopic = kafka.group() + "-by-network-repartition";
        deadLetterTopic = kafka.topic("dead-letters");
        alertTopic = kafka.topic("alerts");
        incidentTopic = kafka.topic("incidents");
        Map<String, Object> config = Map.of(
                "bootstrap.servers", kafka.servers(), "isolation.level", "read_committed", "fetch.max.wait.ms", 50);
        consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(Stream.of(repartitionTopic, deadLetterTopic, alertTopic, incidentTopic, kafka.topic("results"))
                .flatMap(topic -> consumer.partitionsFor(topic).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        consumer.seekToBeginning(consumer.assignment());
    }

    void poll() {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(10))) {
            if (record.topic().equals(repartitionTopic)) {
                addOnce(repartitioned, record, "event repeated");
            } else if (record.topic().equals(deadLetterTopic)) {
                addOnce(deadLetters, record, "dead letter repeated");
            } else if (record.topic().equals(alertTopic)) {
                checkAlert(record.key(), Json.parse(record.value()));
            } else if (record.topic().equals(incidentTopic)) {
                incidents.accept(record.key(), Json.parse(record.value()));
            } else {
                checkResult(record);
            }
        }
    }

    /** Reads until nothing is missing, or until the daemon has had ample time. */
    void awaitMissing() {
        Instant deadline = Instant.now().plus(AWAIT_TIMEOUT);
        while (!missing().isEmpty() && Instant.now().isBefore(deadline)) {
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            readToEnd();
        }
    }

    void readToEnd() {
        Instant deadline = Instant.now().plus(AWAIT_TIMEOUT);
        consumer.endOffsets(consumer.assignment()).forEach((partition, end) -> {
            while (consumer.position(partition) < end) {
                assertThat(Instant.now()).as("reading %s", partition).isBefore(deadline);
                poll();
            }
        });
    }

    /** Returns the records that should never have been committed. */
    List<Finding> unexpected() {
        List<Finding> found = new ArrayList<>(repeatedOrWrong);
        found.addAll(incidents.unexpected());
        addAbsent(repartitioned, originsOf(kind -> kind.isRepartitioned), "event never sent", found);
        addAbsent(deadLetters, originsOf(kind -> kind.isRejected), "dead letter of a good record", found);
        return found;
    }

    /** Returns what the daemon has yet to commit for the load so far. */
    List<Finding> missing() {
        List<Finding> found = new ArrayList<>();
        addAbsent(originsOf(kind -> kind.isRepartitioned), repartitioned, "event lost", found);
        addAbsent(originsOf(kind -> kind.isRejected), deadLetters, "dead letter lost", found);
        load.witnesses.values().stream()
                .filter(witness -> !witness.isSettled())
                .forEach(witness -> found.add(new Finding("change of a witness lost", witness)));
        Map<String, Double> figures = new HashMap<>();
        Set<String> conditions = new HashSet<>();
        for (Mesh mesh : load.meshes) {
            figures.putAll(mesh.results());
            conditions.addAll(mesh.firing());
        }
        figures.forEach((key, figure) -> {
            JsonNode last = results.get(key);
            if (last == null || isStale(last) || !Mesh.isClose(unreliabilityOf(last), figure)) {
                found.add(new Finding("last result lost", key + " is " + figure + ", not " + last));
            }
        });
        addAbsent(ofMeshes(results.keySet()), figures.keySet(), "tombstone lost", found);
        addAbsent(conditions, firing, "firing lost", found);
        addAbsent(ofMeshes(firing), conditions, "resolution lost", found);
        found.addAll(incidents.missing(firing));
        return found;
    }

    String summary() {
        return """
                Sent: %d records, %s
                Committed: %d events, %d dead letters, %d results, %d changes of alerts, %s; %d outages of witnesses
                Lost: %s
                Repeated or wrong: %s""".formatted(
                        load.sent.size(),
                        load.counts(),
                        repartitioned.size(),
                        deadLetters.size(),
                        resultCount,
                        alertCount,
                        incidents.summary(),
                        load.witnessedOutages(),
                        countByKind(missing()),
                        countByKind(unexpected()));
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void addOnce(Set<Origin> seen, ConsumerRecord<String, byte[]> record, String kindIfSeen) {
        Origin origin = Origin.read(Json.parse(record.value()));
        require(seen.add(origin), kindIfSeen, origin);
    }

    private void checkAlert(String key, JsonNode alert) {
        alertCount++;
        boolean fires = alert.path("status").asText().equals("firing");
        Witness witness = witnessOf(key);
        if (require(fires ? firing.add(key) : firing.remove(key), "alert repeated", alert) && witness != null) {
            require(witness.acceptAlert(alert.path("alert").asText(), fires), "alert without a cause", alert);
        }
    }

    private void checkResult(ConsumerRecord<String, byte[]> record) {
        resultCount++;
        Witness witness = witnessOf(record.key());
        if (record.value() == null) {
            require(results.remove(record.key()) != null && witness == null, "tombstone without a cause", record.key());
            return;
        }
        JsonNode result = ((ObjectNode) Json.parse(record.value())).without("time");
        JsonNode last = results.put(record.key(), result);
        if (require(!result.equals(last), "result repeated", result) && witness != null) {
            boolean onlyStalenessChanged = last != null
                    && isStale(last) != isStale(result)
                    && unreliabilityOf(last) == unreliabilityOf(result);
            require(
                    onlyStalenessChanged || witness.acceptResult(unreliabilityOf(result)),
                    "result without a cause",
                    result);
        }
    }

    private boolean require(boolean holds, String kind, Object subject) {
        if (!holds) {
            repeatedOrWrong.add(new Finding(kind, subject));
        }
        return holds;
    }

    /** Returns the witness that the key of a result or alert belongs to, or null for a target of a mesh. */
    private Witness witnessOf(String key) {
        String[] parts = key.split("/", -1);
        return load.witnesses.get(parts[0] + "/" + parts[1]);
    }

    private Set<String> ofMeshes(Set<String> keys) {
        return keys.stream().filter(key -> witnessOf(key) == null).collect(Collectors.toSet());
    }

    private Set<Origin> originsOf(Predicate<Load.Kind> wanted) {
        return load.sent.stream()
                .filter(sent -> wanted.test(sent.kind()))
                .map(Load.Sent::origin)
                .collect(Collectors.toSet());
    }

    private static <T> void addAbsent(Set<T> sought, Set<T> within, String kind, List<Finding> found) {
        sought.stream().filter(item -> !within.contains(item)).forEach(item -> found.add(new Finding(kind, item)));
    }

    private static double unreliabilityOf(JsonNode result) {
        return result.path("unreliability").asDouble(-1);
    }

    private static boolean isStale(JsonNode result) {
        return result.path("stale").asBoolean();
    }

    private static Object countByKind(List<Finding> findings) {
        return findings.isEmpty()
                ? 0
                : findings.stream().collect(Collectors.groupingBy(Finding::kind, TreeMap::new, Collectors.counting()));
    }
}
