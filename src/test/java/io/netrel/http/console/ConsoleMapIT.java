package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.Topology;
import io.netrel.monitor.Ring;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Checks the map by the pixels that it draws. */
class ConsoleMapIT extends ConsoleFixture {
    /** A chain with every kind of element, which the target "across" needs and the target "aside" does not. */
    private static final Topology EVERY_KIND = topology("""
            {'network': 'kinds', 'defaults': {'probability': 0.9999},
             'nodes': [{'id': 'terminal', 'latitude': 0, 'longitude': 0, 'probability': 0.9999},
                       {'id': 'fallible', 'latitude': 6, 'longitude': 4, 'probability': 0.9999},
                       {'id': 'perfect', 'latitude': 6, 'longitude': 12},
                       {'id': 'east', 'latitude': 6, 'longitude': 20},
                       {'id': 'unlocated', 'probability': 0.9999},
                       {'id': 'end', 'latitude': -4, 'longitude': 22},
                       {'id': 'p', 'latitude': -4, 'longitude': 6}, {'id': 'q', 'latitude': -4, 'longitude': 12}],
             'links': [{'id': 'plain', 'from': 'terminal', 'to': 'fallible'},
                       {'id': 'one-way', 'from': 'fallible', 'to': 'perfect', 'directed': true},
                       {'id': 'loop', 'from': 'perfect', 'to': 'perfect'},
                       {'id': 'parallel', 'from': 'perfect', 'to': 'east'},
                       {'id': 'twin', 'from': 'east', 'to': 'perfect'},
                       {'id': 'grouped', 'from': 'east', 'to': 'unlocated', 'risk_groups': ['duct']},
                       {'id': 'last', 'from': 'unlocated', 'to': 'end'}, {'id': 'pq', 'from': 'p', 'to': 'q'}],
             'risk_groups': [{'id': 'duct', 'probability': 0.9999}],
             'targets': [{'id': 'across', 'terminals': ['terminal', 'end'], 'objective': 0.99},
                         {'id': 'aside', 'terminals': ['p', 'q']}]}
            """);

    private static final List<String> LINKS = List.of("link:plain", "link:one-way", "link:loop", "link:parallel");
    private static final List<String> NODES =
            List.of("node:terminal", "node:fallible", "node:perfect", "node:unlocated");

    /** The risk group is drawn as this link. */
    private static final String GROUPED = "link:grouped";

    private static final List<String> ALL =
            Stream.of(LINKS, NODES, List.of(GROUPED)).flatMap(List::stream).toList();

    private String theme = "light";

    @Test
    void everyKindIsDrawnUnwatchedUpAndAsASinglePointOfFailure() {
        openOn("aside");
        assertDrawn(LINKS, "up", "link");
        assertDrawn(NODES, "up", "muted");
        assertThat(browser.onMap("cy.edges().every((edge) => edge.style('line-style') === 'dashed')"))
                .isEqualTo(true);

        report("up", "");
        browser.eventually(() -> assertThat(browser.onMap("cy.edges('[?unwatched]').map((edge) => edge.id())"))
                .isEqualTo(List.of("link:twin", GROUPED, "link:last", "link:pq")));
        assertDrawn(LINKS, "up", "link");
        assertDrawn(List.of("node:p"), "up", "text");

        daemon.down("kinds", "twin");
        visit("#network=kinds&target=across");
        assertDrawn(
                List.of(
                        "link:plain",
                        "link:one-way",
                        "link:parallel",
                        GROUPED,
                        "node:terminal",
                        "node:fallible",
                        "node:unlocated"),
                "single",
                "single");
    }

    @Test
    void everyKindIsDrawnDownAndInAWhatIf() {
        openOn("across");
        tapAll();
        browser.type("/", "duct", Keys.ENTER, Keys.ENTER);
        assertDrawn(ALL, "hypothetical-down", "hypothetical");
        browser.type(Keys.ESCAPE);

        report("down", "");
        assertDrawn(ALL, "down", "critical");
        assertDrawn(List.of("link:last"), "idle", "link");
        browser.driver.navigate().refresh();
        browser.awaitMap();
        assertDrawn(ALL, "down", "critical");

        tapAll();
        browser.type("/", "duct", Keys.ENTER, Keys.ENTER);
        assertDrawn(ALL, "hypothetical-up", "hypothetical");
    }

    @Test
    void everyKindIsDrawnDegradedAndChosen() {
        openOn("across");
        for (String key : ALL) {
            browser.type("/", key.equals(GROUPED) ? "duct" : key.replaceFirst(".*:", ""), Keys.ENTER);
            browser.eventually(() -> assertThat(browser.onMap("cy.$('[?chosen]').map((chosen) => chosen.id())"))
                    .isEqualTo(List.of(key)));
            browser.eventually(
                    () -> assertThat(browser.pixels(key, "accent")).as(key).isGreaterThan(50));
        }
        browser.type(Keys.ESCAPE);

        daemon.down("kinds", "twin");
        report("probability", ", 'probability': 0.9");
        // A self-loop carries nothing, so it is the cause of no incident.
        assertDrawn(ALL.stream().filter(key -> !key.equals("link:loop")).toList(), "degraded", "single");
    }

    @Test
    void aLinkThatIsDownIsDrawnEvenWhereItsEndsOverlap() {
        daemon.load(topology("""
                {'network': 'towns', 'defaults': {'probability': 0.99},
                 'nodes': [{'id': 'a', 'latitude': 0, 'longitude': 0}, {'id': 'b', 'latitude': 0, 'longitude': 0.01},
                           {'id': 'c', 'latitude': 0, 'longitude': 9}, {'id': 'd', 'latitude': 0, 'longitude': 9.01},
                           {'id': 'e', 'latitude': 9, 'longitude': 0}, {'id': 'f', 'latitude': 9, 'longitude': 0.01}],
                 'links': [{'id': 'plain', 'from': 'a', 'to': 'b'}, {'id': 'one-way', 'from': 'c', 'to': 'd', 'directed': true},
                           {'id': 'parallel', 'from': 'e', 'to': 'f'}, {'from': 'e', 'to': 'f'}],
                 'targets': [{'id': 'a-b', 'terminals': ['a', 'b']}]}
                """));
        cut("towns", "plain", "one-way", "parallel");
        visit("");
        browser.awaitMap();
        assertDrawn(List.of("link:plain", "link:one-way", "link:parallel"), "down", "critical");
    }

    /** Sets the marks directly, since no report gives some of their combinations. */
    @Test
    void everyCombinationOfMarksIsDrawnAndNoTwoStatesDifferOnlyInColour() {
        openOn("aside");
        browser.block("*/api/v1/*");
        browser.awaitText("#live-status", "Not live");
        for (boolean flags : List.of(false, true)) {
            List<Object> linkLooks = new ArrayList<>();
            List<Object> nodeLooks = new ArrayList<>();
            for (String state :
                    List.of("up", "single", "degraded", "down", "hypothetical-down", "hypothetical-up", "idle")) {
                browser.onMap("""
                        void cy.elements().data({ state: arguments[0] }).toggleClass('highlighted', arguments[1])
                          .data(Object.fromEntries(['terminal', 'chosen', 'unwatched', 'single'].map((mark) => [mark, arguments[1]])))
                        """, state, flags);
                browser.driver.executeAsyncScript("""
                        document.getElementById('theme').click();
                        const cy = document.getElementById('map')._cyreg.cy;
                        cy.one('render', () => arguments[0]()).forceRender();
                        """);
                linkLooks.add(
                        browser.onMap(
                                "['label', 'line-style', 'line-dash-pattern'].map((name) => cy.$id('link:plain').style(name)).join()"));
                if (!state.equals("idle")) {
                    nodeLooks.add(
                            browser.onMap("['label', 'shape'].map((name) => cy.$id('node:p').style(name)).join()"));
                }
            }
            assertThat(linkLooks).doesNotHaveDuplicates();
            assertThat(nodeLooks).doesNotHaveDuplicates();
        }
        assertThat(browser.onMap("cy.nodes().some((node) => node.style('shape') === 'polygon')"))
                .isEqualTo(false);
    }

    @Test
    void aNetworkWithoutCoordinatesIsDrawnWithANodeDownAndFollowsTheTheme() {
        daemon.load(Ring.named("ring")).send("{'type': 'node.down', 'network': 'ring', 'node': 'b'}");
        visit("");
        browser.awaitMap();
        assertDrawn(List.of("node:b"), "down", "critical");
        assertDrawn(List.of("link:ab", "link:bc"), "idle", "link");
        assertThat(browser.onMap("cy.$id('node:b').style('label')")).isEqualTo("× Basra");

        String colours =
                "[getComputedStyle(document.body).color, cy.nodes().style('text-outline-color')].join().replaceAll(' ', '')";
        browser.preferColourScheme("dark");
        browser.eventually(() -> assertThat(browser.onMap(colours)).isEqualTo("rgb(233,238,245),rgb(18,24,33)"));
        browser.click("#theme");
        assertThat(browser.onMap(colours)).isEqualTo("rgb(20,28,40),rgb(255,255,255)");
    }

    private void openOn(String target) {
        daemon.load(EVERY_KIND);
        visit("#network=kinds&target=" + target);
        browser.awaitText("#details", "WHAT MATTERS MOST");
        browser.awaitMap();
    }

    /** Sends the same observation of each kind of element. */
    private void report(String what, String moreFields) {
        daemon.send(Stream.of(LINKS, NODES, List.of("risk_group:duct"))
                        .flatMap(List::stream)
                        .map(key -> key.split(":", -1))
                        .map(key -> "{'type': '%s.%s', 'network': 'kinds', '%s': '%s'%s}"
                                .formatted(key[0], what, key[0], key[1], moreFields))
                        .toArray(String[]::new))
                .settle();
    }

    private static void tapAll() {
        browser.onMap("[...arguments[0], ...arguments[1]].forEach((key) => cy.$id(key).emit('tap'))", LINKS, NODES);
    }

    /** Asserts that the elements have this state, and pixels of this colour, in both themes. */
    private void assertDrawn(List<String> keys, String state, String colour) {
        assertDrawnInThisTheme(keys, state, colour);
        theme = theme.equals("light") ? "dark" : "light";
        browser.preferColourScheme(theme);
        assertDrawnInThisTheme(keys, state, colour);
    }

    private void assertDrawnInThisTheme(List<String> keys, String state, String colour) {
        keys.forEach(key -> browser.eventually(() -> {
            assertThat(browser.elementData(key, "state")).as(key).isEqualTo(state);
            assertThat(browser.pixels(key, colour))
                    .as("%s pixels of %s, %s, %s", colour, key, state, theme)
                    .isGreaterThan(8);
        }));
    }
}
