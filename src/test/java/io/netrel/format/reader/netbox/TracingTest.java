package io.netrel.format.reader.netbox;

import static io.netrel.format.reader.netbox.Api.paths;
import static io.netrel.format.reader.netbox.Api.remarks;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.json.Json;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.testing.networks.Inventories;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TracingTest {
    private final Api api = new Api();

    private void assertDropsASuspectPath(String reason) {
        api.cables("x/e1", "y/e1");
        Loaded loaded = api.read();
        assertThat(paths(loaded)).containsExactly("x e1--y e1");
        assertThat(remarks(loaded, Remark.Kind.SUSPECT))
                .singleElement()
                .asString()
                .contains(reason);
    }

    @Test
    void nestedTrunksKeepTheirPathsApart() {
        api.cables("a/e1", "F:m1/c1", "b/e1", "F:m1/c2", "R:m1/Line", "F:p1/7", "c/e1", "F:p1/8", "R:p1/MPO", "C:DF/A");
        api.cables("C:DF/Z", "R:p2/MPO", "F:p2/8", "z/e1", "F:p2/7", "F:p3/Front-01", "R:p3/Rear1", "R:m2/Line");
        api.cables("F:m2/c2", "y/e1", "F:m2/c1", "x/e1");
        Loaded loaded = api.read();
        assertThat(paths(loaded)).containsExactly("a e1--x e1", "b e1--y e1", "c e1--z e1");
        assertThat(loaded.topology().links().get(2).riskGroups())
                .containsExactly("panel:p1", "cable:p1:MPO", "circuit:DF", "cable:p2:MPO", "panel:p2");
        assertThat(loaded.topology().links()).allMatch(link -> link.circuits().equals(List.of("DF")));
        assertThat(remarks(loaded, Remark.Kind.SUSPECT)).isEmpty();
    }

    @Test
    void aPathMayPassAnyNumberOfPanelsAndAloneItHasNoRiskGroup() {
        int panels = 5_000;
        api.cables("a/e1", "F:p0/1", "R:p" + panels + "/1", "b/e1");
        IntStream.range(0, panels).forEach(i -> api.cables("R:p" + i + "/1", "F:p" + (i + 1) + "/1"));
        Loaded loaded = api.read();
        assertThat(paths(loaded)).containsExactly("a e1--b e1");
        assertThat(loaded.topology().riskGroups()).isEmpty();
    }

    @Test
    void aPlannedCableOrAnOpenEndGivesNoLink() {
        api.cables("x/e1", "y/e1", "a/e1", "F:p/1", "F:q/1", "b/e1", "c/e1", "F:p/2", "R:p/3", "R:q/3");
        api.cable("R:p/1", "R:q/1", "'status': {'value': 'decommissioning'}");
        Loaded loaded = api.read();
        assertThat(loaded.topology().nodes()).extracting(Node::id).containsExactly("x", "y");
        assertThat(String.join("\n", remarks(loaded, Remark.Kind.SKIPPED)))
                .contains("1 path (\"a e1 to b e1\"), because it needs a cable whose status is \"decommissioning\"")
                .contains("1 path (\"c e1\"), because it reaches no interface")
                .contains("1 cable (\"p 3\"), because no path");
    }

    @Test
    void twoTrunksOfOnePanelNeedTheTrueMapping() {
        api.cables("a/e1", "F:p/1", "F:q/1", "b/e1", "R:p/MPO1", "R:q/MPO1", "R:p/MPO2", "R:r/MPO1");
        assertDropsASuspectPath("which front port leads to which rear port");
    }

    @Test
    void aTrunkIsNotAssumedWithoutAPanelAtItsFarEnd() {
        api.cables("a/e1", "F:p/1", "b/e1", "F:p/2", "R:p/MPO", "c/e1");
        assertDropsASuspectPath("which front port leads to which rear port");
    }

    @Test
    void rearPortsWithOtherNumbersNeedTheTrueMapping() {
        api.cables("a/e1", "F:p/1", "F:q/1", "b/e1", "R:p/25", "R:q/25");
        assertDropsASuspectPath("which front port leads to which rear port");
    }

    @Test
    void aRearCableThatMayOrMayNotBeATrunkCarriesOnlyItsLikeName() {
        api.cables("a/e1", "F:p/1", "a/e2", "F:p/2", "R:p/1", "R:q/1", "F:q/1", "b/e1", "F:q/2", "b/e2");
        Loaded loaded = api.read();
        assertThat(paths(loaded)).containsExactly("a e1--b e1");
        assertThat(remarks(loaded, Remark.Kind.SUSPECT))
                .singleElement()
                .asString()
                .contains("\"a e2\", \"b e2\"");
    }

    @Test
    void aLoopEnds() {
        api.cables("a/e1", "F:p/1", "R:p/T", "F:p/2");
        api.panel("p", "T", "1", "2");
        assertDropsASuspectPath("loop");
    }

    @Test
    void severalDevicesAtBothEndsOfACableDoNotPairUpWithoutAProfile() {
        ObjectNode cable = api.cable("a/e1 b/e1", "c/e1 d/e1", "'label': 'T1'");
        assertDropsASuspectPath("which leads to which");
        cable.putObject("profile").put("value", "trunk-2c1p");
        Loaded loaded = api.read();
        assertThat(paths(loaded)).containsExactly("x e1--y e1", "a e1--c e1", "b e1--d e1");
        assertThat(loaded.topology().riskGroups()).extracting(RiskGroup::id).containsExactly("cable:T1");
    }

    @Test
    void twoStrandsAreOneLinkThatNeedsBoth() {
        api.cables("a/e1", "F:p/1 F:p/2", "R:p/1", "R:q/1", "F:q/1 F:q/2", "b/e1", "x/e1", "y/e1");
        ObjectNode strand = api.cable("R:p/2", "R:q/2", "");
        assertThat(paths(api.read())).containsExactly("x e1--y e1", "a e1--b e1");
        strand.put("status", "planned");
        assertThat(paths(api.read())).containsExactly("x e1--y e1");
    }

    @ParameterizedTest
    @CsvSource({"breakout-1c4p-4c1p, 1 2 3 4", "breakout-2c4p-8c1p-shuffle, 1 2 5 6"})
    void aBreakoutProfileLeadsEachPositionToItsLeg(String profile, String legs) {
        api.panel("p", "T", "1", "2", "3", "4");
        IntStream.rangeClosed(1, 4).forEach(i -> api.cables("a" + i + "/e", "F:p/" + i));
        api.cable(
                "R:p/T",
                "z/1 z/2 z/3 z/4" + (profile.endsWith("shuffle") ? " z/5 z/6" : ""),
                "'profile': '" + profile + "'");
        assertThat(api.read().topology().links()).extracting(Link::toInterface).containsExactly(legs.split(" "));
    }

    @Test
    void aShuffleLeadsAPositionToAnotherConnector() {
        for (String panel : List.of("p", "q")) {
            IntStream.rangeClosed(1, 4).forEach(i -> api.panel(panel, "T" + i, i + "1", i + "2", i + "3", i + "4"));
        }
        api.cable("R:p/T1 R:p/T2 R:p/T3 R:p/T4", "R:q/T1 R:q/T2 R:q/T3 R:q/T4", "'profile': 'trunk-4c4p-shuffle'");
        api.cables("a/e1", "F:p/23", "F:q/32", "b/e1", "F:q/23", "c/e1");
        assertThat(paths(api.read())).containsExactly("a e1--b e1");
    }

    @Test
    void mappingsAreReadFromEitherFaceFromVersion45On() {
        api.cables("a/e1", "F:p/1", "R:p/T", "R:q/T", "F:q/1", "b/e1", "F:q/9", "c/e1");
        api.add(
                api.port("F:p/1"),
                "'positions': 1, 'rear_ports': [{'position': 1, 'rear_port': " + api.idOf("R:p/T")
                        + ", 'rear_port_position': 2}]");
        api.add(
                api.port("R:q/T"),
                "'positions': 12, 'front_ports': [{'position': 2, 'front_port': " + api.idOf("F:q/9")
                        + ", 'front_port_position': 1}]");
        assertThat(paths(api.read())).containsExactly("a e1--c e1");
    }

    @Test
    void statusesTakeLinksOutOrDown() {
        api.cables(
                "a/e1",
                "b/e1",
                "a/e2",
                "new/e1",
                "a/e3",
                "off/e1",
                "a/e4",
                "C:W/A",
                "C:W/Z",
                "b/e4",
                "a/e5",
                "C:MPLS/A");
        api.add(api.port("b/e1"), "'enabled': false");
        api.add(api.device("new"), "'status': {'value': 'planned'}");
        api.add(api.device("off"), "'status': {'value': 'offline'}");
        api.add(api.circuit("W"), "'status': {'value': 'provisioning'}");
        api.add(api.circuit("MPLS"), "'termination_z': {'termination_type': 'circuits.providernetwork'}");
        Loaded loaded = api.read();
        assertThat(loaded.topology().links())
                .extracting(Link::id, Link::down)
                .containsExactly(tuple("a--b", true), tuple("a--off", false));
        assertThat(loaded.topology().nodes())
                .filteredOn(Node::down)
                .extracting(Node::id)
                .containsExactly("off");
        assertThat(String.join("\n", remarks(loaded, Remark.Kind.SKIPPED)))
                .contains("provider network", "\"provisioning\"", "\"planned\"");
    }

    @Test
    void unnamedDevicesChassisMembersAndWirelessLinksAreNoted() {
        api.cables("a/e1", "b/e1");
        ObjectNode radio = api.port("u/wlan0");
        radio.withObjectProperty("device").putNull("name").put("display", "Acme AP (7)");
        ObjectNode link = api.add(Json.object(), "'id': 1");
        link.set("interface_a", api.port("a/wlan0"));
        link.set("interface_b", radio);
        api.add(api.device("a"), "'virtual_chassis': {'id': 1}, 'primary_ip': {'address': '10.0.0.1/8'}");
        api.add(api.device("b"), "'primary_ip': {'address': '10.0.0.1/8'}");
        Loaded loaded = api.read();
        assertThat(Inventories.links(loaded)).containsExactly("a--b", "a--Acme AP (7)");
        assertThat(String.join("\n", remarks(loaded, Remark.Kind.ASSUMED)))
                .contains("unnamed device", "virtual chassis", "wireless link");
    }
}
