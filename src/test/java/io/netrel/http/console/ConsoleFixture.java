package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.http.Site;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Topology;
import io.netrel.monitor.LocalDaemon;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A daemon without Kafka for each test, and one browser for all. A test fails if the page logs any error. */
abstract class ConsoleFixture {
    static final String FIRST = "#headline .answer:nth-child(1)";
    static final String SECOND = "#headline .answer:nth-child(2)";
    static final String THIRD = "#headline .answer:nth-child(3)";

    static Browser browser;

    /** JUnit closes what the root's store holds when all tests have run. */
    @RegisterExtension
    static final BeforeAllCallback START_BROWSER = context -> browser = context.getRoot()
            .getStore(ExtensionContext.Namespace.GLOBAL)
            .getOrComputeIfAbsent(Browser.class, type -> new Browser(), Browser.class);

    final LocalDaemon daemon = new LocalDaemon();
    Site site = new Site(daemon, Site.settings(0, null, null));

    @AfterEach
    void thePageHadNoErrorAndBrokeNoSecurityRule() {
        browser.reset();
        site.close();
        assertThat(browser.consoleErrors()).isEmpty();
    }

    /** Reads a topology in which single quotes stand for double ones. */
    static Topology topology(String json) {
        return TopologyJson.read(Json.parse(json.replace('\'', '"')));
    }

    /** Loads a network, and opens the console on it. */
    void open(Topology topology) {
        daemon.load(topology);
        visit("");
        browser.awaitText("#details", "WHAT MATTERS MOST");
        browser.awaitMap();
    }

    /** Opens an address. If the console is open already, that loads no new page, as when a link reuses its tab. */
    void visit(String fragment) {
        browser.driver.get(site.url() + "/" + fragment);
    }

    void cut(String network, String... links) {
        for (String link : links) {
            daemon.down(network, link);
        }
        daemon.settle();
    }

    /** Returns the open incident that has this cause. */
    JsonNode incidentOf(String link) {
        return site.get("/api/v1/incidents")
                .succeeded()
                .path("incidents")
                .valueStream()
                .filter(incident ->
                        incident.path("causes").findValuesAsText("link").contains(link))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the fragment of the link that an incident's notifications have. */
    static String linkTo(JsonNode incident) {
        return incident.path("url").asText().replaceFirst("[^#]*", "");
    }
}
