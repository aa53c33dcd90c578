package io.netrel.deployment;

import static io.netrel.cli.RunningDaemon.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.DaemonProcess;
import io.netrel.cli.Run;
import io.netrel.cli.RunningDaemon;
import io.netrel.kafka.TestBroker;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** A folder that is laid out as the release archive, with the real launcher and the classes under test. */
final class Distribution {
    final Path home;
    final Map<String, String> environment = new HashMap<>(Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "JAVA_OPTS",
            "-Dlogback.configurationFile=logback.xml " + String.join(" ", DaemonProcess.QUICK_JVM)));

    Distribution(Path folder) throws IOException {
        home = Files.createDirectories(folder).toRealPath();
        Files.copy(
                Path.of("bin/netrel"),
                Files.createDirectory(home.resolve("bin")).resolve("netrel"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(joining(" ")));
        new JarOutputStream(
                        Files.newOutputStream(
                                Files.createDirectory(home.resolve("lib")).resolve("netrel.jar")),
                        manifest)
                .close();
    }

    /** Runs a command to its end. */
    Run run(String... arguments) throws IOException {
        try (Launched command = new Launched(List.of(), List.of(arguments))) {
            return command.awaitEnd();
        }
    }

    /** Starts the daemon, through a wrapper that ends by running its further arguments, or through none. */
    Launched serve(List<String> wrapper, String... arguments) throws IOException {
        int port = TestBroker.freePorts();
        Launched daemon = new Launched(
                wrapper,
                Stream.concat(Stream.of("serve", "--http-port=" + port), Stream.of(arguments))
                        .toList());
        daemon.url = "http://127.0.0.1:" + port;
        return daemon;
    }

    /** One process of the launcher. */
    final class Launched extends RunningDaemon {
        private final Path output = Files.createTempFile(home, "output", ".txt");
        private final Process process;
        private String url;

        private Launched(List<String> wrapper, List<String> arguments) throws IOException {
            List<String> words = new ArrayList<>(wrapper);
            words.add(home.resolve("bin/netrel").toString());
            words.addAll(arguments);
            ProcessBuilder command = new ProcessBuilder(words)
                    .directory(home.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile());
            command.environment().putAll(environment);
            process = command.start();
        }

        Run awaitEnd() {
            eventually(() -> assertThat(process.isAlive()).as(this::output).isFalse());
            return new Run(process.exitValue(), "", output());
        }

        @Override
        public void awaitReady() {
            eventually(() -> {
                if (!process.isAlive()) {
                    throw new IllegalStateException("the daemon has ended:\n" + output());
                }
                ok("/readyz");
            });
        }

        @Override
        public String url() {
            return url;
        }

        @Override
        public void close() {
            process.destroyForcibly().onExit().join();
        }

        private String output() {
            try {
                return Files.readString(output);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
