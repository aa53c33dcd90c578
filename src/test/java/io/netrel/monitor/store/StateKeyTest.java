package io.netrel.monitor.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Event;
import io.netrel.event.Port;
import io.netrel.json.ElementDraft;
import io.netrel.json.Json;
import io.netrel.model.ElementRef;
import io.netrel.model.Node;
import io.netrel.model.Target;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StateKeyTest {
    private static final ElementRef NODE = ElementRef.node("a");

    /** One event of each class, with the kind of its key. */
    private static final Map<Event, StateKey.Kind> KINDS = Map.of(
            new Event.Upsert("n", ElementDraft.of(Node.of("a"))), StateKey.Kind.DEFINITION,
            new Event.Remove("n", NODE), StateKey.Kind.DEFINITION,
            new Event.State("n", NODE, true), StateKey.Kind.STATE,
            new Event.Chance("n", NODE, null), StateKey.Kind.PROBABILITY,
            new Event.PortState("n", new Port(List.of("a"), List.of("eth1")), true), StateKey.Kind.PORT,
            new Event.TargetUpsert("n", Target.allTerminal("t", null)), StateKey.Kind.TARGET,
            new Event.TargetRemove("n", "t"), StateKey.Kind.TARGET,
            new Event.NetworkRemove("n"), StateKey.Kind.REMOVAL,
            new Event.TopologyPart("n", "v1", 1, 1, null, ""), StateKey.Kind.PART);

    /** Java 17 cannot check a chain of {@code instanceof} for exhaustiveness, so this test does. */
    @Test
    void everyClassOfEventHasAKey() {
        assertThat(KINDS.keySet().stream().<Class<?>>map(Event::getClass))
                .containsExactlyInAnyOrderElementsOf(implementations(Event.class)
                        // An acknowledgement is stored in its incident.
                        .filter(type -> type != Event.Acknowledge.class)
                        // The key of planned work depends on its time too, so its own store makes it.
                        .filter(type -> type != Event.MaintenanceUpsert.class && type != Event.MaintenanceRemove.class)
                        .toList());
        KINDS.forEach((event, kind) ->
                assertThat(StateKey.of(event).kind()).as(event.type()).isEqualTo(kind));
    }

    @Test
    void aKeyOfEveryKindReadsBackAsItWasWritten() {
        for (StateKey.Kind kind : StateKey.Kind.values()) {
            StateKey written = new StateKey(kind, "a \"quoted\", subject", "é\\\n");
            assertThat(StateKey.decode(Json.parse(written.encode("n")))).isEqualTo(written);
        }
    }

    private static Stream<Class<?>> implementations(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(StateKeyTest::implementations)
                : Stream.of(type);
    }
}
