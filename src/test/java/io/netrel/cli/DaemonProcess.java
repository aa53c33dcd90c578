package io.netrel.cli;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.netrel.kafka.Installation;
import io.netrel.kafka.TestBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** {@code netrel serve} as a process of its own, which a test may kill and start again. */
public final class DaemonProcess extends RunningDaemon {
    /** JVM options for a quick start, because these processes spend most of their time starting. */
    public static final List<String> QUICK_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx512m");

    private final int port = TestBroker.freePorts();
    private final ProcessBuilder command;
    private final Path log;
    private Process process;

    /**
     * Prepares the process, and does not start it. The settings, by path, reach it as variables; later maps override
     * earlier ones.
     */
    public DaemonProcess(Path folder, List<String> jvmOptions, List<Map<String, String>> settings) {
        log = folder.resolve("daemon-" + port + ".log");
        command = java(jvmOptions, Netrel.class, "serve", "--http-port", String.valueOf(port))
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        settings.forEach(layer -> layer.forEach((path, value) ->
                command.environment().put("NETREL_" + path.replace('.', '_').toUpperCase(Locale.ROOT), value)));
    }

    public static DaemonProcess start(Path folder, Installation installation, Map<String, String> settings) {
        return new DaemonProcess(folder, QUICK_JVM, List.of(installation.settings(), settings)).start();
    }

    /**
     * Returns the command for a JVM with standard error merged into its output. It has the tests' class path, unless
     * the options give another.
     */
    public static ProcessBuilder java(List<String> options, Class<?> main, String... arguments) {
        List<String> commandLine = new ArrayList<>();
        commandLine.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        commandLine.addAll(List.of("-cp", System.getProperty("java.class.path")));
        commandLine.addAll(options);
        commandLine.add(main.getName());
        commandLine.addAll(List.of(arguments));
        return new ProcessBuilder(commandLine).redirectErrorStream(true);
    }

    public DaemonProcess start() {
        try {
            process = command.start();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Kills the process as {@code kill -9} does, and waits for it to end. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int terminate() {
        process.destroy();
        return awaitExit();
    }

    public int awaitExit() {
        return Installation.done(process.onExit()).exitValue();
    }

    public long pid() {
        return process.pid();
    }

    /** Returns everything that the process has printed, over all its runs. */
    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void awaitReady() {
        eventually(() -> {
            if (!process.isAlive()) {
                throw new IllegalStateException("the daemon has ended:\n" + log());
            }
            assertThatCode(() -> ok("/readyz")).as(this::log).doesNotThrowAnyException();
        });
    }

    @Override
    public String url() {
        return "http://127.0.0.1:" + port;
    }

    @Override
    public void close() {
        kill();
    }
}
