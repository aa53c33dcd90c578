package io.netrel.history.learn;

import io.netrel.history.History;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records from one replay when each element was defined, when it was down, and what each link depended on. */
final class Tracks implements History.Listener {
    /** The past of one element. */
    static final class Track {
        final Spans.Builder defined = new Spans.Builder();
        final Spans.Builder down = new Spans.Builder();

        /** For a link, when each node was one of its ends, and when it was in each risk group. */
        final Map<ElementRef, Spans.Builder> dependsOn = new HashMap<>();

        /** The times from which it was down with no failure seen: it was down before, or was defined as down. */
        final Set<Long> unseenStarts = new HashSet<>();

        /** The times at which an outage was still open when the element or the period ended. */
        final Set<Long> unseenEnds = new HashSet<>();

        private @Nullable Element definition;

        private void redefine(long time, @Nullable Element element) {
            if (Objects.equals(element, definition)) {
                return;
            }
            definition = element;
            defined.set(time, element != null);
            dependsOn.values().forEach(spans -> spans.set(time, false));
            if (element instanceof Link link) {
                dependOn(ElementRef.node(link.from()), time);
                dependOn(ElementRef.node(link.to()), time);
                link.riskGroups().forEach(group -> dependOn(ElementRef.riskGroup(group), time));
            } else if (element == null && down.isOpen()) {
                down.set(time, false);
                unseenEnds.add(time);
            }
        }

        private void dependOn(ElementRef other, long time) {
            dependsOn.computeIfAbsent(other, ref -> new Spans.Builder()).set(time, true);
        }
    }

    private final Map<ElementRef, Track> tracks = new HashMap<>();
    private List<Element> latest = List.of();

    private Tracks() {}

    static Tracks of(History history, Instant from, Instant to) {
        Tracks recorded = new Tracks();
        // A repair at the very end of the period is a whole repair.
        history.replay(from, to.plusMillis(1), recorded);
        recorded.tracks.values().forEach(track -> track.redefine(to.toEpochMilli(), null));
        return recorded;
    }

    /** Returns the elements of the last definition that had any. */
    List<Element> elements() {
        return latest;
    }

    Track of(ElementRef element) {
        return tracks.computeIfAbsent(element, ref -> new Track());
    }

    @Override
    public void define(Instant at, Topology defined, Map<ElementRef, Instant> down) {
        long time = at.toEpochMilli();
        List<Element> elements = defined.elements();
        Set<ElementRef> present = new HashSet<>();
        for (Element element : elements) {
            present.add(element.ref());
            Track track = of(element.ref());
            track.redefine(time, element);
            Instant since = down.get(element.ref());
            if (since != null && !track.down.isOpen() && (element.down() || since.isBefore(at))) {
                track.unseenStarts.add(time);
            }
            track.down.set(time, since != null);
        }
        latest.stream()
                .map(Element::ref)
                .filter(ref -> !present.contains(ref))
                .forEach(ref -> of(ref).redefine(time, null));
        if (!elements.isEmpty()) {
            latest = elements;
        }
    }

    @Override
    public void transition(Instant time, ElementRef element, boolean down) {
        of(element).down.set(time.toEpochMilli(), down);
    }
}
