package io.netrel.monitor.state;

import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Keeps the latest times at which one network's elements went down or came up. Any thread may read them. */
public final class RecentTransitions {
    private static final int MAX_TRANSITIONS = 200;

    /** When the keeping began. */
    public final Instant since;

    private final Deque<Transition> transitions = new ArrayDeque<>(0);

    public record Transition(Instant time, ElementRef element, boolean down) {}

    RecentTransitions(Instant since) {
        this.since = since;
    }

    public synchronized List<Transition> lastAppliedFirst() {
        return List.copyOf(transitions);
    }

    synchronized void add(Transition transition) {
        transitions.addFirst(transition);
        if (transitions.size() > MAX_TRANSITIONS) {
            transitions.removeLast();
        }
    }
}
