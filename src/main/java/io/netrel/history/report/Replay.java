package io.netrel.history.report;

import io.netrel.history.History;
import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Merges a history's changes with the edges of planned work, and tells an observer when a moment is complete. */
final class Replay implements History.Listener {
    interface Observer {
        /** Receives a new definition, with the states that its elements have. Later changes are made in place. */
        void define(long time, ElementStates states);

        /** Receives an element that went down or came up, or over which a window opened or closed. */
        void change(int element);

        /**
         * Is called when all changes of a moment have been made, if time passes after it.
         *
         * @return the next time at which it must be called even if nothing changes
         */
        long settle(long time, Iterable<Window> openWork);
    }

    /** The definition of a network that has none. */
    static final ElementStates UNDEFINED = new ElementStates(new Graph(Topology.of("none", List.of())), Map.of());

    private final Span span;
    private final Observer observer;
    private final PriorityQueue<Window> coming = new PriorityQueue<>(Comparator.comparing(Window::start));
    private final PriorityQueue<Window> open = new PriorityQueue<>(Comparator.comparing(Window::end));
    private ElementStates states = UNDEFINED;
    private long now;
    private long nextWindowEdge;

    private Replay(Span span, Observer observer) {
        this.span = span;
        this.observer = observer;
        coming.addAll(span.plannedWork());
    }

    static void run(Changes changes, Span span, Observer observer) {
        Replay replay = new Replay(span, observer);
        changes.replay(replay);
        replay.advanceTo(span.length());
    }

    @Override
    public void define(Instant time, Topology defined, Map<ElementRef, Instant> down) {
        advanceTo(span.offset(time));
        states = new ElementStates(new Graph(defined), down);
        open.forEach(window -> states.setOpen(window, true));
        observer.define(now, states);
    }

    @Override
    public void transition(Instant time, ElementRef element, boolean down) {
        advanceTo(span.offset(time));
        int number = states.graph.numberOf(element);
        if (number >= 0) {
            states.setDownSince(number, down ? time : null);
            observer.change(number);
        }
    }

    private void advanceTo(long time) {
        while (now < time) {
            if (now == nextWindowEdge) {
                moveWindows();
            }
            now = Math.min(Math.min(time, nextWindowEdge), observer.settle(now, open));
        }
    }

    private void moveWindows() {
        while (nextStart() <= now) {
            open.add(coming.element());
            setOpen(coming.remove(), true);
        }
        while (nextEnd() <= now) {
            setOpen(open.remove(), false);
        }
        nextWindowEdge = Math.min(nextStart(), nextEnd());
    }

    private long nextStart() {
        return coming.isEmpty() ? Long.MAX_VALUE : span.offset(coming.element().start());
    }

    private long nextEnd() {
        return open.isEmpty() ? Long.MAX_VALUE : span.offset(open.element().end());
    }

    private void setOpen(Window window, boolean isOpen) {
        for (int element : states.setOpen(window, isOpen)) {
            observer.change(element);
        }
    }
}
