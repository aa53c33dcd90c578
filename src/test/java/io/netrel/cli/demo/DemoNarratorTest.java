package io.netrel.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Event;
import io.netrel.model.ElementRef;
import io.netrel.monitor.incident.TwoRings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DemoNarratorTest {
    private final TwoRings rings = new TwoRings();
    private final List<String> lines = new ArrayList<>();
    private final DemoNarrator narrator = new DemoNarrator(lines::add);

    private void report(String link, boolean down) {
        narrator.happened(
                new Event.State(TwoRings.NETWORK, ElementRef.link(link), down), Instant.EPOCH.plusSeconds(60));
        rings.send("'type': 'link." + (down ? "down" : "up") + "', 'link': '" + link + "'");
        for (int second = 0; second <= 60; second += 10) {
            narrator.observe(
                    Stream.concat(rings.daemon.endedIncidents().stream(), rings.open().stream())
                            .toList(),
                    Instant.EPOCH.plusSeconds(second));
            rings.pass(10);
        }
    }

    @Test
    void eachCutAndRepairIsOneLine() {
        report("bgd-krb", true);
        report("msl-kut", true);
        report("kut-bsr", true);
        report("kut-bsr", false);
        report("bgd-krb", false);

        assertThat(lines)
                .containsExactly(
                        "warning   Baghdad–Karbala is down: 2 services are one failure from an outage  [cut bgd-krb]",
                        "cut       msl-kut, which changes no incident",
                        "critical  Kut–Basra and Baghdad–Karbala are down: 2 services are out  [cut kut-bsr]",
                        "warning   Baghdad–Karbala is down: 2 services are one failure from an outage  [repaired kut-bsr]",
                        "resolved  Baghdad–Karbala is back: the incident has ended  [repaired bgd-krb]");
    }
}
