package io.netrel.cli.client;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.Run;
import io.netrel.http.Site;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Ring;
import io.netrel.monitor.incident.TwoRings;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WhatIfTest {
    @AutoClose
    private final Site site = new Site();

    private final TwoRings rings = new TwoRings(site.daemon, 1);

    private Run whatIf(String flags) {
        return Run.netrel((Object[]) ("what-if --url " + site.url() + " " + flags).split(" "));
    }

    private List<String> rows(String flags) {
        return whatIf(flags)
                .succeeded()
                .lines()
                .map(line -> line.replaceAll(" {2,}", "|"))
                .toList();
    }

    @Test
    void itPrintsThePagesAndEachServiceAndChangesNothing() {
        assertThat(rows("--down bgd-krb kut-bsr z1"))
                .containsExactly(
                        "WOULD|SEVERITY|TITLE",
                        "page|critical|Baghdad–Karbala and Kut–Basra are down: 1 service is out (Baghdad to Basra)",
                        "Open, with no new page: Erbil–Zakho (z1) is down: 1 service is less reliable than usual (Erbil to Zakho) (info)",
                        "",
                        "TARGET|WOULD BE|NINES NOW|NINES THEN|DOWNTIME/YEAR THEN",
                        "south-1|out|5.38|0.00|-",
                        "north|as it is|5.38|5.38|2.2 min",
                        "zakho|weakened|9.00|6.00|31.5 s");
        assertThat(rings.pass(1).open()).isEmpty();
        assertThat(site.daemon.incidents).isEmpty();
    }

    @Test
    void itTakesTheOpenIncidentsIntoAccount() {
        rings.cut("bgd-krb");
        assertThat(rows("--down krb-bsr")).startsWith("No page would go out.");
        assertThat(rows("--down risk_group:duct").get(1)).startsWith("page|critical|");
        assertThat(rows("--up bgd-krb").get(1)).startsWith("resolve|warning|Baghdad–Karbala is back");

        rings.cut("kut-bsr");
        assertThat(rows("--up kut-bsr").get(1)).startsWith("update|warning|Baghdad–Karbala is down");
    }

    /** Each answer is compared with what the daemon does when the links really go down. */
    @Test
    void itForetellsThePagesOfEveryPairOfCuts() {
        List<String> links = List.of("bgd-krb", "krb-bsr", "kut-bsr", "erb-dhk", "z1", "z2");
        for (String first : links) {
            rings.cut(first).pass(600);
            for (String second : links) {
                JsonNode foretold = site.post(
                                "/api/v1/networks/backbone/what-if",
                                "{\"pages\": true, \"down\": [\"" + second + "\"]}")
                        .succeeded();
                Set<Incident.Page> before = pages();
                rings.cut(second);

                assertThat(foretold.path("incidents").findValuesAsText("title"))
                        .containsExactlyInAnyOrderElementsOf(
                                rings.open().stream().map(Incident::title).toList());
                assertThat(foretold.path("pages").findValuesAsText("severity"))
                        .containsExactlyInAnyOrderElementsOf(pages().stream()
                                .filter(page -> !before.contains(page))
                                .map(page -> page.severity().toString())
                                .toList());
                rings.repair(second).cut(first).pass(600).pass(600);
            }
            rings.repair(first).pass(600);
        }
    }

    private Set<Incident.Page> pages() {
        return rings.open().stream()
                .flatMap(incident -> incident.pages().stream())
                .filter(page -> page.firing() && page.number() > 0)
                .collect(Collectors.toSet());
    }

    @Test
    void checkFailsOnAPageButNotOnInformation() {
        assertThat(whatIf("--check --down z1").status()).isZero();
        assertThat(whatIf("--check --down z1,z2 --format csv").status()).isOne();
        assertThat(whatIf("--down z1,z2 --format csv").succeeded()).contains("zakho,unprotected,");
    }

    @Test
    void badInputNamesItsCause() {
        assertThat(whatIf("--down bgd-kbr").failedWith(2)).endsWith("did you mean \"bgd-krb\"?");
        assertThat(whatIf("--down z1 --up z1").failedWith(2)).contains("in both");
        assertThat(whatIf("--check").failedWith(2)).contains("--down or --up");
        assertThat(whatIf("--down z1 --network backbon").failedWith(2)).endsWith("did you mean \"backbone\"?");

        site.daemon.load(Ring.named("ring"));
        assertThat(whatIf("--down z1").failedWith(2)).contains("--network");
        assertThat(rows("--network ring --down node:b")).anyMatch(row -> row.startsWith("page|critical|Basra is down"));
    }

    @Test
    void anAnswerThatIsNotWholeIsAFailure() {
        rings.send("'type': 'target.upsert', 'target': 'far', 'terminals': ['erb', 'nowhere']");

        Run run = whatIf("--down z1");

        assertThat(run.failedWith(1)).endsWith("there is no figure for \"far\"");
        assertThat(run.out()).containsPattern("far +unknown");
    }
}
