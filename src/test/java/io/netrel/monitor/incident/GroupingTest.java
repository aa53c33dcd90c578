package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Severity;
import io.netrel.monitor.LocalDaemon;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which alerts make one incident, and for how long. */
class GroupingTest {
    private static final String WIDE = "'type': 'target.upsert', 'target': 'wide', 'terminals': ['erb', 'bgd']";

    private final TwoRings rings = new TwoRings();

    private static String outline(Incident incident) {
        return incident.causes().stream()
                        .map(cause -> cause.element().label())
                        .sorted()
                        .toList() + " "
                + incident.services().stream()
                        .map(Incident.Service::target)
                        .sorted()
                        .toList();
    }

    @Test
    void anIncidentKeepsItsIdAsItGrowsEscalatesShrinksAndEnds() {
        String id = rings.cut("bgd-krb").only().id();
        assertThat(rings.records()).containsExactly("firing warning");

        rings.send("'type': 'target.upsert', 'target': 'late', 'terminals': ['bgd', 'krb']");
        assertThat(outline(rings.only())).isEqualTo("[bgd-krb] [late, south-1, south-2]");
        assertThat(rings.cut("kut-bsr").only().severity()).isEqualTo(Severity.CRITICAL);
        assertThat(rings.repair("bgd-krb").pass(30).only().severity()).isEqualTo(Severity.WARNING);
        rings.send("'type': 'target.remove', 'target': 'late'");
        assertThat(outline(rings.only())).isEqualTo("[kut-bsr] [south-1, south-2]");
        assertThat(rings.repair("kut-bsr").pass(29).only().recovering()).isTrue();
        assertThat(rings.pass(1).open()).isEmpty();

        assertThat(rings.daemon.incidents)
                .allMatch(record -> record.path("id").asText().equals(id));
        assertThat(rings.records())
                .containsSubsequence("firing warning", "firing critical", "firing warning")
                .endsWith("resolved warning");
        assertThat(rings.cut("bgd-krb").only().id()).isNotEqualTo(id);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void unrelatedTroublesStayApart(boolean inOneBatch) {
        if (inOneBatch) {
            rings.cut("bgd-krb", "erb-dhk");
        } else {
            rings.cut("bgd-krb").cut("erb-dhk");
        }
        assertThat(rings.open())
                .map(GroupingTest::outline)
                .containsExactlyInAnyOrder("[bgd-krb] [south-1, south-2]", "[erb-dhk] [north]");
    }

    /** No single repair helps here, so the alerts themselves name all that is down. */
    @Test
    void linksInSeriesAreOneTroubleAndTakeInNoOther() {
        rings.cut("bgd-krb", "krb-bsr", "erb-dhk", "dhk-msl");
        assertThat(rings.open())
                .map(GroupingTest::outline)
                .containsExactlyInAnyOrder("[bgd-krb, krb-bsr] [south-1, south-2]", "[dhk-msl, erb-dhk] [north]");

        rings.cut("bgd-kut", "kut-bsr");
        assertThat(rings.open())
                .map(GroupingTest::outline)
                .containsExactly(
                        "[bgd-krb, bgd-kut, krb-bsr, kut-bsr] [south-1, south-2]", "[dhk-msl, erb-dhk] [north]");
    }

    @Test
    void aServiceThatIsOutTwiceOverHasBothOutagesAsCauses() {
        rings.send(WIDE).cut("msl-kut").cut("erb-dhk", "erb-kik");

        assertThat(outline(rings.only())).isEqualTo("[erb-dhk, erb-kik, msl-kut] [north, wide]");
    }

    @Test
    void troublesThatComeToShareACauseJoinUnderTheOlderId() {
        String south = rings.cut("bgd-krb").only().id();
        rings.cut("erb-dhk");
        String north = rings.open().get(1).id();
        rings.records();

        Incident joined =
                rings.send("'type': 'risk_group.down', 'risk_group': 'duct'").only();

        assertThat(joined.id()).isEqualTo(south);
        assertThat(joined.joined()).containsExactly(north);
        assertThat(outline(joined)).isEqualTo("[bgd-krb, erb-dhk, risk_group:duct] [north, south-1, south-2]");
        assertThat(joined.bestRepair().element()).isEqualTo(ElementRef.riskGroup("duct"));
        assertThat(rings.daemon.incidents.get(1).path("joined_to").asText()).isEqualTo(south);
        assertThat(rings.records()).containsExactly("firing critical", "resolved warning");
    }

    @Test
    void theIncidentThatHasPagedAsCriticalGivesItsIdToAJoin() {
        rings.cut("erb-dhk").cut("bgd-krb", "bgd-kut");
        String critical = rings.open().get(0).id();

        assertThat(rings.send(WIDE).only().id()).isEqualTo(critical);
        assertThat(rings.pages()).containsExactly("critical 1", "warning 1");
    }

    @Test
    void aDropWithinTheObjectiveOnlyInforms() {
        assertThat(rings.cut("z1").only().severity()).isEqualTo(Severity.INFO);
        assertThat(rings.pages()).containsExactly("info 0");
        assertThat(rings.cut("z2").pages()).containsExactly("warning 1");
    }

    @Test
    void aDegradedLinkIsACauseAndItsRepair() {
        Incident incident = rings.cut("erb-dhk")
                .send(
                        "'type': 'link.probability', 'link': 'z1', 'probability': 0.5",
                        "'type': 'link.probability', 'link': 'z2', 'probability': 0.9")
                .open()
                .get(1);

        assertThat(outline(incident)).isEqualTo("[z1, z2] [zakho]");
        assertThat(incident.title())
                .startsWith("Erbil–Zakho (z1) and Erbil–Zakho (z2) are degraded: 1 service is under its objective");
        assertThat(incident.bestRepair().element()).isEqualTo(ElementRef.link("z1"));
    }

    /** The family's figure is that of its worst pair, which the cut does not move. */
    @Test
    void aFamilyThatOnlyLosesRedundancyJoinsTheCutThatDidIt() {
        rings.send(
                "'type': 'link.upsert', 'link': 'spur', 'from': 'msl', 'to': 'far', 'probability': 0.9",
                "'type': 'target.upsert', 'target': 'family', 'kind': 'all-pairs', 'terminals': ['msl', 'far']",
                "'type': 'target.upsert', 'target': 'from-mosul', 'kind': 'one-to-all', 'source': 'msl'");

        rings.cut("z1").cut("bgd-krb");

        assertThat(rings.open())
                .map(GroupingTest::outline)
                .containsExactly("[bgd-krb] [from-mosul, south-1, south-2]", "[z1] [zakho]");
    }

    @Test
    void aShortfallAsDefinedIsOneIncidentThatHidesNoCut() {
        rings.send(
                "'type': 'target.upsert', 'target': 'gold', 'terminals': ['bgd', 'bsr'], 'objective': 0.9999999",
                "'type': 'target.upsert', 'target': 'silver', 'terminals': ['erb', 'msl'], 'objective': 0.9999999");
        Incident standing = rings.only();
        assertThat(standing.title())
                .isEqualTo("The topology as defined falls short: 2 services are under their objectives");
        assertThat(standing.bestRepair()).isNull();

        rings.cut("bgd-krb", "kut-bsr");
        assertThat(rings.open())
                .map(GroupingTest::outline)
                .containsExactly("[bgd-krb, kut-bsr] [gold, south-1, south-2]", "[] [gold, silver]");

        assertThat(rings.repair("bgd-krb", "kut-bsr").pass(30).only().id()).isEqualTo(standing.id());
        assertThat(rings.only().pages()).isEqualTo(standing.pages());
    }

    @Test
    void anAlertThatIsStillPendingOpensNothingButLeavesNoGap() {
        rings.send("'type': 'target.upsert', 'target': 'north', 'terminals': ['erb', 'msl'], 'for': '2m'");
        assertThat(rings.cut("erb-dhk", "erb-kik").open()).isEmpty();
        String id = rings.pass(120).only().id();

        // The outage's alert resolves 90 s before the warnings may fire.
        rings.repair("erb-kik").pass(60);

        assertThat(rings.daemon.network(TwoRings.NETWORK).orElseThrow().firingAlerts())
                .isEmpty();
        assertThat(rings.only().id()).isEqualTo(id);
        assertThat(rings.pages()).containsExactly("warning 1");
    }

    @Test
    void aTargetThatLosesItsFigureStaysInItsIncident() {
        Incident before = rings.cut("erb-dhk").only();

        rings.send("'type': 'target.upsert', 'target': 'north', 'terminals': ['erb', 'nowhere']")
                .pass(600);

        assertThat(rings.only().services()).isEqualTo(before.services());
        assertThat(rings.only().recovering()).isFalse();
    }

    @Test
    void aRenamedTargetKeepsItsIncident() {
        String id = rings.cut("erb-dhk").only().id();

        rings.send(
                "'type': 'target.remove', 'target': 'north'",
                "'type': 'target.upsert', 'target': 'renamed', 'terminals': ['erb', 'msl']");

        assertThat(rings.only().id()).isEqualTo(id);
    }

    @Test
    void anOldOutageOpensAnIncidentOnlyOnceItIsConfirmed() {
        rings.pass(600)
                .send("'type': 'link.down', 'link': 'erb-dhk', 'time': '" + LocalDaemon.START.plusSeconds(5) + "'");
        assertThat(outline(rings.cut("bgd-krb").only())).isEqualTo("[bgd-krb] [south-1, south-2]");

        assertThat(rings.pass(41).open()).hasSize(2);
        assertThat(rings.open().get(0).startsAt()).isEqualTo(LocalDaemon.START.plusSeconds(5));
    }

    @Test
    void aRemovedNetworkEndsItsIncidentsAndLeavesNothingOfThem() {
        rings.cut("erb-dhk").send("'type': 'network.remove'");
        assertThat(rings.daemon.endedIncidents())
                .singleElement()
                .satisfies(incident -> assertThat(incident.pages()).isNotEmpty().noneMatch(Incident.Page::firing));

        rings.pass(300);

        assertThat(rings.daemon.endedIncidents()).isEmpty();
        assertThat(rings.daemon.storedKeys()).noneMatch(key -> key.contains("incident"));
    }
}
