package io.netrel.cli.demo;

import io.netrel.cli.command.TopologyOptions;
import io.netrel.cli.config.SettingFlags;
import io.netrel.cli.config.SettingValues;
import io.netrel.cli.daemon.Daemon;
import io.netrel.cli.daemon.TempDirectories;
import io.netrel.cli.history.ReportText;
import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.history.History;
import io.netrel.history.Reports;
import io.netrel.history.TimeView;
import io.netrel.json.Durations;
import io.netrel.kafka.Publisher;
import io.netrel.model.Budget;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.Incident;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code netrel demo}: runs the daemon on a bundled backbone, and publishes simulated cuts and repairs. */
@Command(
        name = "demo",
        description = "Monitor a bundled backbone, with simulated history, planned work, cuts and repairs.",
        modelTransformer = SettingFlags.All.class,
        footer = {"", "Example:", "  netrel demo --http-port 8480"})
public final class DemoCommand implements Callable<Integer> {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(200);

    /** How long a cut or repair may take to change an incident. A repair waits out {@code keep_firing_for}. */
    private static final Duration EFFECT_TIMEOUT = Duration.ofSeconds(5);

    private static final Duration FIRST_CUT_DELAY = Duration.ofSeconds(2);

    @Option(
            names = "--interval",
            paramLabel = "DURATION",
            description = "The time between cuts and repairs. Default: 6s")
    private String interval = "6s";

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        Duration eventInterval = Durations.parse("--interval", interval);
        Path data = Files.createTempDirectory("netrel-demo");
        SettingValues settings =
                SettingFlags.read(command).orElse(Map.of("data_dir", data.toString(), "alerts.keep_firing_for", "3s"));
        Topology backbone = DemoSimulation.backbone();
        try (Daemon daemon = new Daemon(settings, new TopologyOptions()::loadWith, List.of(backbone))) {
            daemon.afterClosing(() -> TempDirectories.delete(data));
            daemon.runUntilStopped(() -> simulate(daemon, backbone, eventInterval));
        } finally {
            TempDirectories.delete(data);
        }
        return CommandLine.ExitCode.OK;
    }

    private void simulate(Daemon daemon, Topology backbone, Duration eventInterval) {
        DemoSimulation simulation = new DemoSimulation(backbone);
        while (daemon.state.whyNotReady().isPresent()) {
            if (daemon.termination.isDone()) {
                return;
            }
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
        printLine("The console is at " + daemon.url + "/ and the metrics are at " + daemon.url
                + "/metrics. Ctrl-C stops.");
        DemoNarrator narrator = new DemoNarrator(
                line -> printLine(String.format("%tT  %s", LocalTime.now(ZoneId.systemDefault()), line)));
        try (Publisher publisher = new Publisher(daemon.cluster, daemon.topics)) {
            DemoCalendar calendar = new DemoCalendar(backbone.network(), Instant.now());
            printLine("Publishing a made-up month. The log takes its old times for clock skew.");
            publisher.send(calendar.events());
            printReport(daemon, calendar);
            // The conflict has its line before the first cut.
            Instant next = Instant.now().plus(FIRST_CUT_DELAY);
            while (!daemon.termination.isDone()) {
                if (Instant.now().isAfter(next)) {
                    Event.State event = simulation.next();
                    publisher.send(List.of(new Dated(event, Instant.now())));
                    narrator.happened(event, Instant.now().plus(EFFECT_TIMEOUT));
                    next = Instant.now().plus(eventInterval);
                }
                LockSupport.parkNanos(POLL_INTERVAL.toNanos());
                List<Incident> incidents = new ArrayList<>(daemon.state.endedIncidents());
                daemon.state.networks().forEach(network -> incidents.addAll(network.incidents()));
                narrator.observe(incidents, Instant.now());
            }
        }
    }

    /** Prints the report of the made-up past, once the daemon has it all. */
    private void printReport(Daemon daemon, DemoCalendar calendar) {
        while (!daemon.termination.isDone()) {
            Optional<History> history = daemon.state
                    .network(calendar.network())
                    .map(TimeView::of)
                    .flatMap(TimeView::history)
                    .filter(calendar::isAllIn);
            if (history.isPresent()) {
                printLine("");
                new ReportText(
                                Reports.write(
                                        history.get(),
                                        calendar.start(),
                                        calendar.now().truncatedTo(ChronoUnit.HOURS),
                                        Budget.DEFAULT,
                                        Reports.Options.DEFAULT),
                                ZoneId.systemDefault())
                        .print(command.commandLine().getOut());
                printLine("");
                return;
            }
            LockSupport.parkNanos(POLL_INTERVAL.toNanos());
        }
    }

    private void printLine(String line) {
        command.commandLine().getOut().println(Text.printable(line));
        command.commandLine().getOut().flush();
    }
}
