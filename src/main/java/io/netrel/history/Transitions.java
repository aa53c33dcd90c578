package io.netrel.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.RefusedException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the transitions of a history, one page at a time. */
public final class Transitions {
    private Transitions() {}

    /**
     * Returns one page of the transitions from {@code from} until just before {@code to}, by time and then by element.
     * The changes of definition count towards the limit too. A page costs about as much as the part that it lists.
     *
     * @param only the one element to list, or null for all
     * @param cursor the {@code next} of the previous page, or null for the first
     * @throws BadInputException for a cursor that no page has given, or a limit below 1
     */
    public static ObjectNode page(
            History history, Instant from, Instant to, @Nullable ElementRef only, @Nullable String cursor, int limit) {
        if (limit < 1) {
            throw new BadInputException("limit must be at least 1, but is " + limit);
        }
        Cursor start = cursor == null ? new Cursor(from, 0) : Cursor.parse(cursor);
        Page page = new Page(start.time().isBefore(from) ? new Cursor(from, 0) : start, only, limit);
        page.fill(history, to);
        ObjectNode json = Json.object().put("network", history.network());
        json.set("transitions", page.transitions);
        json.set("definition_changes", page.definitionChanges);
        json.set("no_data", Json.array(history.gaps(from, to), History.Gap::toJson));
        return json.put("next", page.next == null ? null : page.next.toString());
    }

    /** The place of an item: its time, and the number of items before it that have the same. */
    private record Cursor(Instant time, int before) {
        static Cursor parse(String text) {
            String[] parts = text.split("_", -1);
            try {
                if (parts.length == 2) {
                    return new Cursor(Instant.parse(parts[0]), Integer.parseUnsignedInt(parts[1]));
                }
            } catch (DateTimeException | NumberFormatException fault) {
                throw refuse(text);
            }
            throw refuse(text);
        }

        private static BadInputException refuse(String text) {
            return new BadInputException(
                    "cursor must be the \"next\" of the previous page, but is " + Text.quote(text));
        }

        @Override
        public String toString() {
            return time + "_" + before;
        }
    }

    /** Ends a replay once the page is full. */
    private static final class Full extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final class Page implements History.Listener {
        private final ArrayNode transitions = Json.array();
        private final ArrayNode definitionChanges = Json.array();
        private final Set<ElementRef> down = new HashSet<>();
        private final Cursor start;
        private final @Nullable ElementRef only;
        private final int limit;
        private Cursor reached = new Cursor(Instant.MIN, 0);
        private @Nullable Cursor next;

        Page(Cursor start, @Nullable ElementRef only, int limit) {
            this.start = start;
            this.only = only;
            this.limit = limit;
        }

        void fill(History history, Instant to) {
            for (Instant until = to; until.isAfter(start.time()); ) {
                try {
                    // The state at the start of a replay includes the changes of that instant.
                    history.replay(
                            start.time().equals(Instant.MIN)
                                    ? Instant.MIN
                                    : start.time().minusNanos(1),
                            until,
                            this);
                    next = until.equals(to) ? null : new Cursor(until, 0);
                    return;
                } catch (Full full) {
                    return;
                } catch (RefusedException tooManyEdits) {
                    until = start.time()
                            .plus(Duration.between(start.time(), until).dividedBy(2));
                    if (until.equals(start.time())) {
                        throw tooManyEdits;
                    }
                }
            }
        }

        @Override
        public void define(Instant time, Topology defined, Map<ElementRef, Instant> nowDown) {
            if (isListed(time)) {
                definitionChanges.add(time.toString());
            }
            Set<ElementRef> before = Set.copyOf(down);
            // An element that is removed does not come up. One that is new and down is listed as going down.
            defined.elements().stream()
                    .map(Element::ref)
                    .filter(element -> before.contains(element) != nowDown.containsKey(element))
                    .sorted()
                    .forEach(element -> transition(time, element, nowDown.containsKey(element)));
            down.retainAll(nowDown.keySet());
        }

        @Override
        public void transition(Instant time, ElementRef element, boolean isDown) {
            if (isDown) {
                down.add(element);
            } else {
                down.remove(element);
            }
            if ((only == null || only.equals(element)) && isListed(time)) {
                transitions
                        .addObject()
                        .put("time", time.toString())
                        .put(element.kind().toString(), element.id())
                        .put("state", isDown ? "down" : "up");
            }
        }

        /** Counts the next item, and returns whether it belongs on this page. */
        private boolean isListed(Instant time) {
            reached = new Cursor(time, time.equals(reached.time()) ? reached.before() + 1 : 0);
            if (time.isBefore(start.time()) || (time.equals(start.time()) && reached.before() < start.before())) {
                return false;
            }
            if (transitions.size() + definitionChanges.size() == limit) {
                next = reached;
                throw new Full();
            }
            return true;
        }
    }
}
