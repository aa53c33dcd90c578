package io.netrel.cli;

import io.netrel.cli.check.CheckCommand;
import io.netrel.cli.command.CompletionCommand;
import io.netrel.cli.command.ConvertCommand;
import io.netrel.cli.command.DesignCommand;
import io.netrel.cli.command.EvalCommand;
import io.netrel.cli.command.ExplainCommand;
import io.netrel.cli.command.ExpressionCommand;
import io.netrel.cli.command.PublishCommand;
import io.netrel.cli.command.ReduceCommand;
import io.netrel.cli.command.ServeCommand;
import io.netrel.cli.command.SetsCommand;
import io.netrel.cli.command.StatusCommand;
import io.netrel.cli.command.WhatIfCommand;
import io.netrel.cli.daemon.BuildInfo;
import io.netrel.cli.demo.DemoCommand;
import io.netrel.cli.history.ReportCommand;
import io.netrel.cli.learn.LearnCommand;
import io.netrel.cli.maintenance.MaintenanceCommand;
import io.netrel.cli.output.StrictOutputStream;
import io.netrel.model.Method;
import io.netrel.model.Words;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code netrel} command: parses the arguments, runs a subcommand, and exits with its status. */
@Command(
        name = "netrel",
        description = "Exact network reliability, from a topology file or live from Kafka events.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Examples:",
            "  netrel demo                                   watch a simulated backbone",
            "  netrel check cables.csv                       what was read, and what looks wrong",
            "  netrel eval backbone.yaml                     evaluate the file's targets",
            "  netrel explain backbone.yaml --terminals a,b  what matters between a and b",
            "  netrel serve --topology backbone.yaml         monitor it live",
            "  netrel publish down --network backbone --link a--b",
            "  netrel status                                 incidents and targets, worst first",
            "  netrel what-if --down a--b                    what that would do, and who is paged",
            "",
            "Exit status: 0 success, 1 failure at run time, a missed objective or a failed check, 2 bad input.",
            "Run 'netrel COMMAND --help' for a command's options."
        })
public final class Netrel {
    /** The subcommands, in the order in which the help lists them. */
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ServeCommand.class,
            PublishCommand.class,
            StatusCommand.class,
            WhatIfCommand.class,
            MaintenanceCommand.class,
            ReportCommand.class,
            LearnCommand.class,
            CheckCommand.class,
            EvalCommand.class,
            ExplainCommand.class,
            SetsCommand.class,
            ExpressionCommand.class,
            ReduceCommand.class,
            DesignCommand.class,
            ConvertCommand.class,
            CompletionCommand.class,
            HelpCommand.class);

    /** These commands describe the others, so all must be registered when one of them runs. */
    private static final List<Class<?>> NEED_ALL_COMMANDS = List.of(CompletionCommand.class, HelpCommand.class);

    private Netrel() {}

    public static void main(String[] args) {
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.exit(run(new FileOutputStream(FileDescriptor.out), System.err, args));
    }

    /** Runs one command and returns its exit status. */
    static int run(OutputStream out, OutputStream err, String... args) {
        return run(commandsFor(args), out, err, args);
    }

    static int run(List<Class<?>> commands, OutputStream out, OutputStream err, String... args) {
        PrintWriter results = new PrintWriter(new StrictOutputStream(out), false, StandardCharsets.UTF_8);
        PrintWriter messages = new PrintWriter(err, true, StandardCharsets.UTF_8);
        CommandLine root = new CommandLine(new Netrel());
        commands.forEach(command -> root.addSubcommand(new CommandLine(command)));
        addStandardOptions(root.getCommandSpec());
        root.setOut(results)
                .setErr(messages)
                .setExpandAtFiles(false) // "@core" is a name, not a file of arguments
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Method.class, word -> Words.parse(Method.class, "method", word));

        int status;
        try {
            status = root.getExecutionStrategy().execute(root.parseArgs(args));
        } catch (RuntimeException | VirtualMachineError failure) {
            flush(results, new PrintWriter(Writer.nullWriter()));
            return ErrorReporter.report(failure, messages);
        }
        return Math.max(status, flush(results, messages));
    }

    /**
     * Returns the commands to register. Each costs reflection and class loading, so this is only the named one where
     * that is enough.
     */
    private static List<Class<?>> commandsFor(String[] args) {
        for (Class<?> command : COMMANDS) {
            boolean named = args.length > 0
                    && command.getAnnotation(Command.class).name().equals(args[0]);
            if (named && !NEED_ALL_COMMANDS.contains(command)) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static void addStandardOptions(CommandSpec command) {
        if (!command.helpCommand() && !command.mixinStandardHelpOptions()) {
            command.mixinStandardHelpOptions(true);
        }
        command.version("netrel " + BuildInfo.version());
        command.usageMessage().width(100).sortOptions(false).abbreviateSynopsis(true);
        command.subcommands().values().forEach(child -> addStandardOptions(child.getCommandSpec()));
    }

    private static int flush(PrintWriter results, PrintWriter messages) {
        try {
            results.flush();
            return CommandLine.ExitCode.OK;
        } catch (StrictOutputStream.WriteFailure failure) {
            return ErrorReporter.report(failure, messages);
        }
    }
}
