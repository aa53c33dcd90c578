package io.netrel.monitor.lineage;

import io.netrel.model.ElementRef;
import io.netrel.monitor.store.Rank;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One physical link, node or risk group, whatever it is called. Two are the same only if they are one object. */
public final class Identity {
    private @Nullable ElementRef ref;
    private @Nullable Identity mergedInto;
    private List<Identity> candidates = List.of();
    private @Nullable Rank candidatesAppeared;
    private @Nullable Rank lostName;

    Identity(ElementRef ref) {
        this.ref = ref;
    }

    /** Returns what the element is called after the last edit, or null if it is gone or could not be followed. */
    public @Nullable ElementRef current() {
        return ref;
    }

    /** Returns the links that a gone link may have become since a report of this rank. */
    public List<ElementRef> candidatesSince(Rank report) {
        if (candidatesAppeared == null || report.isAfter(candidatesAppeared)) {
            return List.of();
        }
        // A later edit may have left a candidate in doubt too, and its candidates then take its place.
        Set<Identity> seen = new HashSet<>();
        Deque<Identity> open = new ArrayDeque<>(candidates);
        List<ElementRef> present = new ArrayList<>();
        while (!open.isEmpty()) {
            Identity candidate = open.poll().merged();
            if (!seen.add(candidate)) {
                continue;
            }
            if (candidate.ref == null) {
                open.addAll(candidate.candidates);
            } else {
                present.add(candidate.ref);
            }
        }
        return present;
    }

    /** Returns whether a record was sent after the last edit that took a name from this element. */
    public boolean lostNameBeforeSending(Rank report) {
        return lostName != null && report.sentMillis() > lostName.sentMillis();
    }

    void loseName(Rank at) {
        lostName = at;
    }

    /** Returns the identity that stands for this one, which is another if the two proved to be one element. */
    Identity merged() {
        Identity last = this;
        while (last.mergedInto != null) {
            last = last.mergedInto;
        }
        return last;
    }

    void mergeInto(Identity other) {
        mergedInto = other;
    }

    void moveTo(@Nullable ElementRef next) {
        ref = next;
    }

    void mayHaveBecome(List<Identity> links, Rank appeared) {
        candidates = links;
        candidatesAppeared = appeared;
    }

    boolean isGone() {
        return ref == null && mergedInto == null;
    }
}
