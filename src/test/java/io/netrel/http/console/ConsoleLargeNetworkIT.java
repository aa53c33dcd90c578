package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.Topology;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class ConsoleLargeNetworkIT extends ConsoleFixture {
    @Test
    void aThousandTargetsStayWithinReachOnAPhone() {
        Topology topology = LargeNetwork.withTargets(LargeNetwork.generated(), "n0");
        String uplink = LargeNetwork.linksAt(topology, "n0").get(0);
        daemon.load(topology);
        cut(LargeNetwork.NAME, uplink);
        JsonNode incident = incidentOf(uplink);
        int services = incident.path("target_count").asInt();
        assertThat(services).isGreaterThanOrEqualTo(700);
        JsonNode targets = site.get("/api/v1/targets").succeeded().path("targets");
        String unlisted = targets.get(500).path("target").asText();

        browser.usePhone();
        visit("#network=large&target=" + unlisted);
        ConsolePhoneIT.assertFirstOnScreen(unlisted);
        browser.awaitText(FIRST, "ONE FAILURE FROM AN OUTAGE", "down a year", "At least 200 other targets are at risk");
        browser.awaitText(SECOND, "n0–n1 is down");

        visit(linkTo(incident));
        ConsolePhoneIT.assertFirstOnScreen(incident.path("title").asText());
        browser.awaitMap();
        browser.eventually(
                () -> assertThat(browser.pixels("link:" + uplink, "critical")).isPositive());
        assertThat(browser.texts("#services li"))
                .hasSize(7)
                .last()
                .isEqualTo("Show more (%,d left)".formatted(services - 6));
        browser.tabTo("#services button");
        browser.type(Keys.DOWN.toString().repeat(6), Keys.ENTER);
        assertThat(browser.texts("#services li")).hasSize(107);
        assertThat(browser.text("#services li:nth-child(7) :focus"))
                .contains(incident.at("/targets/6/target").asText());

        String best = targets.get(999).path("target").asText();
        browser.type("/", best, Keys.ENTER);
        ConsolePhoneIT.assertFirstOnScreen(best);
    }
}
