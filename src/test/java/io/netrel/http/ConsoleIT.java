package io.netrel.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.Topology;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class ConsoleIT {
    private static final String RISK = "#headline .answer:nth-child(1)";
    private static final String WHY = "#headline .answer:nth-child(2)";
    private static final String REPAIR = "#headline .answer:nth-child(3)";

    private static Browser browser;

    private final LocalDaemon daemon = new LocalDaemon();
    private Site site = new Site(daemon, Site.settings(0, null, null));

    @BeforeAll
    static void startBrowser() {
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void thePageHadNoErrorAndBrokeNoSecurityRule() {
        browser.driver.get("about:blank");
        site.close();
        assertThat(browser.consoleErrors()).isEmpty();
    }

    private void open(Topology topology) {
        daemon.load(topology);
        browser.driver.get(site.url());
        browser.awaitText("#details", "WHAT MATTERS MOST");
    }

    @Test
    void aCutShowsByItselfWithItsCauseAndItsRepair() {
        daemon.load(Ring.named("ring"));
        browser.driver.get(site.url());
        browser.awaitText(RISK, "ALL CLEAR");

        daemon.down("ring", "ab");
        browser.awaitText(RISK, "BELOW OBJECTIVE", "a-c", "1.7 nines against an objective of 3.0", "7.3 d");
        browser.awaitText(WHY, "Aden – Basra is down", "normally has 3.4 nines", "One more failure", "Cairo – Doha");
        browser.awaitText(REPAIR, "Aden – Basra", "to 3.4 nines, which meets its objective");
        browser.awaitText("#alerts", "a-c", "Redundancy lost", "Aden – Basra is down");
        assertThat(browser.text("#targets li")).contains("a-c", "Below objective", "baseline 3.4", "objective 3.0");
        assertThat(browser.elementData("link:ab", "state")).isEqualTo("down");
        assertThat(browser.elementData("link:cd", "state")).isEqualTo("single");
        assertThat(browser.elementData("link:cd", "weight")).isEqualTo(1L);
        assertThat(browser.elementData("link:de", "weight")).isEqualTo(0L);
        assertThat(browser.driver.getTitle()).startsWith("Below objective: a-c");

        daemon.down("ring", "de");
        browser.awaitText(RISK, "DISCONNECTED", "d-e");
        browser.awaitText(REPAIR, "Doha – Erbil", "Reconnects d-e");
    }

    @Test
    void aNodeThatIsDownIsDrawn() {
        open(Ring.named("ring"));
        daemon.send("{'type': 'node.down', 'network': 'ring', 'node': 'b'}");
        browser.awaitText(WHY, "Node Basra is down");
        assertThat(browser.onMap("cy.getElementById('node:b').boundingBox().w > 0"))
                .isEqualTo(true);
        assertThat(browser.elementData("link:ab", "state")).isEqualTo("idle");

        browser.driver.navigate().refresh();
        browser.awaitText("#caption", "5 nodes");
        assertThat(browser.elementData("node:b", "state")).isEqualTo("down");
        browser.type("/", "cairo", Keys.ENTER);
        browser.awaitText("#what-if", "Cairo");
    }

    @Test
    void aMapThatCannotBeDrawnSaysSo() {
        open(Ring.named("ring"));
        browser.onMap("void (cy.getElementById = () => { throw new Error('no canvas'); })");
        browser.awaitText("#caption", "The map could not be drawn");
        assertThat(browser.consoleErrors()).singleElement().asString().contains("no canvas");

        daemon.down("ring", "de");
        browser.awaitText(RISK, "DISCONNECTED");
    }

    @Test
    void aLinkThatNothingWatchesDoesNotLookLikeOneThatIsKnownToBeUp() {
        String lineOfAb = "cy.getElementById('link:ab').style('line-style')";
        open(Ring.named("ring"));
        browser.awaitText("#caption", "5 unwatched");
        browser.awaitText(WHY, "None known", "5 links are unwatched", "0 links are reported up");
        assertThat(browser.text("#legend")).contains("Unwatched").doesNotContain("what-if");
        assertThat(browser.onMap(lineOfAb)).isEqualTo("dashed");
        browser.pointAt("ab").perform();
        browser.awaitText("#tip", "Unwatched", "nothing has reported");

        daemon.up("ring", "ab");
        browser.awaitText("#tip", "Watched through events");
        browser.awaitText(WHY, "4 links are unwatched", "1 link is reported up");
        assertThat(browser.onMap(lineOfAb)).isEqualTo("solid");

        daemon.down("ring", "abb");
        browser.awaitText(WHY, "1 held observation is not counted");
        browser.click("#unmatched summary");
        browser.awaitText("#unmatched", "link abb", "did you mean \"ab\"?");
    }

    @Test
    void anUndefinedNetworkSaysSoAndDoesNotDisplaceARealOne() {
        daemon.down("rung", "ab");
        browser.driver.get(site.url());
        browser.awaitText(RISK, "UNDEFINED NETWORK", "rung");

        daemon.load(Ring.named("ring"));
        browser.awaitText(RISK, "ALL CLEAR");
        browser.awaitText("#notices", "1 network has observations but no topology: rung");
        browser.click("#notices button");
        browser.awaitText(RISK, "UNDEFINED NETWORK");
        browser.awaitText("#unmatched", "1 held observation");
        assertThat(browser.driver.getTitle()).startsWith("Undefined");
    }

    @Test
    void clickingALinkTriesAWhatIfThatIsMarkedAsNotLive() {
        open(Ring.named("ring"));
        browser.pointAt("ab").perform();
        browser.awaitText("#tip", "Aden – Basra", "link ab");
        browser.pointAt("ab").click().perform();

        browser.awaitText("#what-if", "NOT LIVE", "Aden – Basra");
        browser.awaitText("#headline", "1 objective would be missed", "3.4 nines now", "1.7 nines", "All clear");
        assertThat(browser.text("#targets li")).contains("a-c", "live 3.4");
        assertThat(browser.elementData("link:ab", "state")).isEqualTo("hypothetical-down");
        assertThat(daemon.networks().iterator().next().topology()).isEqualTo(Ring.named("ring"));

        browser.click("#what-if .primary");
        browser.awaitText(RISK, "ALL CLEAR");
        assertThat(browser.text("#what-if")).isEmpty();
    }

    @Test
    void theKeyboardAloneReachesWhatIfsAndTargets() {
        open(Ring.named("ring"));
        browser.type("/", "doha erb", Keys.ENTER);
        browser.awaitText(RISK, "2 targets would be cut off");
        browser.type(Keys.ESCAPE);
        browser.awaitText(RISK, "ALL CLEAR");

        for (int tabs = 0; tabs < 5 && browser.text(".target:focus").isEmpty(); tabs++) {
            browser.type(Keys.TAB);
        }
        browser.type(Keys.DOWN, Keys.DOWN, Keys.ENTER);
        browser.awaitText("#details", "Aden reaches Cairo");
        assertThat(browser.driver.getCurrentUrl()).endsWith("#network=ring&target=a-c");

        daemon.down("ring", "ab");
        browser.awaitText("#targets li:first-child", "a-c");
        assertThat(browser.text(".target:focus"))
                .as("the focus follows its row")
                .contains("a-c");
    }

    @Test
    void itSaysWhenItsFiguresMayBeOldAndRecoversByItself() {
        open(Ring.named("ring"));
        daemon.notReady = "it cannot see Kafka";
        browser.awaitText("#notices", "may be out of date", "it cannot see Kafka");

        int port = site.address().port();
        site.close();
        browser.awaitText("#notices", "Lost netrel", "The figures below are from");
        assertThat(browser.text("#live-status")).contains("Not live");
        assertThat(browser.text("#targets")).contains("a-c");

        daemon.notReady = null;
        site = new Site(daemon, Site.settings(port, null, null));
        browser.awaitText("#live-status", "Live");
        assertThat(browser.text("#notices")).isEmpty();
    }

    @Test
    void namesWithMarkupStayText() {
        open(Ring.allCalled(Ring.AWKWARD));
        daemon.down(Ring.AWKWARD, Ring.AWKWARD);
        daemon.down(Ring.AWKWARD, "<b>held</b>");
        browser.awaitText(REPAIR, "<img src=x onerror=");
        browser.click("#targets button");
        browser.click("#unmatched summary");
        browser.click("#details .row");
        browser.type("/", "<img");

        for (String panel : List.of("#headline", "#targets", "#alerts", "#details", "#what-if", "#caption", "#found")) {
            browser.awaitText(panel, "<img src=x onerror=");
        }
        browser.awaitText("#unmatched", "<b>held</b>");
        browser.awaitText(RISK, "1 target would gain");
        assertThat(browser.driver.executeScript("return document.images.length"))
                .as("only the logo")
                .isEqualTo(1L);
    }

    @Test
    void itAsksForTheTokenAndFollowsTheWorstNetwork() {
        site.close();
        site = new Site(daemon, Site.settings(0, "s3cret", null));
        browser.driver.get(site.url());
        browser.awaitText("#sign-in", "only until this tab closes");
        browser.type("wrong", Keys.ENTER);
        browser.awaitText("#sign-in", "token is wrong");
        browser.type("s3cret", Keys.ENTER);
        browser.awaitText("#headline", "Nothing is being watched yet");

        daemon.load(Ring.named("east"));
        daemon.load(Ring.named("west"));
        daemon.down("west", "de");
        browser.awaitText(RISK, "DISCONNECTED");
        browser.click("#network option[value=east]");
        browser.awaitText(RISK, "ALL CLEAR");
        browser.awaitText("#notices", "Also at risk: network west (disconnected)");
    }

    @Test
    void thePageAndTheMapFollowTheSystemsTheme() {
        open(Ring.named("ring"));
        String colours =
                "[getComputedStyle(document.body).color, cy.nodes('[?terminal]').style('background-color')].join().replaceAll(' ', '')";
        browser.preferColourScheme("dark");
        browser.eventually(() -> assertThat(browser.onMap(colours)).isEqualTo("rgb(233,238,245),rgb(233,238,245)"));
        browser.click("#theme");
        assertThat(browser.onMap(colours)).isEqualTo("rgb(20,28,40),rgb(20,28,40)");
    }
}
