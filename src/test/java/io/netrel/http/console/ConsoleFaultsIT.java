package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.http.Site;
import io.netrel.monitor.Ring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the console or the daemon fails, the page says so, and gives no all-clear. */
class ConsoleFaultsIT extends ConsoleFixture {
    @ParameterizedTest
    @ValueSource(strings = {"cy.getElementById", "cy.renderer().render"})
    void aMapThatFailsInACallOrInItsOwnFrameSaysSoAndCanBeDrawnAgain(String function) {
        open(Ring.named("ring"));
        browser.onMap("void (" + function + " = () => { throw new Error('no canvas'); })");
        cut("ring", "de");
        assertNoMap();
        assertThat(browser.consoleErrors()).isNotEmpty().allMatch(error -> error.contains("no canvas"));
        browser.awaitText(FIRST, "CRITICAL", "Doha–Erbil");

        browser.click("#no-map button");
        browser.awaitText("#live-status", "Live");
        browser.eventually(
                () -> assertThat(browser.pixels("link:de", "critical")).isPositive());
        assertThat(browser.text("#notices") + browser.text("#no-map")).isEmpty();
    }

    @Test
    void aMapThatLosesItsCanvasOrItsLibrarySaysSo() {
        open(Ring.named("ring"));
        browser.evaluate("document.querySelector('#map canvas').dispatchEvent(new Event('contextlost'))");
        assertNoMap();

        browser.block("*/cytoscape.js");
        browser.driver.navigate().refresh();
        assertNoMap();
        browser.awaitText("#targets", "a-c");
        assertThat(browser.consoleErrors()).anyMatch(error -> error.contains("map.js"));
    }

    private static void assertNoMap() {
        browser.awaitText("#notices", "The map could not be drawn");
        // The library can fail before the first figures come, and the map's panel is hidden until they do.
        browser.awaitText("#no-map", "The map could not be drawn");
        assertThat(browser.text("#live-status")).contains("No map").doesNotContain("Live");
    }

    @Test
    void aPageThatFailsOutsideTheMapIsNotLiveUntilItRendersAgain() {
        open(Ring.named("ring"));
        browser.evaluate(
                "void ([window.groupBy, Map.groupBy] = [Map.groupBy, () => { throw new Error('no groups'); }])");
        browser.awaitText("#notices", "The console has failed", "no groups");
        assertThat(browser.text("#live-status")).contains("Not live");

        browser.evaluate("void (Map.groupBy = window.groupBy)");
        browser.awaitText("#live-status", "Live");
        assertThat(browser.consoleErrors()).isNotEmpty().allMatch(error -> error.contains("no groups"));
    }

    @Test
    void aPageWhoseScriptsDoNotLoadSaysSo() {
        browser.block("*/session.js");
        visit("");
        browser.evaluate("document.getAnimations().forEach((delay) => delay.finish())");
        assertThat(browser.text("#notices")).contains("The console has not loaded");
        assertThat(browser.consoleErrors()).allMatch(error -> error.contains("session.js"));
    }

    @Test
    void itGivesNoAllClearWhileItsFiguresMayBeOldAndRecoversByItself() {
        open(Ring.named("ring"));
        assertAllClear();
        daemon.notReady = "it cannot see Kafka";
        browser.awaitText("#notices", "may be out of date", "it cannot see Kafka");
        assertNotKnown();
        browser.awaitText("#down", "may be out of date");

        daemon.notReady = null;
        assertAllClear();
        int port = site.address().port();
        site.close();
        browser.awaitText("#notices", "Lost netrel", "The figures below are from");
        assertThat(browser.text("#live-status")).contains("Not live");
        assertThat(browser.text("#targets")).contains("a-c");
        assertNotKnown();

        site = new Site(daemon, Site.settings(port, null, null));
        browser.unprompted(() -> assertThat(browser.text("#live-status")).contains("Live"));
        assertThat(browser.text("#notices")).isEmpty();
        assertAllClear();
    }

    @Test
    void aPhoneThatWakesUpDoesNotShowItsOldFiguresAsLive() {
        open(Ring.named("ring"));
        Object atOnce = browser.driver.executeScript("""
                const now = Date.now;
                Date.now = () => now() + 3600_000;
                document.dispatchEvent(new Event('visibilitychange'));
                return document.body.innerText;
                """);
        assertThat((String) atOnce)
                .contains("Not live", "Waiting for netrel")
                .doesNotContain("No incidents", "ALL CLEAR");
        assertAllClear();
    }

    @Test
    void aListThatCannotBeReadSaysSoAndHidesNoIncident() {
        daemon.load(Ring.named("ring"));
        cut("ring", "de");
        browser.block("*/changes?*", "*/down?*");
        visit("");
        browser.awaitText(FIRST, "CRITICAL");
        assertThat(browser.text("#down")).contains("Not known");
        assertThat(browser.text("#timeline")).contains("Not known");
    }

    private static void assertAllClear() {
        browser.awaitText(FIRST, "ALL CLEAR");
        assertThat(browser.text("#incidents")).contains("No incidents");
    }

    private static void assertNotKnown() {
        browser.awaitText("#incidents", "Not known");
        assertThat(browser.text("body")).doesNotContainIgnoringCase("no incidents", "all clear");
    }
}
