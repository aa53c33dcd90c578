package io.netrel.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DemoSimulationTest {
    @Test
    void theBundledBackboneLoads() throws IOException {
        Topology backbone = DemoSimulation.backbone();

        assertThat(backbone.network()).isEqualTo("iraq");
        assertThat(backbone.nodes()).hasSize(20);
        assertThat(backbone.links()).hasSize(29);
    }

    @Test
    void itStartsWithTheThreeCutsThatIsolateBasra() throws IOException {
        assertThat(Stream.generate(new DemoSimulation(DemoSimulation.backbone())::next)
                        .limit(3))
                .containsExactly(
                        new Event.State("iraq", ElementRef.link("baghdad-karbala"), true),
                        new Event.State("iraq", ElementRef.link("amarah-basra"), true),
                        new Event.State("iraq", ElementRef.link("nasiryah-basra"), true));
    }

    @Test
    void everyEventChangesALinkAndAtMostThreeAreDown() throws IOException {
        DemoSimulation simulation = new DemoSimulation(DemoSimulation.backbone());
        Set<ElementRef> down = new HashSet<>();
        for (int step = 0; step < 500; step++) {
            Event.State event = simulation.next();
            boolean changed = event.down() ? down.add(event.element()) : down.remove(event.element());

            assertThat(changed).as("step %d, %s", step, event).isTrue();
            assertThat(down).hasSizeLessThanOrEqualTo(3);
        }
    }
}
