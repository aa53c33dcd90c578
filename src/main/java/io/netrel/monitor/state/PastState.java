package io.netrel.monitor.state;

import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.model.BadInputException;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import io.netrel.monitor.Fate;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.store.Discard;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A {@link NetworkState} at some time of a replay. It stores nothing, and its clock follows the events, so that names,
 * edits and expiry mean what they meant live. Events of one instant rank in the order in which they are given.
 */
public final class PastState {
    /** Earlier than any event. */
    public static final Instant LONG_AGO = Instant.EPOCH.minus(Duration.ofDays(1));

    private final NetworkState state;
    private final StateExpiry expiry;
    private Instant now = LONG_AGO;
    private long count;

    /** Takes a callback for each element that a report has been about. */
    public PastState(String network, Consumer<ElementRef> onReport) {
        InstantSource clock = () -> now;
        MonitorContext context = new MonitorContext(
                MonitorSettings.DEFAULT, Discard.ALL, Discard.ALL, Runnable::run, clock.withZone(ZoneOffset.UTC));
        state = new NetworkState(network, context);
        state.onReport = onReport;
        state.confirmReports(true);
        expiry = new StateExpiry(state, context);
    }

    /** Applies a report that was sent at {@code sentMillis}, and returns false if it is about nothing that is defined. */
    public boolean report(Event report, Instant time, long sentMillis) {
        Fate fate = state.apply(report, rankAt(time), () -> true);
        LatestEventStore.Entry held = fate == Fate.HELD ? state.store.get(StateKey.of(report)) : null;
        if (held != null) {
            state.store.put(held.withUnusedSince(Instant.ofEpochMilli(sentMillis)));
        }
        return fate != Fate.HELD && fate != Fate.REJECTED;
    }

    public void define(Topology topology, Instant time) {
        state.define(topology, rankAt(time));
    }

    /** Applies an upsert or a removal, and returns the reason if it cannot be used. Call {@link #settle} afterwards. */
    public Optional<String> edit(Event edit, Instant time) {
        try {
            return state.apply(edit, rankAt(time), () -> true) == Fate.HELD
                    ? state.editor.whyUnresolvable(edit)
                    : Optional.empty();
        } catch (BadInputException fault) {
            return Optional.ofNullable(fault.getMessage());
        }
    }

    /** Builds the definition, and forgets what the live state had forgotten by this time. Linear in the network. */
    public void settle(Instant time) {
        now = time;
        expiry.runNow(time);
        state.rebuildIfChanged();
    }

    /** Returns a counter that grows with each change. */
    public long version() {
        return state.version();
    }

    public NetworkDefinition definition() {
        return state.observations().definition;
    }

    public boolean isDefined() {
        return state.isDefined();
    }

    public boolean isDown(ElementRef element) {
        Element live = state.observations().live(element);
        return live != null && live.down();
    }

    /** Returns the elements that are down by their own state, each with the time that the live state would give. */
    public Map<ElementRef, Instant> down() {
        Map<ElementRef, Instant> down = new HashMap<>();
        definition().statedDown.forEach((element, statement) -> down.put(element, statement.since()));
        state.observations().observedElements().forEach((element, observed) -> {
            if (!observed.live().down()) {
                down.remove(element);
            } else if (!observed.downReports().isEmpty()) {
                down.put(element, observed.badSince());
            }
        });
        return down;
    }

    /** Returns the element that a name means now. */
    public @Nullable ElementRef elementOf(ElementRef name) {
        ElementRef element = definition().resolveAlias(name);
        return definition().element(element) == null ? null : element;
    }

    /** Returns true if an edit is of a target, or leaves a link's ends and ports as the built definition has them. */
    public boolean keepsNames(Event edit) {
        if (edit instanceof Event.Upsert upsert
                && state.editor.whyUnresolvable(edit).isEmpty()) {
            return definition().element(upsert.draft().ref()) instanceof Link before
                    && upsert.draft().resolve(definition().baseline.defaults()) instanceof Link after
                    && endsOf(before).equals(endsOf(after));
        }
        return edit instanceof Event.TargetUpsert || edit instanceof Event.TargetRemove;
    }

    /** Returns whether the name in a report now means an element, or the end of a link. */
    public boolean knows(Event report) {
        return report instanceof Event.State named
                ? elementOf(named.element()) != null
                : state.observations().portStates.matches(StateKey.of(report));
    }

    /**
     * Returns the reports of states that still count or are held, each under the name that means its element now. With
     * {@link #definition} they give the same state as all the events so far.
     */
    public List<LatestEventStore.Entry> standingReports() {
        return new HistorySource(state).standingReports();
    }

    private static List<@Nullable String> endsOf(Link link) {
        return Arrays.asList(link.from(), link.to(), link.fromInterface(), link.toInterface());
    }

    private Rank rankAt(Instant time) {
        now = time;
        return new Rank(new Stamp(time, new Origin("", 0, count++), 0), 0);
    }
}
