package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.http.Site;
import io.netrel.model.Node;
import io.netrel.model.Topology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Times the console in Chromium on a network with 1,000 targets and 21 links down. The argument is a topology file. */
public final class ConsoleBenchmark extends ConsoleFixture {
    private static final int LOADS = 5;
    private static final int STEPS = 20;
    private static final int OTHER_CUTS = 20;

    private static final String RECORD = """
            performance.setResourceTimingBufferSize(100000);
            window.longTasks = [];
            new PerformanceObserver((tasks) => longTasks.push(...tasks.getEntries())).observe({ type: 'longtask' });
            window.firstShown = {};
            const note = (what) => requestAnimationFrame(() => setTimeout(() => (firstShown[what] ??= performance.now())));
            new MutationObserver(() => {
              if (!firstShown.headline && document.querySelector('#headline .lead')) note('headline');
              if (!firstShown.map && document.querySelector('#map[aria-busy=false]')) note('map');
            }).observe(document, { subtree: true, childList: true, attributeFilter: ['aria-busy'] });
            """;

    private static final String SUMMARY = """
            const since = (entries) => entries.filter(({ startTime }) => startTime >= arguments[0]);
            const [requests, tasks] = [performance.getEntriesByType('resource'), longTasks].map(since);
            const polls = requests.filter(({ name }) => name.includes('/networks?')).length;
            const kilobytes = (field) => (requests.reduce((sum, request) => sum + request[field], 0) / polls / 1000).toFixed(1);
            return `${(1000 * arguments[1] / arguments[2]).toFixed(0)} ms of processor time a step; ${tasks.length} long tasks, `
              + `the longest ${Math.max(0, ...tasks.map(({ duration }) => duration))} ms; ${polls} polls `
              + `of ${kilobytes('transferSize')} kB sent, ${kilobytes('decodedBodySize')} kB unpacked`;
            """;

    public static void main(String[] args) {
        ConsoleBenchmark benchmark = new ConsoleBenchmark();
        try (Browser opened = new Browser();
                Site unused = benchmark.site) {
            browser = opened;
            benchmark.run(Path.of(args[0]));
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    private void run(Path file) {
        Reading reading = new Reading(null, "0.999", null, null, null, null, Map.of(), false);
        Topology plain = TopologyFiles.read(file, reading).topology();
        String hub = plain.nodes().stream()
                .map(Node::id)
                .filter(node -> LargeNetwork.linksAt(plain, node).size() == 2)
                .findFirst()
                .orElseThrow();
        daemon.load(LargeNetwork.withTargets(plain, hub));
        daemon.send(plain.links().stream().map(link -> event("up", link.id())).toArray(String[]::new));
        cut(LargeNetwork.NAME, LargeNetwork.linksAt(plain, hub).get(0));
        for (int i = 1; i <= OTHER_CUTS; i++) {
            cut(LargeNetwork.NAME, plain.links().get(41 * i).id());
        }
        site.get("/api/v1/incidents")
                .succeeded()
                .path("incidents")
                .forEach(incident -> System.out.println(incident.path("target_count") + " targets: "
                        + incident.path("title").asText()));

        browser.driver.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", RECORD));
        for (int load = 0; load < LOADS; load++) {
            browser.driver.get("about:blank");
            browser.driver.executeCdpCommand("Network.clearBrowserCache", Map.of());
            visit("");
            browser.unprompted(
                    () -> assertThat(browser.evaluate("firstShown.map")).isNotNull());
            System.out.println("First shown, in ms: " + browser.evaluate("JSON.stringify(firstShown)"));
        }
        browser.driver.executeCdpCommand("Performance.enable", Map.of("timeDomain", "threadTicks"));
        awaitPolls(3);
        measure("Nothing changes", step -> {});
        String flapping = plain.links().get(41).id();
        measure("A link changes", step -> {
            daemon.advanceClock(Duration.ofSeconds(1));
            daemon.send(event(step % 2 == 0 ? "up" : "down", flapping));
        });
        measure("Another service is chosen", step -> visit("#network=large&target=t" + 37 * step));
        measure(
                "The map zooms",
                step -> browser.evaluate("document.querySelectorAll('#down button')[arguments[0]].click()", step % 6));
        assertThat(browser.text("#live-status")).contains("Live");
    }

    private static String event(String state, String link) {
        return "{'type': 'link.%s', 'network': 'large', 'link': '%s'}".formatted(state, link);
    }

    /** Takes the steps, and lets the page poll once after each. */
    private static void measure(String what, IntConsumer takeStep) {
        Object start = browser.evaluate("performance.now()");
        double before = processorSeconds();
        for (int step = 0; step < STEPS; step++) {
            takeStep.accept(step);
            awaitPolls(1);
        }
        System.out.println(
                what + ": " + browser.driver.executeScript(SUMMARY, start, processorSeconds() - before, STEPS));
    }

    private static void awaitPolls(int count) {
        browser.driver.executeAsyncScript("""
                let [left, done] = arguments;
                new PerformanceObserver((requests, observer) => {
                  left -= requests.getEntries().filter(({ name }) => name.includes('/networks?')).length;
                  if (left > 0) return;
                  observer.disconnect();
                  setTimeout(done, 800); // The rest of the poll, and the drawing.
                }).observe({ type: 'resource' });
                """, count);
    }

    private static double processorSeconds() {
        return ((List<?>) browser.driver
                        .executeCdpCommand("Performance.getMetrics", Map.of())
                        .get("metrics"))
                .stream()
                        .map(metric -> (Map<?, ?>) metric)
                        .filter(metric -> metric.get("name").equals("TaskDuration"))
                        .mapToDouble(metric -> ((Number) metric.get("value")).doubleValue())
                        .sum();
    }
}
