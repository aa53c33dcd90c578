package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.Ring;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class ConsolePhoneIT extends ConsoleFixture {
    private static final String LEAD = FIRST + " .lead";

    @BeforeEach
    void twoNetworksHaveAnOutageAndOneAWarningToo() {
        browser.usePhone();
        daemon.load(Ring.named("ring")).load(Ring.named("other"));
        cut("other", "de");
        cut("ring", "de", "ab");
    }

    /** Asserts that the text leads the headline, that this is on the screen, and that only the header is above it. */
    static void assertFirstOnScreen(String text) {
        browser.awaitText(LEAD, text);
        assertThat(browser.isOnScreen(FIRST)).isTrue();
        assertThat(browser.text("#what-if")).isEmpty();
        browser.eventually(() -> assertThat(browser.text("#notices")).isEmpty());
        assertThat(browser.evaluate("document.documentElement.scrollWidth"))
                .as("the page's width")
                .isEqualTo(360L);
    }

    @Test
    void anAlertsLinkOpensOnItsTargetAndNotOnTheWorst() {
        visit("#network=ring&target=a-c");
        assertFirstOnScreen("a-c");
        browser.awaitText(SECOND, "Aden–Basra is down");
        browser.awaitText("#elsewhere", "Also critical");

        visit("#network=ring&target=gone");
        assertFirstOnScreen("gone");
        assertThat(browser.text(FIRST)).contains("NO SUCH TARGET");
    }

    @Test
    void aLinkInAnOpenTabComesFirstWhateverTheTabWasShowing() {
        visit("#network=ring&target=d-e");
        browser.awaitText(LEAD, "d-e");
        for (int times = 0; times < 2; times++) {
            browser.type("/", "cairo", Keys.ENTER, Keys.ENTER);
            browser.awaitText("#what-if", "Cairo");
            browser.evaluate("scrollTo(0, document.body.scrollHeight)");
            assertThat(browser.isOnScreen(FIRST)).isFalse();
            assertThat(browser.isOnScreen("#what-if"))
                    .as("the banner stays in sight")
                    .isTrue();
            visit("#network=ring&target=a-c");
            assertFirstOnScreen("a-c");
        }

        // Until the answers for the link have come, the tab shows nothing in their place.
        daemon.load(Ring.named("third"));
        browser.block("*/api/v1/*");
        visit("#network=other&target=d-e");
        browser.awaitText(FIRST, "OPENING", "d-e");
        assertThat(browser.text("main")).isEmpty();
        visit("#network=ring&incident=inc-00000000");
        browser.awaitText(FIRST, "OPENING", "inc-00000000");
        browser.block();
        browser.awaitText(FIRST, "This incident has ended", "No open incident");
    }

    @Test
    void anIncidentsLinkShowsItAndItsRepairOnTheFirstScreen() {
        daemon.load(Ring.named("third"));
        cut("third", "bc");
        visit(linkTo(incidentOf("bc")));
        assertFirstOnScreen("Basra–Cairo is down");
        assertThat(browser.isOnScreen(SECOND)).isTrue();

        browser.awaitMap();
        browser.click(SECOND + " button");
        assertThat(browser.isOnScreen("#map")).isTrue();
        browser.touch("ab");
        browser.awaitText("#card", "Aden–Basra", "What if it failed?");
        assertThat(browser.text("#what-if")).as("a touch starts no what-if").isEmpty();
    }

    @Test
    void theKeyboardAloneReachesEachPanelAndWhatItChoosesComesFirst() {
        visit("#network=ring");
        browser.awaitText("#incidents", "open");
        browser.awaitMap();
        browser.tabTo("#incidents button");
        browser.type(Keys.DOWN, Keys.ENTER);
        browser.eventually(() -> assertThat(browser.text("#incidents li:nth-child(2) [aria-current=true]"))
                .isNotEmpty());
        assertThat(browser.isOnScreen(FIRST)).isTrue();

        browser.tabTo("#services button");
        browser.tabTo("#map");
        browser.tabTo("#down button");
        browser.tabTo("#timeline button");
        browser.tabTo("#targets button");
        assertThat(browser.isOnScreen(":focus")).isTrue();
        browser.type(Keys.DOWN, Keys.DOWN, Keys.ENTER);
        assertFirstOnScreen("a-c");
        assertThat(browser.evaluate("document.activeElement.id")).isEqualTo("headline");

        browser.tabTo("#unwatched summary");
        browser.type(Keys.ENTER, Keys.TAB, Keys.ENTER);
        browser.awaitText("#card", "Unwatched");
        assertThat(browser.isOnScreen(":focus")).isTrue();
    }

    @Test
    void everyStateThatHasAColourHasAWordAndAShapeToo() {
        daemon.load(Ring.named("third"));
        cut("third", "bc");
        daemon.up("ring", "cd");
        visit("#network=third");
        browser.awaitText("#details", "Basra–Cairo");
        assertThat(browser.texts("#incidents li"))
                .hasSizeGreaterThanOrEqualTo(3)
                .allMatch(row -> row.matches("(?s).*(Critical|Warning).*"));
        assertThat(browser.texts("#targets li, #services li"))
                .hasSizeGreaterThanOrEqualTo(4)
                .allMatch(row -> row.matches("(?s).*(OK|Below objective|One failure from an outage).*"));
        assertThat(browser.evaluate("""
                [...document.querySelectorAll('body :is(.critical, .warning, .good)')]
                  .filter((toned) => toned.checkVisibility() && !toned.querySelector('svg'))
                  .map((toned) => toned.outerHTML).join()
                """)).isEqualTo("");
    }
}
