package io.netrel.cli.history;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.client.DaemonDefinition;
import io.netrel.cli.client.DaemonOptions;
import io.netrel.cli.client.RemoteDaemon;
import io.netrel.cli.command.TopologyOptions;
import io.netrel.cli.config.SettingValues;
import io.netrel.format.Loaded;
import io.netrel.format.NoticeFiles;
import io.netrel.history.History;
import io.netrel.http.DaemonClient;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/**
 * The options that name a period of a network's past: in a topology with a file of events, or else in the daemon. A
 * command calls {@link #readsFile}, and then {@link #topology} and {@link #read}, or {@link #ask}.
 */
public final class HistoryOptions {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);
    private static final List<String> FLAGS_FOR_BOTH = List.of("--network", "--target");

    @Parameters(
            arity = "0..1",
            paramLabel = "TOPOLOGY",
            description = "A topology file of any format, for --events. Without one, the daemon is asked.")
    private @Nullable String file;

    @Option(names = "--events", paramLabel = "FILE", description = "JSON events in any order. - is standard input.")
    private @Nullable String events;

    @Option(
            names = "--notices",
            arity = "1..*",
            paramLabel = "FILE",
            description = "Notices of planned work, or folders of them, beside the maintenance events of --events.")
    private List<Path> noticeFiles = new ArrayList<>();

    @Mixin
    final PeriodOptions period = new PeriodOptions();

    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    @Mixin
    final TopologyOptions topologyOptions = new TopologyOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec mixin;

    /**
     * Returns true if the past is in a file, and false if the daemon is to be asked.
     *
     * @throws BadInputException if the options mix the two, or name a bad period
     */
    public boolean readsFile() {
        period.check();
        if ((file == null) != (events == null)) {
            throw new BadInputException(
                    file == null
                            ? "--events needs the topology file too, as the first argument"
                            : "a topology file needs --events FILE; to ask the daemon, leave the file out");
        }
        if (file != null && daemon.areGiven()) {
            throw new BadInputException("--events and the daemon's options name two histories; give one");
        }
        if (file == null) {
            refuseWithoutFile("--notices");
            CommandSpec.forAnnotatedObject(new TopologyOptions()).options().stream()
                    .map(OptionSpec::longestName)
                    .filter(flag -> !FLAGS_FOR_BOTH.contains(flag))
                    .forEach(this::refuseWithoutFile);
        }
        return file != null;
    }

    /**
     * Reads the topology file, and prints the notes about it. A link that has no probability gets
     * {@link io.netrel.format.Reading#UNSTATED}, as do the defaults if they have none.
     */
    public Loaded topology() {
        Loaded loaded = topologyOptions.inspect(Objects.requireNonNull(file));
        TopologyOptions.printNotes(loaded, mixin.commandLine().getErr());
        return loaded;
    }

    /** Returns every file and folder that is read, given what {@link #topology} has returned. */
    public List<Path> files(Loaded topology) {
        List<Path> files = new ArrayList<>(topology.files());
        files.add(Path.of("-".equals(events) ? "/dev/stdin" : Objects.requireNonNull(events)));
        files.addAll(noticeFiles);
        return files;
    }

    /** Reads the events of a topology, and prints each fault. The period is by default all that the file covers. */
    public Recording read(Topology topology) throws IOException {
        Faults faults = new Faults(this::printError);
        History history = EventFile.read(Objects.requireNonNull(events), topology, faults);
        Instant from = Objects.requireNonNullElseGet(period.from(), () -> Coverage.start(history));
        if (!from.isBefore(history.end()) && period.from() == null) {
            throw new BadInputException(events + " holds no event of network " + Text.quote(topology.network()));
        }
        // The last change lies within the period, since it may start an outage or end one.
        Instant to = Objects.requireNonNullElseGet(
                period.to(),
                () -> Coverage.lastChange(history, from.minusNanos(1))
                        .map(last -> last.plusSeconds(1))
                        .orElse(from));
        if (!to.isAfter(from)) {
            throw new BadInputException("the period is empty: the file has no change "
                    + (period.to() == null ? "after " + from : "before " + to)
                    + "; give both --from and --to, or --month"
                    + history.remarks(from, history.end()).stream()
                            .findFirst()
                            .map(remark -> ". Note: " + remark)
                            .orElse(""));
        }
        if (noticeFiles.isEmpty()) {
            return new Recording(history, from, to, faults);
        }
        NoticeFiles.Notices notices = NoticeFiles.read(noticeFiles, Instant.now());
        notices.faults().forEach(faults);
        return new Recording(new WithNotices(history, notices.notices(), topology), from, to, faults);
    }

    /**
     * Gets a route of the network, such as {@code report}, from the daemon. The ends of the period that the user has
     * given take the place of {@code from} and {@code to} in the query.
     */
    public JsonNode ask(String route, Map<String, String> query) throws IOException {
        RemoteDaemon remote = daemon.daemon(SettingValues.NONE);
        String named = given().matchedOptionValue("--network", null);
        Map<String, String> parameters = new LinkedHashMap<>(query);
        parameters.put("network", named != null ? named : remote.chooseNetwork(null, TIMEOUT));
        Optional.ofNullable(period.from()).ifPresent(from -> parameters.put("from", from.toString()));
        Optional.ofNullable(period.to()).ifPresent(to -> parameters.put("to", to.toString()));
        try {
            return remote.get("networks/-/" + route, parameters, TIMEOUT);
        } catch (DaemonClient.ErrorResponse error) {
            if (error.getCause() instanceof BadInputException refusal) {
                throw refusal;
            }
            if (error.isUnknownRoute()) {
                throw new IOException(
                        "netrel at " + remote.url() + " is a version that keeps no history; upgrade it", error);
            }
            if (named != null) {
                // The name is checked only now, since a network that has been removed may still have a past.
                String unused = remote.chooseNetwork(named, TIMEOUT);
            }
            throw new IOException(remote.cannotAsk(error), error);
        } catch (IOException e) {
            throw new IOException(remote.cannotAsk(e), e);
        }
    }

    /** Asks the daemon for a network as it is defined now. */
    public Topology definition(String network) throws IOException {
        return DaemonDefinition.ask(daemon.daemon(SettingValues.NONE), network, network)
                .topology();
    }

    /** Refuses an option that the user has given, and that the daemon would not heed. */
    public void refuseWithoutFile(String flag) {
        if (given().hasMatchedOption(flag)) {
            throw new BadInputException(flag + " applies only to a topology file with --events, not to the daemon");
        }
    }

    List<String> targetIds() {
        return given().matchedOptionValue("--target", List.of());
    }

    private void printError(String message) {
        mixin.commandLine().getErr().println("netrel: " + Text.printable(message));
    }

    private ParseResult given() {
        return mixin.commandLine().getParseResult();
    }
}
