package io.netrel.deployment.dashboards;

import static io.netrel.cli.RunningDaemon.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.testing.programs.ExternalPrograms;
import io.netrel.testing.programs.ExternalServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real Prometheus that scrapes replicas four times a second. */
final class Prometheus implements AutoCloseable {
    private final Path folder;
    private final ExternalServer server;

    Prometheus(Path program, Path folder, Replica... replicas) throws IOException {
        this.folder = folder;
        scrape(replicas);
        Files.writeString(folder.resolve("prometheus.yaml"), """
                global: {scrape_interval: 250ms}
                scrape_configs: [{job_name: netrel, file_sd_configs: [{files: [replicas/list.yaml], refresh_interval: 1s}]}]
                """);
        server = new ExternalServer(
                program,
                ExternalPrograms.freePort(),
                folder,
                "--config.file=prometheus.yaml",
                "--storage.tsdb.path=data");
    }

    String url() {
        return server.url();
    }

    /** Sets the replicas that service discovery lists. */
    void scrape(Replica... replicas) throws IOException {
        String list = Stream.of(replicas)
                .map(replica -> "- targets: ['" + replica.address() + "']\n")
                .collect(Collectors.joining());
        Files.move(
                Files.writeString(folder.resolve("list.new"), list),
                Files.createDirectories(folder.resolve("replicas")).resolve("list.yaml"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    JsonNode query(String query, Instant time) {
        return server.json("/api/v1/query?time=" + time + "&query=" + URLEncoder.encode(query, UTF_8))
                .at("/data/result");
    }

    /**
     * Waits for a time at which every replica's last scrape began after this call, and the query has a result. Every
     * scrape up to that time has been stored, so later changes cannot alter what is seen at it.
     */
    Instant awaitMoment(String condition) {
        Instant called = Instant.now();
        AtomicReference<Instant> moment = new AtomicReference<>();
        eventually(() -> {
            moment.set(oldestLastScrape(Instant.now()));
            assertThat(oldestLastScrape(moment.get())).isAfter(called);
            assertThat(query(condition, moment.get())).as(condition).isNotEmpty();
        });
        return moment.get();
    }

    private Instant oldestLastScrape(Instant at) {
        JsonNode result = query("min(timestamp(up))", at);
        assertThat(result).as("scrapes").isNotEmpty();
        return Instant.ofEpochMilli(new BigDecimal(result.at("/0/value/1").asText())
                .movePointRight(3)
                .longValue());
    }

    @Override
    public void close() {
        server.close();
    }
}
