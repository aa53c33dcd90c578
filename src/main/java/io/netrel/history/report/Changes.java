package io.netrel.history.report;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.ObjectIntHashMap;
import io.netrel.history.History;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The changes in a span of a history. Replaying a history costs more than measuring it, so the first replay is kept
 * for the second, as far as a limit on memory allows.
 */
final class Changes {
    /** Enough for 2,000,000 transitions. */
    static final long MAX_KEPT_BYTES = 24_000_000;

    private static final int BYTES_PER_TRANSITION = Long.BYTES + Integer.BYTES;
    private static final int BYTES_PER_ELEMENT = 400;

    private record Definition(Topology topology, Map<ElementRef, Instant> down) {}

    private final History history;
    private final Span span;
    private final LongArrayList times = new LongArrayList();

    /** For a transition, twice the element's index, plus 1 if it goes down. For a definition, its index inverted. */
    private final IntArrayList codes = new IntArrayList();

    private final List<Definition> definitions = new ArrayList<>();
    private final List<ElementRef> elements = new ArrayList<>();
    private final ObjectIntHashMap<ElementRef> indexes = new ObjectIntHashMap<>();
    private long bytesLeft;
    private boolean isKept;

    Changes(History history, Span span, long maxKeptBytes) {
        this.history = history;
        this.span = span;
        bytesLeft = maxKeptBytes;
    }

    void replay(History.Listener listener) {
        if (!isKept) {
            history.replay(span.from(), span.length() == 0 ? span.to() : span.until(), new Keeper(listener));
            isKept = bytesLeft >= 0;
            return;
        }
        for (int i = 0; i < codes.size(); i++) {
            int code = codes.get(i);
            Instant time = span.time(times.get(i));
            if (code >= 0) {
                listener.transition(time, elements.get(code / 2), code % 2 == 1);
            } else {
                Definition definition = definitions.get(~code);
                listener.define(time, definition.topology(), definition.down());
            }
        }
    }

    private final class Keeper implements History.Listener {
        private final History.Listener next;

        Keeper(History.Listener next) {
            this.next = next;
        }

        @Override
        public void define(Instant time, Topology defined, Map<ElementRef, Instant> down) {
            if (spend((1L + defined.elements().size() + defined.targets().size()) * BYTES_PER_ELEMENT)) {
                keep(time, ~definitions.size());
                definitions.add(new Definition(defined, Map.copyOf(down)));
            }
            next.define(time, defined, down);
        }

        @Override
        public void transition(Instant time, ElementRef element, boolean down) {
            if (spend(BYTES_PER_TRANSITION)) {
                int index = indexes.getOrDefault(element, elements.size());
                if (index == elements.size()) {
                    indexes.put(element, index);
                    elements.add(element);
                }
                keep(time, 2 * index + (down ? 1 : 0));
            }
            next.transition(time, element, down);
        }

        private boolean spend(long bytes) {
            bytesLeft -= bytes;
            return bytesLeft >= 0;
        }

        private void keep(Instant time, int code) {
            times.add(span.offset(time));
            codes.add(code);
        }
    }
}
