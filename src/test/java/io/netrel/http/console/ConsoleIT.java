package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.http.Site;
import io.netrel.monitor.Ring;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Targets, coverage, what-ifs and networks. */
class ConsoleIT extends ConsoleFixture {
    @Test
    void aCutShowsByItselfWithItsCauseAndItsRepair() {
        daemon.load(Ring.named("ring"));
        visit("#network=ring&target=a-c");
        browser.awaitText(FIRST, "OK", "a-c");
        browser.awaitMap();

        cut("ring", "ab");
        browser.unprompted(() -> assertThat(browser.text(FIRST)).contains("AT RISK · BELOW OBJECTIVE", "a-c"));
        browser.awaitText(
                FIRST, "1.7 nines (7.3 d down a year), against an objective of 3.0 nines (8.8 h down a year)");
        browser.awaitText(
                SECOND, "Aden–Basra is down", "normally has 3.4 nines (3.5 h", "One more failure", "Cairo–Doha");
        browser.awaitText(THIRD, "Aden–Basra", "to 3.4 nines (3.5 h down a year), which meets its objective");
        browser.awaitText("#details", "redundancy lost", "ITS INCIDENT", "Aden–Basra is down", "3.4 · 3.5 h/yr");
        assertThat(browser.text("#targets li"))
                .contains(
                        "a-c",
                        "Below objective",
                        "7.3 d down a year",
                        "baseline 3.4 · 3.5 h/yr",
                        "objective 3.0 · 8.8 h/yr");
        assertThat(browser.elementData("link:ab", "state")).isEqualTo("down");
        assertThat(browser.elementData("link:cd", "state")).isEqualTo("single");
        assertThat(browser.elementData("link:cd", "weight")).isEqualTo(1L);
        assertThat(browser.elementData("link:de", "weight")).isEqualTo(0L);
        assertThat(browser.driver.getTitle()).contains("Below objective: a-c");
        browser.pointAt("ab").perform();
        browser.awaitText("#tip", "Repaired, it brings a-c to 3.4 nines (3.5 h down a year)");
        assertThat(browser.text("#headline")).doesNotContainPattern("nines(?! \\(.{1,12} down a year\\))");

        cut("ring", "de");
        browser.awaitText(FIRST, "2 other targets are out.");
        visit("#network=ring&target=d-e");
        browser.awaitText(FIRST, "OUT", "d-e", "1 other target is out. 1 other target is at risk.");
        assertThat(browser.text(FIRST + " h2").trim()).isEqualTo("OUT");
        browser.awaitText(THIRD, "Doha–Erbil", "Brings d-e back");
    }

    @Test
    void anOutageThatHasRaisedNoAlertYetIsNoAllClear() {
        daemon.load(topology("""
                {'network': 'slow', 'links': [{'id': 'xy', 'from': 'x', 'to': 'y', 'probability': 0.9}],
                 'targets': [{'id': 'x-y', 'terminals': ['x', 'y'], 'for': '5m'}]}
                """));
        cut("slow", "xy");
        visit("");
        browser.awaitText(FIRST, "OUT", "x-y");
        assertThat(browser.text("#incidents"))
                .contains("None has opened", "out")
                .doesNotContain("No incidents");
    }

    @Test
    void aTargetWithoutAFigureIsNoAllClear() {
        daemon.load(Ring.named("ring"))
                .send("{'type': 'target.upsert', 'network': 'ring', 'target': 'a-z', 'terminals': ['a', 'z']}");
        visit("");
        browser.awaitText(FIRST, "NO FIGURE", "a-z");
        assertThat(browser.text(SECOND)).contains("It cannot be computed", "\"z\"");
        assertThat(browser.text("#incidents")).doesNotContain("No incidents");
    }

    @Test
    void theHeadlineCutsNoText() {
        String name = "The exchange behind the old railway station on the northern ring road ";
        daemon.load(topology("""
                {'network': 'long', 'defaults': {'probability': 0.99},
                 'nodes': [{'id': 'x', 'name': 'NAME 1'}, {'id': 'y', 'name': 'NAME 2'}, {'id': 'z', 'name': 'NAME 3'}],
                 'links': [{'id': 'xy', 'from': 'x', 'to': 'y'}, {'from': 'x', 'to': 'z'}, {'from': 'z', 'to': 'y'}],
                 'targets': [{'id': 'x-y', 'terminals': ['x', 'y']}]}
                """.replace("NAME ", name)));
        cut("long", "xy");
        visit("#network=long&target=x-y");
        browser.awaitText(SECOND, name + "2 is down", "One more failure", name + "3");
        assertThat(browser.evaluate("""
                [...document.querySelectorAll('#headline, #headline *')]
                  .filter((part) => part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 1).length
                """)).isEqualTo(0L);
    }

    @Test
    void aLinkThatNothingWatchesDoesNotLookLikeOneThatIsKnownToBeUp() {
        String lineOfAb = "cy.getElementById('link:ab').style('line-style')";
        open(Ring.named("ring"));
        browser.click("#unwatched summary");
        browser.awaitText("#unwatched", "5 links that no feed watches", "Aden–Basra", "Doha–Erbil");
        browser.awaitText(SECOND, "None known", "5 links are unwatched", "0 links are reported up");
        assertThat(browser.text("#legend")).contains("Unwatched").doesNotContain("what-if");
        assertThat(browser.onMap(lineOfAb)).isEqualTo("dashed");
        browser.pointAt("ab").perform();
        browser.awaitText("#tip", "Unwatched", "nothing has reported");

        daemon.up("ring", "ab");
        browser.awaitText("#tip", "Watched through events");
        browser.awaitText(SECOND, "4 links are unwatched", "1 link is reported up");
        assertThat(browser.text("#unwatched")).contains("4 links").doesNotContain("Aden–Basra");
        assertThat(browser.onMap(lineOfAb)).isEqualTo("solid");

        daemon.down("ring", "abb");
        browser.awaitText(SECOND, "1 held observation is not counted");
        browser.click("#unmatched summary");
        browser.awaitText("#unmatched", "link abb", "did you mean \"ab\"?");
    }

    @Test
    void anUndefinedNetworkSaysSoAndDoesNotDisplaceARealOne() {
        daemon.down("rung", "ab");
        visit("");
        browser.awaitText(FIRST, "UNDEFINED NETWORK", "rung");
        assertThat(browser.text("#incidents")).doesNotContain("No incidents");

        daemon.load(Ring.named("ring"));
        browser.awaitText(FIRST, "ALL CLEAR");
        browser.awaitText("#elsewhere", "1 network has observations but no topology: rung");
        browser.click("#elsewhere button");
        browser.awaitText(FIRST, "UNDEFINED NETWORK");
        browser.awaitText("#unmatched", "1 held observation");
        assertThat(browser.driver.getTitle()).startsWith("Undefined");
    }

    @Test
    void clickingALinkTriesAWhatIfThatIsMarkedAsNotLive() {
        open(Ring.named("ring"));
        browser.pointAt("ab").perform();
        browser.awaitText("#tip", "Aden–Basra", "link ab");
        browser.pointAt("ab").click().perform();

        browser.awaitText("#what-if", "NOT LIVE", "Aden–Basra");
        browser.awaitText(
                "#headline", "1 objective would be missed", "Now 3.4 nines (3.5 h", "1.7 nines (7.3 d", "All clear");
        assertThat(browser.text("#targets li")).contains("a-c", "live 3.4 · 3.5 h/yr");
        assertThat(browser.elementData("link:ab", "state")).isEqualTo("hypothetical-down");
        assertThat(daemon.networks().iterator().next().topology()).isEqualTo(Ring.named("ring"));

        browser.click("#what-if .primary");
        browser.awaitText(FIRST, "ALL CLEAR");
        assertThat(browser.text("#what-if")).isEmpty();
    }

    @Test
    void theKeyboardAloneReachesWhatIfsAndTargets() {
        open(Ring.named("ring"));
        browser.type("/", "doha-erbil", Keys.ENTER);
        browser.awaitText("#card", "Doha–Erbil", "What if it failed?");
        browser.type(Keys.ENTER);
        browser.awaitText(FIRST, "2 targets would be out");
        browser.type(Keys.ESCAPE);
        browser.awaitText(FIRST, "ALL CLEAR");

        browser.tabTo(".target");
        browser.type(Keys.DOWN, Keys.DOWN, Keys.ENTER);
        browser.awaitText("#details", "Aden to Cairo");
        assertThat(browser.driver.getCurrentUrl()).endsWith("#network=ring&target=a-c");

        daemon.down("ring", "ab");
        browser.awaitText("#targets li:first-child", "a-c");
        assertThat(browser.text(".target:focus"))
                .as("the focus follows its row")
                .contains("a-c");

        browser.driver.navigate().back();
        browser.awaitText(FIRST, "WARNING INCIDENT");
    }

    @Test
    void namesWithMarkupStayText() {
        open(Ring.allCalled(Ring.AWKWARD));
        cut(Ring.AWKWARD, Ring.AWKWARD, "<b>held</b>");
        for (String panel : List.of(FIRST, SECOND, THIRD, "#incidents", "#services", "#down", "#timeline")) {
            browser.awaitText(panel, "<img src=x onerror=");
        }
        browser.click("#targets button");
        browser.click("#unmatched summary");
        browser.click("#down button");
        browser.click("#card button");
        browser.type("/", "<img");

        for (String panel : List.of("#headline", "#targets", "#card", "#details", "#what-if", "#caption", "#found")) {
            browser.awaitText(panel, "<img src=x onerror=");
        }
        browser.awaitText("#unmatched", "<b>held</b>");
        browser.awaitText(FIRST, "1 target would gain");
        assertThat(browser.evaluate("document.images.length"))
                .as("only the logo")
                .isEqualTo(1L);
    }

    @Test
    void itAsksForTheTokenAndFollowsTheWorstNetwork() {
        site.close();
        site = new Site(daemon, Site.settings(0, "s3cret", null));
        visit("");
        browser.awaitText("#sign-in", "only until this tab closes");
        browser.type("wrong", Keys.ENTER);
        browser.awaitText("#sign-in", "token is wrong");
        browser.type("s3cret", Keys.ENTER);
        browser.awaitText("#headline", "Nothing is being watched yet");

        daemon.load(Ring.named("east")).load(Ring.named("west"));
        cut("west", "de");
        browser.awaitText(FIRST, "CRITICAL");
        browser.click("#network option[value=east]");
        browser.awaitText(FIRST, "ALL CLEAR");
        browser.awaitText("#elsewhere", "Open now, critical in west: Doha–Erbil is down");
    }
}
