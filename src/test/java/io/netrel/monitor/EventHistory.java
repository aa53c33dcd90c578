package io.netrel.monitor;

import static java.util.stream.Collectors.joining;

import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Feed;
import io.netrel.event.Origin;
import io.netrel.json.TopologyJson;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Changes to one network, with the order in which their records reach the daemon.
 *
 * <p>The changes are a second apart.
 */
record EventHistory(List<Step> steps) {
    static final String NETWORK = "random";

    /** One change, with the deliveries of its records. A record that has several deliveries is duplicated. */
    sealed interface Step {}

    record EventStep(Event event, List<Delivery> deliveries) implements Step {}

    /** A whole topology, cut into as many parts as there are lists of deliveries. */
    record TopologyStep(Topology topology, List<List<Delivery>> deliveriesByPart) implements Step {}

    /** One copy of a record. Copies arrive by rising {@code rank}; equal ranks arrive in the order of their times. */
    record Delivery(int rank, int partition, Afterwards afterwards) {}

    /** What the daemon does after a record has arrived. */
    enum Afterwards {
        NOTHING,
        TICK,
        RESTART
    }

    private record KafkaRecord(String json, Origin origin, Delivery delivery) {}

    /** Returns a new daemon that has received every record, in the order of delivery. */
    LocalDaemon deliver() {
        LocalDaemon daemon = new LocalDaemon();
        for (KafkaRecord record : recordsInDeliveryOrder()) {
            daemon.receive(Feed.ofEvents("events"), record.origin(), record.json());
            if (record.delivery().afterwards() == Afterwards.RESTART) {
                daemon.restart();
            } else if (record.delivery().afterwards() == Afterwards.TICK) {
                daemon.tick();
            }
        }
        daemon.tick();
        return daemon;
    }

    /** Returns a new daemon that has received each event once, in the order of their times and in one batch. */
    LocalDaemon deliverInTimeOrder() {
        return new LocalDaemon()
                .send(recordsInTimeOrder().stream()
                        .map(KafkaRecord::json)
                        .distinct()
                        .toArray(String[]::new));
    }

    @Override
    public String toString() {
        return recordsInDeliveryOrder().stream()
                .map(record -> "\n%s on partition %d, then %s"
                        .formatted(
                                record.json(),
                                record.origin().partition(),
                                record.delivery().afterwards()))
                .collect(joining());
    }

    private List<KafkaRecord> recordsInDeliveryOrder() {
        return recordsInTimeOrder().stream()
                .sorted(Comparator.comparingInt(record -> record.delivery().rank()))
                .toList();
    }

    private List<KafkaRecord> recordsInTimeOrder() {
        List<KafkaRecord> records = new ArrayList<>();
        for (int index = 0; index < steps.size(); index++) {
            Instant time = Instant.ofEpochSecond(1_000 + index);
            if (steps.get(index) instanceof EventStep step) {
                addCopies(new Dated(step.event(), time), step.deliveries(), records);
            } else if (steps.get(index) instanceof TopologyStep step) {
                String text = TopologyJson.write(step.topology()).toString();
                int parts = step.deliveriesByPart().size();
                for (int part = 1; part <= parts; part++) {
                    String data = text.substring((part - 1) * text.length() / parts, part * text.length() / parts);
                    Event event = new Event.TopologyPart(NETWORK, "topology-" + index, part, parts, null, data);
                    addCopies(new Dated(event, time), step.deliveriesByPart().get(part - 1), records);
                }
            }
        }
        return records;
    }

    private static void addCopies(Dated event, List<Delivery> deliveries, List<KafkaRecord> records) {
        String json = EventJson.write(event).toString();
        for (Delivery delivery : deliveries) {
            records.add(new KafkaRecord(json, new Origin("events", delivery.partition(), records.size()), delivery));
        }
    }
}
