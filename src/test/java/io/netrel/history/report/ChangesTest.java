package io.netrel.history.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.history.History;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import io.netrel.testing.networks.ListedHistory;
import io.netrel.testing.networks.SmallNetworks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangesTest {
    private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    private static final Instant END = START.plusSeconds(100);

    private static List<List<Object>> callsOf(Consumer<History.Listener> replay) {
        List<List<Object>> calls = new ArrayList<>();
        replay.accept(new History.Listener() {
            @Override
            public void define(Instant time, Topology defined, Map<ElementRef, Instant> down) {
                calls.add(List.of(time, defined, down));
            }

            @Override
            public void transition(Instant time, ElementRef element, boolean down) {
                calls.add(List.of(time, element, down));
            }
        });
        return calls;
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 1_620, Changes.MAX_KEPT_BYTES})
    void aSecondReplayIsTheSameWhetherNoneSomeOrAllOfTheFirstWasKept(long maxKeptBytes) {
        History history = new ListedHistory(SmallNetworks.parse("s-t"), END)
                .outage(ElementRef.link("s-t"), START.minusSeconds(5), START.plusNanos(7))
                .outage(ElementRef.node("t"), START.plusSeconds(20), START.plusSeconds(30));
        List<List<Object>> expected = callsOf(listener -> history.replay(START, END, listener));
        Changes changes = new Changes(history, Span.of(history, START, END), maxKeptBytes);
        assertThat(callsOf(changes::replay)).hasSize(4).isEqualTo(expected);
        assertThat(callsOf(changes::replay)).isEqualTo(expected);
    }
}
