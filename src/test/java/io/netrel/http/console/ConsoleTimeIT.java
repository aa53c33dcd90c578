package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.json.Json;
import io.netrel.monitor.Ring;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

/** Planned work, how often a target is out, and reports. */
class ConsoleTimeIT extends ConsoleFixture {
    /** Two links side by side, each down for 1 h in every 100. Both are down 1.752 times a year, for half an hour. */
    private void loadPair() {
        daemon.load(topology("""
                {'network': 'pair', 'defaults': {'mtbf_hours': 99, 'mttr_hours': 1},
                 'links': [{'id': 'east', 'from': 'x', 'to': 'y'}, {'id': 'west', 'from': 'x', 'to': 'y'}],
                 'targets': [{'id': 'x-y', 'terminals': ['x', 'y']}]}
                """));
    }

    /** Plans work on a link or a circuit, from and to some hours from now. */
    private void plan(String network, String id, String kind, String name, int from, int to) {
        Instant now = daemon.now().truncatedTo(ChronoUnit.SECONDS);
        daemon.send(Json.object()
                        .put("type", "maintenance.upsert")
                        .put("network", network)
                        .put("maintenance", id)
                        .put("description", Ring.AWKWARD)
                        .put("start", now.plus(Duration.ofHours(from)).toString())
                        .put("end", now.plus(Duration.ofHours(to)).toString())
                        .set(kind, Json.array().add(name))
                        .toString())
                .settle();
    }

    @Test
    void aConflictComesFirstAndWhatIsNotKnownIsNeverSafe() {
        daemon.advanceClock(Duration.between(daemon.now(), Instant.now()));
        loadPair();
        visit("");
        browser.awaitText("#frequency", "Out about 1.8 times a year, for 30 min each time");
        assertThat(browser.text("#work")).isEmpty();

        plan("pair", "now", "links", "east", -1, 1);
        plan("pair", "early", "links", "east", 5, 8);
        plan("pair", "late", "links", "west", 7, 9);
        plan("pair", "stray", "circuits", "CID-9", 12, 13);
        browser.awaitText(SECOND, "PUT OFF", "early", "Or else move late");
        browser.awaitText("#work", "4 windows · 1 conflict · 1 unmatched");
        browser.awaitText("#work .interval", "CONFLICT", "x-y would be out");
        browser.click("#work .interval");
        browser.awaitText("#details", "early", "late", "<img src=x onerror=", "without the work: safe");
        browser.click("[data-action=tryWork]");
        browser.awaitText(FIRST, "1 target would be out");

        visit("#network=pair&work=stray");
        browser.awaitText(FIRST, "NOT KNOWN");
        assertThat(browser.text("#details")).contains("CID-9");

        cut("pair", "east");
        browser.awaitText("#down", "In planned work until", "now");
        browser.block("*/maintenance?*");
        cut("pair", "west");
        browser.awaitText("#work", "Not known: it cannot be reached");
        browser.awaitText("#incidents", "Critical");
        assertThat(browser.text("#live-status")).contains("Live");
    }

    @Test
    void safeWorkIsNotKnownWhileTheDaemonIsBehind() {
        daemon.advanceClock(Duration.between(daemon.now(), Instant.now()));
        daemon.load(topology("""
                {'network': 'three', 'defaults': {'probability': 0.99},
                 'links': [{'id': 'one', 'from': 'x', 'to': 'y'}, {'id': 'two', 'from': 'x', 'to': 'y'},
                           {'id': 'three', 'from': 'x', 'to': 'y'}],
                 'targets': [{'id': 'x-y', 'terminals': ['x', 'y']}]}
                """));
        plan("three", "splice", "links", "one", 2, 3);
        visit("");
        browser.awaitText("#work .interval", "Safe");
        browser.awaitText("#frequency", "Not known", "no failure rate");
        daemon.notReady = "it cannot see Kafka";
        browser.awaitText("#work", "May be out of date", "Not known");
        assertThat(browser.text("#work")).doesNotContain("Safe");
    }

    @Test
    void aReportOnAPhoneHasItsBoundsAndHidesNoCriticalIncident() {
        browser.usePhone();
        daemon.load(Ring.named("ring"));
        outage(Duration.ofMinutes(20));
        plan("ring", "CHG-7", "links", "de", 0, 2);
        outage(Duration.ofMinutes(45));
        daemon.advanceClock(Duration.ofHours(2));
        outage(Duration.ofMinutes(5));
        cut("ring", "de");

        browser.block("*/report?*");
        visit("#network=ring&view=report&month=2026-03&target=d-e");
        browser.awaitText("#report", "March 2026", "No report");
        browser.block();
        browser.click("[data-action=reloadReport]");
        browser.awaitText("#report .notice", "Part of this period has no data");
        assertThat(browser.text("tr[aria-current=true]")).containsSubsequence("d-e", "≤ ", "≥ 25 min", "≥ 45 min");
        assertThat(browser.texts("#outages li"))
                .filteredOn(row -> row.contains("45 min"))
                .singleElement()
                .asString()
                .contains("Planned", "CHG-7", "Doha–Erbil down");
        assertThat(browser.texts(".frame .planned-mark, .frame .no-data")).hasSize(2);
        assertThat((String) browser.evaluate("document.querySelector('.frame > svg').ariaLabel"))
                .contains("at least 1 h 10 min");

        browser.evaluate("scrollTo(0, document.body.scrollHeight)");
        assertThat(browser.text("#elsewhere")).contains("critical", "Doha–Erbil is down");
        assertThat(browser.isOnScreen("#elsewhere")).isTrue();
        assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo(360L);
    }

    private void outage(Duration length) {
        daemon.advanceClock(Duration.ofMinutes(10));
        cut("ring", "de");
        daemon.advanceClock(length);
        daemon.up("ring", "de");
        daemon.advanceClock(Duration.ofMinutes(10));
    }
}
