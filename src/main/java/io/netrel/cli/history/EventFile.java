package io.netrel.cli.history;

import io.netrel.history.EventFileReader;
import io.netrel.history.History;
import io.netrel.model.BadInputException;
import io.netrel.model.Topology;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;

/** Reads a file of events as a stream, since a year of them may not fit in memory as text. */
final class EventFile {
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private EventFile() {}

    static History read(String file, Topology topology, Consumer<String> faults) throws IOException {
        Instant now = Instant.now().plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
        if (file.equals("-")) {
            return EventFileReader.load().read(topology, "standard input", decode(System.in), now, faults);
        }
        Path path = Path.of(file);
        if (Files.isDirectory(path) || !Files.isReadable(path)) {
            String reason = Files.exists(path) ? "permission denied" : "no such file";
            throw new BadInputException(file + ": " + (Files.isDirectory(path) ? "it is a folder" : reason));
        }
        try (InputStream in = Files.newInputStream(path)) {
            return EventFileReader.load().read(topology, file, decode(in), now, faults);
        }
    }

    /** Reads UTF-8, or UTF-16 with a byte-order mark, as PowerShell writes it. */
    private static Reader decode(InputStream bytes) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes);
        int first = in.read();
        if (first >= 0) {
            in.unread(first);
        }
        // UTF-8 has neither of the two bytes of UTF-16's mark.
        Reader text = new BufferedReader(
                new InputStreamReader(in, first >= 0xFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }
}
