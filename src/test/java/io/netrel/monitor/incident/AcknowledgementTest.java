package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.EventJson;
import io.netrel.json.Json;
import io.netrel.monitor.Fate;
import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Receipt;
import java.util.List;
import org.junit.jupiter.api.Test;

class AcknowledgementTest {
    private final TwoRings rings = new TwoRings();
    private final String id = rings.cut("bgd-krb").only().id();

    private Receipt acknowledge(String incident, String more) {
        return rings.daemon.sendForReceipt(TwoRings.event(
                "'type': 'incident.acknowledge', 'incident': '" + incident + "', 'by': 'night shift'" + more));
    }

    @Test
    void itIsPublishedOutlastsARestartAndGrowthAndEndsOnEscalation() {
        List<Incident.Page> pages = rings.only().pages();
        assertThat(acknowledge(id, ", 'note': 'splicer called'").fate()).isEqualTo(Fate.APPLIED);
        assertThat(rings.daemon.incidents.get(1).at("/acknowledged/note").asText())
                .isEqualTo("splicer called");
        assertThat(IncidentText.body(rings.only())).contains("Acknowledged by night shift: splicer called");

        rings.daemon.restart();
        rings.send("'type': 'target.upsert', 'target': 'late', 'terminals': ['bgd', 'krb']");
        assertThat(rings.only().acknowledgement().by()).isEqualTo("night shift");
        assertThat(rings.only().pages()).isEqualTo(pages);

        assertThat(rings.cut("kut-bsr").only().acknowledgement()).isNull();
    }

    @Test
    void oneFromBeforeTheEscalationOrTheLastAcknowledgementIsSuperseded() {
        String early = ", 'time': '" + LocalDaemon.START.plusSeconds(15) + "'";
        rings.pass(20);
        acknowledge(id, "");
        assertThat(acknowledge(id, "").fate()).isEqualTo(Fate.SUPERSEDED);
        assertThat(acknowledge(id, early).detail()).contains("was acknowledged by");

        rings.cut("kut-bsr");

        assertThat(acknowledge(id, early).detail()).contains("escalated at");
        assertThat(rings.only().acknowledgement()).isNull();
    }

    @Test
    void aJoinKeepsItOnlyIfBothPartsHadOne() {
        acknowledge(id, "");
        String north = rings.cut("erb-dhk").open().get(1).id();
        rings.send("'type': 'target.upsert', 'target': 'wide', 'terminals': ['erb', 'bsr', 'bgd']");
        assertThat(rings.only().acknowledgement()).isNull();

        assertThat(acknowledge(north, "").detail()).contains("is now part of", id);
        assertThat(rings.only().acknowledgement()).isNotNull();
    }

    @Test
    void anEndedIncidentIsNoFaultButAnUnknownOneIs() {
        Receipt misspelt = acknowledge(id + "x", "");
        assertThat(misspelt.fate()).isEqualTo(Fate.REJECTED);
        assertThat(misspelt.detail()).endsWith("did you mean \"" + id + "\"?");

        rings.repair("bgd-krb").pass(30).pass(3_600);

        assertThat(acknowledge(id, "").detail()).endsWith("has ended");
        assertThat(rings.daemon.deadLetters()).hasSize(1);
    }

    @Test
    void anUnknownNetworkIsNotCreated() {
        Receipt receipt =
                rings.daemon.sendForReceipt("{'type': 'incident.acknowledge', 'network': 'backbon', 'incident': '" + id
                        + "', 'by': 'night shift'}");

        assertThat(receipt.detail()).isEqualTo("network \"backbon\" is not defined");
        assertThat(rings.daemon.networks()).hasSize(1);
    }

    @Test
    void itNeedsANameAndAShortNote() {
        ObjectNode event = Json.object()
                .put("type", "incident.acknowledge")
                .put("network", "n")
                .put("incident", id);

        assertThatThrownBy(() -> EventJson.read(event)).hasMessageContaining("by");
        assertThatThrownBy(() -> EventJson.read(event.put("by", "night shift").put("note", "x".repeat(1_001))))
                .hasMessageContaining("the limit is 1000");
    }
}
