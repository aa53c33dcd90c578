package io.netrel.cli.check;

import io.netrel.cli.check.edit.Edit;
import io.netrel.cli.client.DaemonOptions;
import io.netrel.cli.client.RemoteDaemon;
import io.netrel.cli.command.BudgetOption;
import io.netrel.cli.command.TopologyOptions;
import io.netrel.cli.config.DaemonSettings;
import io.netrel.cli.config.SettingValues;
import io.netrel.cli.output.OutputOptions;
import io.netrel.cli.output.ProgressLine;
import io.netrel.format.Loaded;
import io.netrel.model.BadInputException;
import io.netrel.model.Budget;
import io.netrel.model.Topology;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code netrel check}: shows what was understood of a topology, what looks wrong, and what an edit would do. */
@Command(
        name = "check",
        description = "Show what a topology file was read as, what looks wrong in it, and what an edit does.",
        footer = {
            "",
            "It needs no probabilities. A daemon's token may also be in NETREL_HTTP_TOKEN.",
            "",
            "Examples:",
            "  netrel check cables.csv",
            "  netrel check backbone.yaml --strict --format json",
            "  netrel check new.csv --against old.csv --probability 0.999",
            "  netrel check backbone.yaml --url http://netrel.example.net:8480"
        })
public final class CheckCommand implements Callable<Integer> {
    /** A URL that has no {@code /dcim} in its path, as those of NetBox have. */
    private static final Pattern DAEMON_URL = Pattern.compile("(?i)https?://(?![^/?#]*+[^?#]*/dcim(?:[/?#]|$))");

    private static final String NETBOX_HINT =
            "; to compare with a NetBox, name a list of it, as in https://netbox.example.net/api/dcim/cables/";

    @Parameters(paramLabel = "FILE", description = "A topology file of any format, or a NetBox URL.")
    private String file = "";

    @Option(names = "--strict", description = "Exit with 1 if anything looks wrong.")
    private boolean strict;

    @Option(
            names = "--against",
            paramLabel = "OLD",
            description = "Compare with an earlier file, a NetBox URL, or the daemon at a URL.")
    private @Nullable String against;

    @Option(names = "--full", description = "Print every note, finding and change, however many there are.")
    private boolean full;

    @Option(
            names = "--no-figures",
            description = "Compare without figures, which take minutes on the largest networks.")
    private boolean noFigures;

    @Mixin
    private final BudgetOption budgetOption = new BudgetOption();

    @Mixin
    private final DaemonOptions daemon = new DaemonOptions();

    @Mixin
    private final TopologyOptions options = new TopologyOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Override
    public Integer call() throws IOException {
        Budget budget = budgetOption.budget();
        if (against != null && (given().hasMatchedOption("--url") || (daemon.areGiven() && !isDaemon(against)))) {
            throw new BadInputException("--against and the daemon's options name two things to compare with; give one");
        }
        Report report;
        try (ProgressLine progress = new ProgressLine(output.err())) {
            progress.accept("reading");
            Loaded loaded = options.inspect(file);
            Topology evaluated = withDefaultTarget(loaded.topology());
            OldVersion old = oldVersion(evaluated.network());
            Report.Comparison comparison = null;
            if (old != null) {
                Edit edit = Edit.between(
                        options.choosesTargets() ? old.topology() : withDefaultTarget(old.topology()),
                        evaluated,
                        originOfTargets(loaded.topology()),
                        noFigures ? null : budget,
                        progress);
                comparison = new Report.Comparison(old, edit);
            }
            progress.accept("checking");
            report = Report.of(loaded, evaluated, comparison);
        }
        return print(report);
    }

    private int print(Report report) {
        boolean fails = strict && !report.findings().isEmpty();
        output.printUntilClosed(
                () -> ReportJson.write(report),
                () -> ReportCsv.write(report),
                out -> new ReportText(report, new Sections(out, full)).print());
        if (fails && output.format != OutputOptions.Format.TABLE) {
            output.err().println("netrel: " + ReportText.verdict(report));
        }
        return fails ? ExitCode.SOFTWARE : ExitCode.OK;
    }

    static boolean isDaemon(String source) {
        return DAEMON_URL.matcher(source).lookingAt();
    }

    private @Nullable OldVersion oldVersion(String network) throws IOException {
        if (against != null && !isDaemon(against)) {
            return OldVersion.ofFile(against, options);
        }
        if (against == null && !daemon.areGiven()) {
            return null;
        }
        return OldVersion.ofDaemon(
                against == null ? daemon.daemon(SettingValues.NONE) : daemonAt(against),
                given().hasMatchedOption("--network") ? network : null,
                network);
    }

    private RemoteDaemon daemonAt(String address) throws IOException {
        URI url;
        try {
            url = DaemonSettings.parseUrl(address);
        } catch (BadInputException e) {
            throw new BadInputException("--against: " + e.getMessage() + NETBOX_HINT, e);
        }
        try {
            return daemon.daemonAt(url);
        } catch (IOException e) {
            throw new IOException(e.getMessage() + NETBOX_HINT, e);
        }
    }

    private Edit.Targets originOfTargets(Topology stated) {
        return options.choosesTargets()
                ? Edit.Targets.FLAGS
                : stated.targets().isEmpty() ? Edit.Targets.DEFAULT : Edit.Targets.STATED;
    }

    /** Adds the target that other commands give to a file with none. With one-way links it would need a source. */
    private Topology withDefaultTarget(Topology topology) {
        return topology.hasDirectedLink() ? topology : options.withDefaultTarget(topology);
    }

    private ParseResult given() {
        return command.commandLine().getParseResult();
    }
}
