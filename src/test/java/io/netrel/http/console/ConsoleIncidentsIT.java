package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.model.Topology;
import io.netrel.monitor.Ring;
import io.netrel.testing.programs.ExternalPrograms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class ConsoleIncidentsIT extends ConsoleFixture {
    /** Two triangles far apart, each with its own target. A link that cannot fail joins them. */
    private static final Topology COASTS = topology("""
            {'network': 'coasts', 'defaults': {'probability': 0.999},
             'nodes': [{'id': 'w1', 'latitude': 0, 'longitude': 0}, {'id': 'w2', 'latitude': 1, 'longitude': 1},
                       {'id': 'w3', 'latitude': 0, 'longitude': 2}, {'id': 'e1', 'latitude': 0, 'longitude': 40},
                       {'id': 'e2', 'latitude': 1, 'longitude': 41}, {'id': 'e3', 'latitude': 0, 'longitude': 42}],
             'links': [{'id': 'west', 'from': 'w1', 'to': 'w3'}, {'from': 'w1', 'to': 'w2'}, {'from': 'w2', 'to': 'w3'},
                       {'id': 'east', 'from': 'e1', 'to': 'e3'}, {'from': 'e1', 'to': 'e2'}, {'from': 'e2', 'to': 'e3'},
                       {'id': 'bridge', 'from': 'w3', 'to': 'e1', 'probability': 1}],
             'targets': [{'id': 'in-west', 'terminals': ['w1', 'w3']}, {'id': 'in-east', 'terminals': ['e1', 'e3']}]}
            """);

    /** Losing one of three links is a drop that leaves the target protected. */
    private static final Topology TRIPLE = topology("""
            {'network': 'triple', 'defaults': {'probability': 0.99},
             'links': [{'id': 'one', 'from': 'x', 'to': 'y'}, {'from': 'x', 'to': 'y'}, {'from': 'x', 'to': 'y'}],
             'targets': [{'id': 'x-y', 'terminals': ['x', 'y'], 'objective': 0.999}]}
            """);

    @Test
    void itOpensOnTheWorstIncidentOfAllNetworks() {
        daemon.load(TRIPLE).load(COASTS).load(Ring.named("ring"));
        cut("triple", "one");
        visit("");
        browser.awaitText(FIRST, "INFO INCIDENT", "pages no one");
        assertThat(browser.evaluate("document.getElementById('headline').className"))
                .isEqualTo("neutral");
        assertThat(browser.text("#targets")).contains("Weakened");

        cut("coasts", "west");
        cut("ring", "de");
        browser.unprompted(() -> assertThat(browser.texts("#incidents li"))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains("Doha–Erbil is down", "Critical", "ring", "not acknowledged"),
                        second -> assertThat(second).contains("w1–w3 is down", "Warning", "coasts"),
                        third -> assertThat(third).contains("Info", "triple").doesNotContain("acknowledged")));
        JsonNode worst = incidentOf("de");
        browser.awaitText(FIRST, "CRITICAL INCIDENT", worst.path("title").asText());
        assertThat(browser.text(SECOND))
                .contains(
                        "Doha–Erbil",
                        "Repairing it " + worst.at("/best_repair/effect").asText());
        assertThat(browser.texts("#services li"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("Doha to Erbil", "d-e", "Out"),
                        second -> assertThat(second).contains("from-a", "Out"));
        assertThat(browser.text("body")).doesNotContainIgnoringCase("at risk");
        assertThat(browser.driver.getTitle()).startsWith("Critical incident: Doha–Erbil");

        browser.click("#incidents li:nth-child(2) button");
        browser.awaitText(FIRST, "WARNING INCIDENT", "w1–w3");
        browser.awaitText("#elsewhere", "Also critical in ring: Doha–Erbil");
        browser.awaitText(
                "#details",
                "One failure from an outage",
                "ONE MORE FAILURE TAKES in-west OUT",
                "2.7 nines",
                "18 h down a year",
                "w1–w2");
    }

    @Test
    void choosingAnIncidentZoomsTheMapToItsCauses() {
        String nodesInView = """
                cy.nodes().filter((node) => {
                  const { x, y } = node.renderedPosition();
                  return x > 0 && x < cy.width() && y > 0 && y < cy.height();
                }).map((node) => node.data('label')).join()
                """;
        open(COASTS);
        cut("coasts", "west", "east");
        browser.awaitText("#incidents", "2 open");
        assertThat(browser.onMap(nodesInView)).isEqualTo("w1,w2,w3,e1,e2,e3");

        browser.click(
                "#incidents [data-value*='" + incidentOf("east").path("id").asText() + "']");
        browser.eventually(() -> assertThat(browser.onMap(nodesInView)).isEqualTo("e1,e2,e3"));
        assertThat(browser.driver.getCurrentUrl()).endsWith(linkTo(incidentOf("east")));
        assertThat(browser.elementData("link:east", "chosen")).isEqualTo(true);
        assertThat(browser.elementData("link:west", "chosen")).isEqualTo(false);

        browser.click("[data-action=fit]");
        assertThat(browser.onMap(nodesInView)).isEqualTo("w1,w2,w3,e1,e2,e3");
        visit(linkTo(incidentOf("west")));
        browser.eventually(() -> assertThat(browser.onMap(nodesInView)).isEqualTo("w1,w2,w3"));
    }

    @Test
    void aLinkFollowsItsIncidentThroughAcknowledgementRecoveryAndEnd() {
        daemon.load(Ring.named("ring"));
        cut("ring", "ab");
        String id = incidentOf("ab").path("id").asText();
        visit(linkTo(incidentOf("ab")));
        browser.awaitText(
                THIRD,
                "NOT ACKNOWLEDGED",
                "netrel publish ack --network ring --incident " + id + " --by \"$(whoami)\"");
        browser.awaitText("#details", "Aden–Basra", "Down for", "since 1 Mar");

        daemon.send(
                "{'type': 'incident.acknowledge', 'network': 'ring', 'incident': '%s', 'by': 'night shift', 'note': '<b>splicer</b> called'}"
                        .formatted(id));
        browser.awaitText(THIRD, "ACKNOWLEDGED BY", "night shift", "<b>splicer</b> called");
        browser.awaitText("#incidents", "acknowledged by night shift");

        daemon.advanceClock(Duration.ofSeconds(1));
        daemon.up("ring", "ab");
        browser.awaitText(FIRST, "RECOVERING", "Was: Aden–Basra is down");
        browser.awaitText(SECOND, "Wait and watch");
        browser.awaitText("#details", "Back up", "Recovering");
        assertThat(browser.text("#incidents")).contains("recovering").doesNotContain("No incidents");

        daemon.advanceClock(Duration.ofMinutes(1));
        browser.awaitText(FIRST, "This incident has ended", "1 Mar");
        browser.awaitText(SECOND, "All clear");
        browser.eventually(() -> assertThat(browser.texts("#timeline li")).hasSizeGreaterThanOrEqualTo(5));
        assertThat(browser.text("#timeline")).containsSubsequence("came up", "night shift", "went down");

        cut("ring", "de");
        browser.awaitText("#elsewhere", "Open now, critical", "Doha–Erbil");
        assertThat(browser.text("#headline"))
                .contains("This incident has ended")
                .doesNotContain("All clear");

        daemon.notReady = "it is catching up";
        browser.awaitText(FIRST, "NOT KNOWN", id + " may still be open");
        browser.awaitText("#incidents", "not complete");
    }

    @Test
    void aLinkToAnIncidentThatHasJoinedAnotherOpensThatOne() {
        daemon.load(COASTS);
        cut("coasts", "west", "east");
        List<JsonNode> apart = List.of(incidentOf("west"), incidentOf("east"));
        daemon.send("{'type': 'target.upsert', 'network': 'coasts', 'target': 'across', 'terminals': ['w1', 'e3']}")
                .settle();
        JsonNode whole = incidentOf("west");
        String absorbed = whole.at("/joined/0").asText();

        visit(linkTo(apart.stream()
                .filter(incident -> incident.path("id").asText().equals(absorbed))
                .findAny()
                .orElseThrow()));
        browser.awaitText(FIRST, whole.path("title").asText(), absorbed + " has become part of it");
        assertThat(browser.text("#command")).contains(whole.path("id").asText());
    }

    @Test
    void aStaleIncidentSaysSo() {
        daemon.load(Ring.named("ring"));
        cut("ring", "de");
        visit("");
        browser.awaitText(FIRST, "CRITICAL INCIDENT");
        assertThat(browser.text("body")).doesNotContainIgnoringCase("out of date");
        // This daemon evaluates at once, so the page is given the answer of one that lags.
        browser.driver.executeScript("""
                const json = Response.prototype.json;
                Response.prototype.json = async function () {
                  const body = await json.call(this);
                  body.incidents?.forEach((incident) => (incident.stale = true));
                  return body;
                };
                """);
        browser.awaitText(FIRST, "CRITICAL INCIDENT · MAY BE OUT OF DATE");
        browser.awaitText("#incidents", "may be out of date");
    }

    @Test
    void theCommandThatAcknowledgesGivesAShellTheNamesAsTheyAre(@TempDir Path folder) throws IOException {
        visit("");
        for (String network :
                List.of("it's  $(echo a) `echo b` \"c\" * ; é!", Ring.AWKWARD + "'\u202e7", "-x", "@file")) {
            daemon.load(Ring.named(network));
            cut(network, "de");
            JsonNode incident = incidentOf("de");
            String id = incident.path("id").asText();
            visit(linkTo(incident));
            browser.awaitText("#command", id);
            assertThat(browser.text("#command")).doesNotContain("\n", "\u001b", "\u202e");

            Path script = Files.writeString(
                    folder.resolve("ack.sh"),
                    "whoami() { echo me; }; netrel() { printf '%s|' \"$@\"; }\n" + browser.text("#command"));
            String separator = network.matches("[-@].*") ? "=" : "|";
            assertThat(ExternalPrograms.run(ExternalPrograms.require("bash"), script))
                    .isEqualTo("publish|ack|--network" + separator + network + "|--incident|" + id + "|--by|me|");
            daemon.send(Json.object()
                    .put("type", "network.remove")
                    .put("network", network)
                    .toString());
        }
    }

    @Test
    void whatIsDownIsListedOnceWithItsTime() {
        open(Ring.named("ring"));
        browser.awaitText("#down", "Nothing is known to be down");
        daemon.send("{'type': 'node.down', 'network': 'ring', 'node': 'b', 'time': '2026-03-01T09:58:00Z'}");
        cut("ring", "de");
        browser.eventually(() -> assertThat(browser.texts("#down li"))
                .satisfiesExactly(
                        link -> assertThat(link).contains("Doha–Erbil", "since " + localTime("2026-03-01T10:00:00Z")),
                        node -> assertThat(node)
                                .contains("Node Basra", "since " + localTime("2026-03-01T09:58:00Z"), "with 2 links")));

        browser.click("#down button");
        browser.awaitText("#card", "Doha–Erbil", "Down for", "What if it were repaired?");
    }

    private static String localTime(String time) {
        return DateTimeFormatter.ofPattern("d MMM HH:mm:ss", Locale.ENGLISH)
                .format(Instant.parse(time).atZone(ZoneId.systemDefault()));
    }

    @Test
    void searchFindsIncidentsTargetsAndElementsByName() {
        daemon.load(COASTS).load(Ring.named("ring"));
        cut("coasts", "west");
        cut("ring", "de");
        visit("");
        browser.awaitText("#incidents", "2 open");
        for (String typed : List.of("Aden–Basra", "aden-basra", "BASRA - Ádén")) {
            assertThat(search(typed).get(0)).as(typed).contains("Aden–Basra", "link");
        }
        assertThat(search("cairo").get(0)).contains("Cairo", "node");
        assertThat(search("aden to cairo").get(0)).contains("a-c", "target");
        assertThat(search("duct").get(0)).contains("risk group");
        assertThat(search("Doha–Erbil")).satisfies(found -> {
            assertThat(found.get(0)).contains("link, down");
            assertThat(found.get(1)).contains("critical incident");
        });
        assertThat(search("atlantis")).containsExactly("Nothing matches");

        browser.type("/", incidentOf("west").path("id").asText(), Keys.ENTER);
        browser.awaitText(FIRST, "w1–w3 is down");
    }

    private static List<String> search(String text) {
        browser.click("#find");
        browser.type(text);
        List<String> found = browser.texts("#found li");
        browser.type(Keys.ESCAPE, Keys.TAB);
        return found;
    }
}
