package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import java.net.URI;
import org.junit.jupiter.api.Test;

/** The figures in these texts follow from two paths of two links that each work with probability 0.999. */
class IncidentTextTest {
    private final TwoRings rings = new TwoRings(new LocalDaemon(), 30);

    @Test
    void theTitleSaysInNamesWhatFailedAndWhatThatMeans() {
        assertThat(rings.cut("bgd-krb").only().title())
                .isEqualTo("Baghdad–Karbala is down: 30 services are one failure from an outage");
        assertThat(rings.cut("kut-bsr").only().title())
                .isEqualTo("Kut–Basra and Baghdad–Karbala are down: 30 services are out");
        rings.send("'type': 'target.upsert', 'target': 'short', 'terminals': ['bgd', 'kut']");
        assertThat(rings.only().title()).endsWith(": 30 services are out, and 1 more is one failure from an outage");

        rings.repair("bgd-krb", "kut-bsr").pass(30);
        assertThat(rings.daemon.endedIncidents().get(0).title())
                .isEqualTo("Kut–Basra and Baghdad–Karbala are back: the incident has ended");
    }

    @Test
    void theBodyGivesTheServicesWorstFirstTheRepairAndTheLink() {
        rings.send("'type': 'target.upsert', 'target': 'to-kut', 'terminals': ['krb', 'kut']")
                .cut("bgd-krb");

        assertThat(IncidentText.body(rings.only()).lines())
                .hasSize(13)
                .startsWith(
                        "- south-1 (Baghdad to Basra) is one failure from an outage: 2.7 nines (18.4 h down a year)")
                .endsWith(
                        "and 21 more",
                        "Best repair: Baghdad–Karbala. Repairing it takes 31 services out of danger, and gives south-1"
                                + " 5.4 nines (2.2 min down a year).",
                        "/#network=backbone&incident=" + rings.only().id());
    }

    @Test
    void theBestRepairBringsBackTheMostServices() {
        rings.cut("bgd-krb", "krb-bsr", "kut-bsr");

        assertThat(rings.only().bestRepair())
                .isEqualTo(new Incident.Repair(
                        ElementRef.link("kut-bsr"),
                        "Kut–Basra",
                        "brings back 30 services, and gives south-1 2.7 nines (18.4 h down a year)"));
        assertThat(rings.cut("bgd-kut").only().bestRepair().effect()).startsWith("is not enough alone");
    }

    @Test
    void aNodeSpeaksForItsLinks() {
        rings.cut("erb-dhk", "dhk-msl").send("'type': 'node.down', 'node': 'dhk'");

        assertThat(rings.only().causes()).hasSize(3);
        assertThat(rings.only().title())
                .isEqualTo("Dohuk is down: 1 service is one failure from an outage (Erbil to Mosul)");
        assertThat(rings.only().bestRepair().name()).isEqualTo("Dohuk");
    }

    @Test
    void anIncidentThatAnEditEndsDoesNotClaimARepair() {
        rings.cut("erb-dhk").send("'type': 'target.remove', 'target': 'north'");

        assertThat(rings.daemon.endedIncidents().get(0).title())
                .isEqualTo("Erbil–Dohuk raises no alert any more: the incident has ended");
    }

    @Test
    void usersTextStaysOnItsLineAndInItsParameter() {
        rings.daemon.load(Ring.allCalled(Ring.AWKWARD)).down(Ring.AWKWARD, Ring.AWKWARD);
        Incident incident = rings.daemon
                .settle()
                .network(Ring.AWKWARD)
                .orElseThrow()
                .incidents()
                .get(0);

        assertThat(incident.title()).doesNotContainPattern("\\p{Cntrl}");
        assertThat(IncidentText.body(incident).lines()).hasSize(3);
        assertThat(URI.create(incident.url()).getRawFragment().split("&")).hasSize(2);
    }
}
