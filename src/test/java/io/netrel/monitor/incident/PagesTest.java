package io.netrel.monitor.incident;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.Incident;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** When an incident pages, and when its pages end. */
class PagesTest {
    private static final String EVERYWHERE = "'type': 'target.upsert', 'target': 'all', 'kind': 'all-terminal'";

    private final TwoRings rings = new TwoRings();

    @Test
    void noPageEndsBeforeTheTroubleAndEachOutagePages() {
        assertThat(rings.cut("bgd-krb").pages()).containsExactly("warning 1");
        assertThat(rings.cut("kut-bsr").pages()).containsExactly("warning 1", "critical 2");
        assertThat(rings.repair("kut-bsr").pass(30).pages()).containsExactly("warning 1", "warning 2");
        assertThat(rings.cut("bgd-kut").pages()).containsExactly("warning 1", "warning 2", "critical 3");

        assertThat(rings.repair("bgd-krb", "bgd-kut").pass(30).open()).isEmpty();
        assertThat(rings.daemon.endedIncidents().get(0).pages()).hasSize(4).noneMatch(Incident.Page::firing);
    }

    @Test
    void aFlappingLinkChangesNothing() {
        Incident first = rings.cut("bgd-krb").only();
        for (int flap = 0; flap < 40; flap++) {
            assertThat(rings.repair("bgd-krb").only().title()).isEqualTo(first.title());
            assertThat(rings.cut("bgd-krb").only()).isEqualTo(first);
        }
        assertThat(rings.records()).containsExactly("firing warning");
    }

    @Test
    void aSecondLinkThatFlapsPagesOnce() {
        rings.cut("bgd-krb").cut("kut-bsr");
        for (int flap = 0; flap < 40; flap++) {
            assertThat(rings.repair("kut-bsr").cut("kut-bsr").pages()).containsExactly("warning 1", "critical 2");
        }
        assertThat(rings.records()).containsExactly("firing warning", "firing critical");
    }

    @Test
    void aWarningThatCannotHaveBeenSentIsWithdrawn() {
        rings.cut("bgd-krb").pass(1);
        rings.daemon.down(TwoRings.NETWORK, "kut-bsr");
        rings.daemon.settle();

        assertThat(rings.pages()).containsExactly("critical 2");
    }

    @Test
    void aFallToInfoEndsThePageAndARiseOpensAnother() {
        rings.cut("z1", "z2").repair("z2").pass(30);
        assertThat(rings.pages()).containsExactly("info 0");
        assertThat(rings.cut("z3").pages()).containsExactly("warning 2");
    }

    @Test
    void aNewOutageInALongIncidentPagesAgain() {
        rings.send(EVERYWHERE).cut("msl-kut").pass(3_600);
        assertThat(rings.pages()).containsExactly("critical 1");

        assertThat(rings.send("'type': 'node.down', 'node': 'zak'").only().services())
                .hasSize(2);
        assertThat(rings.pages()).containsExactly("critical 1", "critical 2");
    }

    @Test
    void growthSoonAfterAPageOrWithoutANewFailureDoesNotPage() {
        rings.send(EVERYWHERE).cut("bgd-krb").pass(120).cut("erb-dhk");
        assertThat(rings.only().services()).hasSize(4);

        rings.pass(3_600).send("'type': 'target.upsert', 'target': 'late', 'terminals': ['bgd', 'krb']");

        assertThat(rings.only().services()).hasSize(5);
        assertThat(rings.pages()).containsExactly("warning 1");
    }

    @Test
    void atMostTenPagesFireAndEndedOnesAreForgotten() {
        rings.cut("bgd-krb");
        for (int outage = 0; outage < 12; outage++) {
            rings.cut("kut-bsr").repair("kut-bsr").pass(30);
        }
        assertThat(rings.pages()).hasSize(10).endsWith("warning 13");
        assertThat(rings.pass(300).only().pages()).hasSize(10);
    }

    @Test
    void aPageHasTheLabelsThatItsServicesShare() {
        assertThat(rings.cut("bgd-krb").only().pages().get(0).labels()).isEqualTo(Map.of("team", "south"));

        rings.cut("erb-dhk").send("'type': 'risk_group.down', 'risk_group': 'duct'");

        assertThat(rings.only().pages())
                .map(Incident.Page::labels)
                .containsExactly(Map.of("team", "south"), Map.of("team", "north"), Map.of());
    }
}
