package io.netrel.kafka.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;

/** An archive of the classes that one run of the daemon has loaded, with which later runs start sooner. */
final class ClassArchive {
    private final Path file;
    private final String classPath;

    /** Packs each folder of the class path, because the JVM archives classes from jars only. */
    ClassArchive(Path folder) {
        file = folder.resolve("daemon.jsa");
        List<String> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (Files.isRegularFile(Path.of(entry))) {
                jars.add(entry);
            } else if (!entry.isEmpty() && Files.isDirectory(Path.of(entry))) {
                String jar = folder.resolve(jars.size() + ".jar").toString();
                int status = ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "--create", "--no-compress", "--file", jar, "-C", entry, ".");
                assertThat(status).as("packing %s", entry).isZero();
                jars.add(jar);
            }
        }
        classPath = String.join(File.pathSeparator, jars);
    }

    /** Returns the options of the JVM that writes the archive when it ends. */
    List<String> optionsToWrite() {
        return List.of("-cp", classPath, "-XX:ArchiveClassesAtExit=" + file);
    }

    List<String> optionsToRead() {
        return List.of("-cp", classPath, "-XX:SharedArchiveFile=" + file);
    }
}
