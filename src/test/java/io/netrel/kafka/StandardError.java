package io.netrel.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Collects this process's standard error, to which a daemon in the tests' own process logs, until it is closed. */
final class StandardError implements AutoCloseable {
    private final PrintStream original = System.err;
    private final ByteArrayOutputStream collected = new ByteArrayOutputStream();

    StandardError() {
        System.setErr(new PrintStream(collected, true, UTF_8));
    }

    String text() {
        return collected.toString(UTF_8);
    }

    @Override
    public void close() {
        System.setErr(original);
    }
}
