package io.netrel.deployment.dashboards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.netrel.cli.RunningDaemon;
import io.netrel.json.Json;
import io.netrel.testing.programs.ExternalPrograms;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Opens dashboards with Grafana's own npm packages, in the Node program of {@code grafana/test}. */
final class Grafana implements AutoCloseable {
    private static final Path PROGRAM = Path.of("grafana/test");

    private final Map<String, Page> opened = new HashMap<>();
    private final Path log;
    private final Process process;
    private final BufferedReader answers;
    private final Writer urls;

    /** Without Node or the packages, skips the test, or fails it if {@code CI=true}. */
    Grafana(Path folder, String prometheus) throws IOException {
        Path node = ExternalPrograms.require("node");
        if (!Files.isDirectory(PROGRAM.resolve("node_modules"))) {
            String reason = "Grafana's packages are not installed; run \"npm ci\" in " + PROGRAM;
            assertThat(System.getenv("CI")).withFailMessage(reason).isNotEqualTo("true");
            // Maven prints only how many tests were skipped.
            System.err.println("SKIPPED: " + reason);
            abort(reason);
        }
        log = folder.resolve("node.log");
        process = new ProcessBuilder(
                        node.toString(),
                        PROGRAM.resolve("run.mjs").toString(),
                        folder.toString(),
                        PanelQueries.DASHBOARDS.toString(),
                        prometheus)
                .redirectError(log.toFile())
                .start();
        answers = process.inputReader(UTF_8);
        urls = process.outputWriter(UTF_8);
    }

    /** Opens a URL whose time range is in the past, and asserts that no variable or query has failed. */
    Page open(String url) {
        Page page = opened.computeIfAbsent(url, this::load);
        assertThat(page.errors()).as("the errors of %s", url).isEmpty();
        return page;
    }

    private Page load(String url) {
        String answer = CompletableFuture.supplyAsync(() -> ask(url))
                .completeOnTimeout(null, RunningDaemon.AWAIT_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                .join();
        if (answer == null) {
            close();
            throw new AssertionError(url + " did not load:\n" + log());
        }
        return Page.read(Json.parse(answer));
    }

    /** Returns null if the program has ended. */
    private String ask(String url) {
        try {
            urls.append(url).append('\n').flush();
            return answers.readLine();
        } catch (IOException ended) {
            return null;
        }
    }

    private String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
