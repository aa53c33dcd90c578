package io.netrel.cli.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Passes on each fault of a command's input, and keeps the first ones for its answer. */
public final class Faults implements Consumer<String> {
    private static final int MAX_KEPT = 100;

    private final Consumer<String> printer;
    private final List<String> kept = new ArrayList<>();
    private long omitted;

    Faults(Consumer<String> printer) {
        this.printer = printer;
    }

    @Override
    public void accept(String fault) {
        printer.accept(fault);
        if (kept.size() < MAX_KEPT) {
            kept.add(fault);
        } else {
            omitted++;
        }
    }

    public boolean isEmpty() {
        return kept.isEmpty();
    }

    /** Adds {@code faults} to an answer, and {@code faults_omitted} if not all are listed. */
    public void addTo(ObjectNode answer) {
        answer.set("faults", Json.texts(kept));
        if (omitted > 0) {
            answer.put("faults_omitted", omitted);
        }
    }
}
