package io.netrel.http.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netrel.testing.programs.ExternalPrograms;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.awaitility.core.ConditionFactory;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.NoSuchElementException;
import org.openqa.selenium.Point;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which can reach nothing but loopback. */
final class Browser implements AutoCloseable {
    private static final Duration WAIT_TIMEOUT = Duration.ofSeconds(60);
    private static final Duration CHECK_INTERVAL = Duration.ofMillis(30);
    private static final int MAX_TAB_STOPS = 30;

    /**
     * Selenium warns that it has no DevTools bindings for this Chromium, but the tests use none. This field keeps the
     * logger from being collected, which would reset its level.
     */
    private static final java.util.logging.Logger SELENIUM_LOGGER =
            java.util.logging.Logger.getLogger("org.openqa.selenium");

    private static final String DEFINE_CY = "const cy = document.getElementById('map')._cyreg.cy;";

    final ChromeDriver driver;

    Browser() {
        SELENIUM_LOGGER.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(ExternalPrograms.require("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1600,1040");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(ExternalPrograms.require("chromedriver").toFile())
                .build();
        driver = new ChromeDriver(service, options);
    }

    /** Returns the text of the first element that matches, or an empty string if there is none or it is hidden. */
    String text(String selector) {
        return (String) driver.executeScript(
                "const found = document.querySelector(arguments[0]); return found?.checkVisibility() ? found.innerText : ''",
                selector);
    }

    /** Returns the text of each element that matches. */
    List<String> texts(String selector) {
        return ((List<?>) evaluate(
                        "[...document.querySelectorAll(arguments[0])].map((found) => found.innerText)", selector))
                .stream().map(String.class::cast).toList();
    }

    Object evaluate(String expression, Object... arguments) {
        return driver.executeScript("return " + expression, arguments);
    }

    void awaitText(String selector, String... expected) {
        eventually(() -> assertThat(text(selector)).as(selector).contains(expected));
    }

    /** Waits for an assertion to hold. If it does not at once, the page is told to poll, which saves up to a second. */
    void eventually(Runnable assertion) {
        try {
            assertion.run();
        } catch (AssertionError notYet) {
            evaluate("document.dispatchEvent(new Event('visibilitychange'))");
            unprompted(assertion);
        }
    }

    /** Waits for the page to make an assertion hold by itself. */
    void unprompted(Runnable assertion) {
        polling().untilAsserted(assertion::run);
    }

    private static ConditionFactory polling() {
        return await().atMost(WAIT_TIMEOUT)
                .pollDelay(Duration.ZERO)
                .pollInterval(CHECK_INTERVAL)
                .pollInSameThread();
    }

    /**
     * Retries until the click works. The page is rendered from several responses, so the element may not be there yet,
     * or may be replaced.
     */
    void click(String selector) {
        polling()
                .ignoreExceptionsMatching(
                        e -> e instanceof NoSuchElementException || e instanceof StaleElementReferenceException)
                .untilAsserted(
                        () -> driver.findElement(By.cssSelector(selector)).click());
    }

    void type(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Presses Tab until an element that matches has the focus. */
    void tabTo(String selector) {
        for (int tabs = 0; !(Boolean) evaluate("document.activeElement.matches(arguments[0])", selector); tabs++) {
            assertThat(tabs).as("presses of Tab to reach %s", selector).isLessThan(MAX_TAB_STOPS);
            type(Keys.TAB);
        }
    }

    /** Tells whether the whole of an element is on the screen, without scrolling. */
    boolean isOnScreen(String selector) {
        return (Boolean) driver.executeScript("""
                const box = document.querySelector(arguments[0]).getBoundingClientRect();
                return box.height > 0 && box.top >= -1 && box.left >= 0 && box.bottom <= innerHeight + 1 && box.right <= innerWidth;
                """, selector);
    }

    void awaitMap() {
        unprompted(() ->
                assertThat(evaluate("document.getElementById('map').ariaBusy")).isEqualTo("false"));
    }

    /** Counts the pixels of one of the theme's colours that the map has drawn at a node, or at the middle of a link. */
    long pixels(String key, String colour) {
        return (Long) driver.executeScript(DEFINE_CY + """
                const [key, colour] = arguments;
                const element = cy.getElementById(key);
                const { x, y } = (element.isNode() ? element.renderedPosition() : element.renderedMidpoint()) ?? {};
                if (!(x > 0 && y > 0)) return 0;
                const probe = document.body.appendChild(document.createElement('i'));
                probe.style.color = `var(--${colour})`;
                const wanted = getComputedStyle(probe).color.match(/\\d+/g);
                probe.remove();
                const copy = new OffscreenCanvas(32, 32).getContext('2d');
                for (const layer of cy.container().querySelectorAll('canvas')) {
                  if (layer.checkVisibility({ visibilityProperty: true })) copy.drawImage(layer, 16 - x, 16 - y, cy.width(), cy.height());
                }
                const { data } = copy.getImageData(0, 0, 32, 32);
                let count = 0;
                for (let i = 0; i < data.length; i += 4) {
                  if (data[i + 3] > 40 && wanted.every((value, channel) => Math.abs(data[i + channel] - value) < 12)) count++;
                }
                return count;
                """, key, colour);
    }

    /** Evaluates an expression in which {@code cy} is the map. */
    Object onMap(String expression, Object... arguments) {
        return driver.executeScript(DEFINE_CY + "return " + expression, arguments);
    }

    Object elementData(String key, String field) {
        return onMap("cy.getElementById(arguments[0]).data(arguments[1])", key, field);
    }

    /** Moves the mouse to the middle of a link as it is drawn. */
    Actions pointAt(String link) {
        Point middle = middleOf(link);
        return new Actions(driver).moveToLocation(middle.x, middle.y);
    }

    void touch(String link) {
        Point middle = middleOf(link);
        driver.executeCdpCommand(
                "Input.dispatchTouchEvent",
                Map.of("type", "touchStart", "touchPoints", List.of(Map.of("x", middle.x, "y", middle.y))));
        driver.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
    }

    private Point middleOf(String link) {
        List<?> middle = (List<?>) driver.executeAsyncScript(DEFINE_CY + """
                const [id, done] = arguments;
                setTimeout(() => {
                  const { x, y } = cy.getElementById('link:' + id).renderedMidpoint();
                  const { left, top } = cy.container().getBoundingClientRect();
                  done([Math.round(left + x), Math.round(top + y)]);
                }, 300); // The map is fitted again after a banner appears or disappears.
                """, link);
        return new Point(((Number) middle.get(0)).intValue(), ((Number) middle.get(1)).intValue());
    }

    /** Emulates a small phone with a touch screen. */
    void usePhone() {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 640, "deviceScaleFactor", 2, "mobile", true));
        driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", true));
    }

    /** Makes the requests fail whose addresses match these patterns, and no others. */
    void block(String... patterns) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of(patterns)));
    }

    /** Leaves the page, and undoes what a test may have set. */
    void reset() {
        driver.get("about:blank");
        driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        driver.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", false));
        preferColourScheme("light");
        block();
    }

    void preferColourScheme(String colourScheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    /** Returns what the page has logged since the last call, except for failed API requests. */
    List<String> consoleErrors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !message.matches("(?s)\\S+/api/v1/\\S+ - Failed to load resource.*"))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
