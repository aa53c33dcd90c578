package io.netrel.testing.networks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.BadInputException;
import io.netrel.model.Link;
import io.netrel.testing.Mutations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Reads files in the shapes that other systems export, for the tests of the readers. */
public final class Inventories {
    /** Small invented exports, with their right readings in {@code expected.tsv}. */
    public static final Path FOLDER = Path.of("src/test/resources/cases/inventories");

    /** Gives links that state no probability that of 0.9. */
    public static final Reading READING = new Reading(null, "0.9", null, null, null, null, Map.of(), false);

    private static final int DAMAGED_COPIES = Boolean.getBoolean("netrel.long") ? 5_000 : 300;

    private Inventories() {}

    /** Reads one of the files in {@link #FOLDER}. */
    public static Loaded sample(String name) {
        return TopologyFiles.read(FOLDER.resolve(name), READING);
    }

    /** Writes the text to the file, and reads that. */
    public static Loaded read(Path file, String text) {
        return TopologyFiles.read(write(file, text.getBytes(UTF_8)), READING);
    }

    /** Writes the text to the file, asserts that it is refused, and returns the message. */
    public static String refusal(Path file, String text) {
        Throwable thrown = catchThrowable(() -> read(file, text));
        assertThat(thrown).isInstanceOf(BadInputException.class);
        return thrown.getMessage();
    }

    /** Returns each link as {@code FROM--TO}, or {@code FROM->TO} if it is one-way. */
    public static List<String> links(Loaded loaded) {
        return loaded.topology().links().stream().map(Inventories::endsOf).toList();
    }

    /** Asserts that seeded damaged copies of the text are each read, or refused with the file's name. */
    public static void assertSurvivesDamage(Path file, String text) {
        assertSurvivesDamage(file, text, UnaryOperator.identity());
    }

    /** Does the same with a file that {@code pack} makes of each damaged copy, such as a workbook. */
    public static void assertSurvivesDamage(Path file, String text, UnaryOperator<byte[]> pack) {
        String name = file.getFileName().toString();
        Random random = new Random(name.hashCode());
        // The limit is not a test of speed. It turns a hang into a failure.
        assertTimeoutPreemptively(Duration.ofMinutes(5), () -> {
            for (int i = 0; i < DAMAGED_COPIES; i++) {
                byte[] damaged = Mutations.mutate(text, random);
                Throwable thrown = catchThrowable(() -> TopologyFiles.read(write(file, pack.apply(damaged)), READING));
                if (thrown != null) {
                    assertThat(thrown)
                            .as(() -> new String(damaged, UTF_8))
                            .isInstanceOf(BadInputException.class)
                            .hasMessageContaining(name);
                }
            }
        });
    }

    private static String endsOf(Link link) {
        return link.from() + (link.directed() ? "->" : "--") + link.to();
    }

    private static Path write(Path file, byte[] content) {
        try {
            return Files.write(file, content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
