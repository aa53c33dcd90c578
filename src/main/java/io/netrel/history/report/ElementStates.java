package io.netrel.history.report;

import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is known of each element of one definition at one moment: since when it is down, and if work covers it. */
final class ElementStates {
    final Graph graph;

    private final @Nullable Instant[] downSince;
    private final BitSet neverWorks = new BitSet();
    private final int[] openWindows;

    ElementStates(Graph graph, Map<ElementRef, Instant> down) {
        this.graph = graph;
        downSince = new Instant[graph.elements.size()];
        openWindows = new int[downSince.length];
        for (int element = 0; element < downSince.length; element++) {
            downSince[element] = down.get(graph.elements.get(element).ref());
            neverWorks.set(
                    element, graph.elements.get(element).condition().whenUp().working() == 0);
        }
    }

    void setDownSince(int element, @Nullable Instant time) {
        downSince[element] = time;
    }

    /** Returns when an element went down. One with the probability 0 has always been down. */
    Instant downSince(int element) {
        Instant since = downSince[element];
        return since == null || neverWorks.get(element) ? Instant.MIN : since;
    }

    boolean hasFailed(int element) {
        return downSince[element] != null || neverWorks.get(element);
    }

    /** Returns whether an element is down, and would work if it were not for an open window. */
    boolean isDownAsPlanned(int element) {
        return downSince[element] != null && openWindows[element] > 0 && !neverWorks.get(element);
    }

    /** Opens or closes a window, and returns the elements under it. */
    int[] setOpen(Window window, boolean open) {
        int[] covered = under(window).toArray();
        for (int element : covered) {
            openWindows[element] += open ? 1 : -1;
        }
        return covered;
    }

    /** Returns a window's elements and their links, since work on a router or a duct is reported by its links. */
    IntStream under(Window window) {
        return window.elements().stream()
                .mapToInt(graph::numberOf)
                .filter(element -> element >= 0)
                .flatMap(element -> IntStream.concat(IntStream.of(element), Arrays.stream(graph.neededBy[element])));
    }
}
