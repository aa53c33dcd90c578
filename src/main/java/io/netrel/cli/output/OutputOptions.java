package io.netrel.cli.output;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.Text;
import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --format} option, and the output streams of the command that has it. */
public final class OutputOptions {
    public enum Format {
        TABLE,
        JSON,
        CSV
    }

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), json or csv.")
    public Format format = Format.TABLE;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    /** Returns standard output, which carries results alone. */
    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    /** Returns standard error, which carries notes, progress and errors. */
    public PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** Prints a line to standard error, in netrel's name. */
    public void warn(String message) {
        err().println("netrel: " + Text.printable(message));
    }

    /** Prints the result in the format that {@code --format} names. Only that format is built. */
    public void print(Supplier<JsonNode> json, Supplier<TextTable> csv, Consumer<PrintWriter> printText) {
        switch (format) {
            case JSON -> out().println(json.get().toPrettyString());
            case CSV -> csv.get().printCsv(out());
            case TABLE -> printText.accept(out());
        }
    }

    /** Prints as {@link #print} does, for a command whose exit status must survive a reader that closes the pipe. */
    public void printUntilClosed(Supplier<JsonNode> json, Supplier<TextTable> csv, Consumer<PrintWriter> printText) {
        untilClosed(() -> print(json, csv, printText));
    }

    /** Runs code that prints, and returns if the pipe is closed. Otherwise that would end the command with status 0. */
    public void untilClosed(Runnable printing) {
        try {
            printing.run();
            out().flush();
        } catch (StrictOutputStream.WriteFailure failure) {
            if (!failure.isBrokenPipe()) {
                throw failure;
            }
        }
    }
}
