package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.model.BadInputException;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Turns the statuses that one telemetry sample gives into events, with the sample's device and time. */
final class PortReports {
    private final JsonNode sample;
    private final Function<JsonNode, List<String>> devicesOf;
    private final Instant sent;
    private final String network;
    private final EventCollector collector;
    private boolean skipped = true;

    PortReports(
            JsonNode sample,
            Function<JsonNode, List<String>> devicesOf,
            Instant sent,
            String network,
            EventCollector collector) {
        this.sample = sample;
        this.devicesOf = devicesOf;
        this.sent = sent;
        this.network = network;
        this.collector = collector;
    }

    /** Adds the status of an interface. A fault in it is recorded, and does not stop the sample's other interfaces. */
    void add(List<String> interfaces, Supplier<OperStatus> readStatus) {
        try {
            OperStatus status = readStatus.get();
            if (status == OperStatus.UNKNOWN) {
                return;
            }
            collector.add(
                    new Event.PortState(network, port(interfaces), status != OperStatus.UP),
                    TimeParser.readSample(sample.path("timestamp"), sent));
        } catch (BadInputException fault) {
            collector.addFault(fault);
        }
        skipped = false;
    }

    /** Counts the sample as skipped if it gave neither an event nor a fault. */
    void finish() {
        if (skipped) {
            collector.countSkipped();
        }
    }

    private Port port(List<String> interfaces) {
        List<String> devices = devicesOf.apply(sample);
        if (devices.isEmpty() || interfaces.isEmpty()) {
            throw new BadInputException("an interface's status has no tag that names its "
                    + (devices.isEmpty() ? "device, such as source" : "interface"));
        }
        return new Port(devices, interfaces);
    }
}
