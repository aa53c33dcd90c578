package io.netrel.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.StateEnvelopeReader.Delivery;
import io.netrel.json.Json;
import io.netrel.model.ElementRef;
import io.netrel.model.RefusedException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
    private static final Origin ORIGIN = new Origin("events", 3, 5_000_000_000L);
    private static final Instant TIME = Instant.parse("2026-03-01T10:15:00.000000007Z");
    private static final Instant SENT = Instant.parse("2026-03-01T10:15:01.250Z");
    private static final List<Event> STATES = List.of(
            new Event.State("n", ElementRef.link("a \"b\"\\\n"), true),
            new Event.State("n", ElementRef.link("010"), false),
            new Event.State("n", ElementRef.node("بغداد 📡"), true),
            new Event.State("n", ElementRef.riskGroup("duct"), false),
            new Event.PortState("n", new Port(List.of("r1", "192.0.2.1"), List.of("eth1", "ifIndex=7")), true),
            new Event.PortState("n", new Port(List.of("r2"), List.of("7")), false));

    @Test
    void statesAreReadBackWithoutATree() {
        assertThat(StateEnvelopeReader.read(pack(STATES))).isEqualTo(deliveries(STATES));
        assertThat(unpack(pack(STATES))).isEqualTo(deliveries(STATES));
    }

    @Test
    void anotherTypeAmongStatesLeavesEachEventDeliveredOnce() {
        List<Event> mixed = Stream.concat(STATES.stream(), Stream.of(new Event.Remove("n", ElementRef.link("x"))))
                .toList();

        assertThat(unpack(pack(mixed))).isEqualTo(deliveries(mixed));
    }

    @Test
    void fieldsInAnotherOrderAreReadTheSame() {
        ObjectNode json = (ObjectNode) Json.parse(pack(STATES));
        json.set("topic", json.remove("topic"));

        assertThat(unpack(Json.bytes(json))).isEqualTo(deliveries(STATES));
    }

    @Test
    void eachEventIsWrittenAsItsTreeWouldBe() {
        assertThat(Json.parse(pack(STATES)).path("events").valueStream().map(Object::toString))
                .containsExactlyElementsOf(IntStream.range(0, STATES.size())
                        .mapToObj(i -> Stored.write(STATES.get(i), TIME, i, Json.object())
                                .toString())
                        .toList());
    }

    @Test
    void statesOfALaterVersionAreRefused() {
        byte[] later = new String(pack(STATES), UTF_8)
                .replace("\"version\":1", "\"version\":99")
                .getBytes(UTF_8);

        assertThatThrownBy(() -> unpack(later)).isInstanceOf(RefusedException.class);
    }

    private static byte[] pack(List<Event> events) {
        Incoming record = new Incoming(ORIGIN, SENT, new byte[0], name -> Optional.empty());
        List<byte[]> envelopes = Envelope.pack(
                record, events.stream().map(event -> new Dated(event, TIME)).toList());
        assertThat(envelopes).hasSize(1);
        return envelopes.get(0);
    }

    private static List<Delivery> unpack(byte[] envelope) {
        List<Delivery> read = new ArrayList<>();
        Envelope.unpack(envelope, (event, stamp, sent) -> read.add(new Delivery(event, stamp, sent)));
        return read;
    }

    private static List<Delivery> deliveries(List<Event> events) {
        return IntStream.range(0, events.size())
                .mapToObj(i -> new Delivery(events.get(i), new Stamp(TIME, ORIGIN, i), SENT))
                .toList();
    }
}
