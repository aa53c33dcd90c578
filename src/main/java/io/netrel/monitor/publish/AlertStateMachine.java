package io.netrel.monitor.publish;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.json.Json;
import io.netrel.model.Display;
import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Result;
import io.netrel.model.Target;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.MonitorJson;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.assess.Assessment.Trigger;
import io.netrel.monitor.publish.TrackedAlert.Phase;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.state.ObservedElement;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.StateKey;
import io.netrel.monitor.store.TopicKeys;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Moves one network's alerts from pending through firing to resolved. It publishes an alert when it starts firing and
 * when it is resolved.
 *
 * <p>An assessment shows nothing about the time after newer events outdated it, so the timers run only up to then. A
 * condition that depends on an unconfirmed report neither fires an alert nor lets one resolve.
 */
public final class AlertStateMachine {
    /** How long a resolved alert is kept. Alertmanager is sent it repeatedly, in case it was unreachable. */
    private static final Duration RESOLVED_RETENTION = Duration.ofMinutes(5);

    /**
     * Under a steady stream of events every assessment is slightly outdated. Such a one resolves an alert that has been
     * clear for this much longer than needed, so the events that came when it was due have been assessed.
     */
    private static final Duration OUTDATED_EXTRA_WAIT = Duration.ofSeconds(2);

    /** The same, if one of the alert's causes has gone down again since the assessment. */
    private static final Duration RELAPSE_EXTRA_WAIT = Duration.ofMinutes(1);

    private final String network;
    private final MonitorContext context;
    private final TrackedAlerts tracked;

    /** The alerts whose conditions were unconfirmed in the last round, and that round's elements. */
    private Set<StateKey> lastUnconfirmed = Set.of();

    private Map<ElementRef, ObservedElement> lastElements = Map.of();

    /** What one call of {@link #advance} goes by. */
    private record Round(Assessment assessment, @Nullable NewerState newer, Instant now) {
        boolean mayFire(TrackedAlert pending, Duration pendingFor) {
            return pendingFor.isZero() || pending.hasLasted(pendingFor, newer == null ? now : newer.assessedUntil());
        }

        boolean mayResolve(TrackedAlert clearing, Duration keepFiringFor) {
            if (newer == null) {
                return clearing.hasLasted(keepFiringFor, now);
            }
            boolean relapsed = clearing.alert().causes().stream()
                    .anyMatch(cause -> newer.hasGoneDown(cause.element(), assessment.revision()));
            return clearing.hasLasted(
                    keepFiringFor.plus(relapsed ? RELAPSE_EXTRA_WAIT : OUTDATED_EXTRA_WAIT), newer.assessedUntil());
        }
    }

    public AlertStateMachine(String network, MonitorContext context) {
        this.network = network;
        this.context = context;
        this.tracked = new TrackedAlerts(network, context);
    }

    public void restore(StateKey key, JsonNode value) {
        tracked.restore(key, value);
    }

    public boolean isEmpty() {
        return tracked.isEmpty();
    }

    /** Returns whether some alert can change with the passing of time alone. */
    public boolean hasTimers() {
        return tracked.hasTimers();
    }

    public List<Alert> firing() {
        return tracked.firing();
    }

    public List<Alert> resolved() {
        return tracked.resolved();
    }

    /**
     * Advances every alert, given the conditions that the assessment meets and the time.
     *
     * @param newer null if the assessment is of the present state
     */
    public void advance(Assessment assessment, @Nullable NewerState newer, Instant now) {
        Round round = new Round(assessment, newer, now);
        Set<StateKey> met = new HashSet<>();
        Set<StateKey> unconfirmed = new HashSet<>();
        Set<String> disconnected = new HashSet<>();
        Set<String> justDisconnected = new HashSet<>();
        // TargetDisconnected comes first among a target's alerts, and suppresses the others while it is firing.
        for (Trigger trigger : assessment.triggers()) {
            Alert triggered = trigger.alert();
            if (disconnected.contains(triggered.target())) {
                continue;
            }
            StateKey key = new StateKey(StateKey.Kind.ALERT, triggered.name().toString(), triggered.target());
            boolean wasFiring = tracked.isFiring(key);
            if (trigger.confirmed()) {
                onConditionMet(key, triggered, round);
                met.add(key);
                if (triggered.name() == AlertName.TARGET_DISCONNECTED && tracked.isFiring(key)) {
                    disconnected.add(triggered.target());
                    if (!wasFiring) {
                        justDisconnected.add(triggered.target());
                    }
                }
            } else {
                unconfirmed.add(key);
                if (!wasFiring) {
                    // The target's own wait runs at the same time as the wait for confirmation.
                    tracked.update(key, pending(key, triggered, now));
                    met.add(key);
                }
            }
        }
        tracked.copy().forEach((key, alert) -> {
            if (!met.contains(key)) {
                onConditionNotMet(key, alert, justDisconnected.contains(key.id()), unconfirmed.contains(key), round);
            }
        });
        lastUnconfirmed = unconfirmed;
        lastElements = assessment.revision().observedElements;
    }

    private void onConditionMet(StateKey key, Alert triggered, Round round) {
        Instant now = round.now();
        TrackedAlert known = tracked.get(key);
        if (known != null && known.isFiring()) {
            tracked.update(key, new TrackedAlert(startingAt(known.alert().startsAt(), triggered), Phase.FIRING, now));
            return;
        }
        TrackedAlert pending = pending(key, triggered, now);
        if (lastUnconfirmed.contains(key)) {
            pending = confirm(key, pending, triggered, now);
        }
        Target target = requireNonNull(round.assessment().targets().get(triggered.target()))
                .target();
        if (round.mayFire(pending, pendingFor(target))) {
            publish(key, new TrackedAlert(startingAt(pending.alert().startsAt(), triggered), Phase.FIRING, now));
        } else {
            tracked.update(key, pending);
        }
    }

    /** Returns the alert that is pending under the key, or else a new one. */
    private TrackedAlert pending(StateKey key, Alert triggered, Instant now) {
        TrackedAlert known = tracked.get(key);
        return known != null && known.phase() == Phase.PENDING
                ? known
                : new TrackedAlert(startingAt(startTime(triggered, known, now), triggered), Phase.PENDING, now);
    }

    /**
     * Restarts a pending alert whose condition has just been confirmed. It may have been pending for old outages that
     * have ended, so it keeps only the time that one of its own causes has waited.
     */
    private TrackedAlert confirm(StateKey key, TrackedAlert pending, Alert triggered, Instant now) {
        boolean causeHasWaited = triggered.causes().stream()
                .map(cause -> lastElements.get(cause.element()))
                .anyMatch(observed -> observed != null && Assessment.isUnconfirmed(observed));
        if (!causeHasWaited) {
            return new TrackedAlert(
                    startingAt(startTime(triggered, tracked.displaced(key), now), triggered), Phase.PENDING, now);
        }
        Instant earliest = now.minus(NetworkState.CONFIRMATION_DELAY);
        return pending.since().isBefore(earliest)
                ? new TrackedAlert(pending.alert(), Phase.PENDING, earliest)
                : pending;
    }

    /**
     * Returns the time of the event that triggered the alert, but no later than now and no earlier than the alert's
     * last resolution.
     */
    private static Instant startTime(Alert triggered, @Nullable TrackedAlert ended, Instant now) {
        Instant start =
                triggered.startsAt().isAfter(now) ? now : triggered.startsAt().truncatedTo(ChronoUnit.MILLIS);
        return ended != null && ended.since().isAfter(start) ? ended.since() : start;
    }

    private static Alert startingAt(Instant start, Alert triggered) {
        return new Alert(
                triggered.name(),
                triggered.network(),
                triggered.target(),
                start,
                null,
                triggered.unreliability(),
                triggered.baselineUnreliability(),
                triggered.exact(),
                triggered.summary(),
                triggered.causes(),
                triggered.labels());
    }

    /**
     * Advances an alert whose condition is not met, or is suppressed.
     *
     * @param replaced whether TargetDisconnected has just started firing for the target, which resolves this alert at
     *     once
     * @param unconfirmed whether the condition may yet prove to be met, so that the alert must stay
     */
    private void onConditionNotMet(
            StateKey key, TrackedAlert known, boolean replaced, boolean unconfirmed, Round round) {
        Instant now = round.now();
        if (!known.isFiring()) {
            TrackedAlert earlier = tracked.displaced(key);
            if (earlier != null) {
                tracked.update(key, earlier);
            } else if (known.phase() == Phase.PENDING || known.hasLasted(RESOLVED_RETENTION, now)) {
                tracked.remove(key);
            }
            return;
        }
        Alert alert = known.alert();
        TrackedAlert clearing = known.phase() == Phase.CLEARING ? known : new TrackedAlert(alert, Phase.CLEARING, now);
        TargetStatus status = round.assessment().targets().get(key.id());
        if (status == null) {
            if (round.mayResolve(clearing, Duration.ZERO)) {
                resolve(key, alert, alert.unreliability(), alert.exact(), "has been removed", now);
            } else {
                tracked.update(key, clearing);
            }
        } else if (!(status.outcome() instanceof Result result)) {
            // Nothing shows that a target without a figure has recovered, so the time without one does not count.
            tracked.update(key, new TrackedAlert(alert, Phase.FIRING, now));
        } else if (replaced || (!unconfirmed && round.mayResolve(clearing, keepFiringFor(status.target())))) {
            Figure figure = result.figure();
            String state = figure.disconnected()
                    ? "is now disconnected"
                    : "has " + (figure.isExact() ? "" : "at least ") + Display.nines(figure.unreliability(), 1)
                            + " nines";
            resolve(key, alert, figure.unreliability(), figure.isExact(), state, now);
        } else {
            tracked.update(key, clearing);
        }
    }

    private Duration pendingFor(Target target) {
        return requireNonNullElse(
                target.alerting().pendingFor(), context.settings().pendingFor());
    }

    private Duration keepFiringFor(Target target) {
        return requireNonNullElse(
                target.alerting().keepFiringFor(), context.settings().keepFiringFor());
    }

    private void resolve(StateKey key, Alert alert, double unreliability, boolean exact, String state, Instant now) {
        Alert ended = new Alert(
                alert.name(),
                network,
                alert.target(),
                alert.startsAt(),
                now,
                unreliability,
                alert.baselineUnreliability(),
                exact,
                alert.target() + " " + state,
                alert.causes(),
                alert.labels());
        publish(key, new TrackedAlert(ended, Phase.RESOLVED, now));
    }

    private void publish(StateKey key, TrackedAlert next) {
        tracked.update(key, next);
        context.outbox()
                .alert(
                        TopicKeys.ofAlert(network, key.id(), key.subject()),
                        Json.bytes(MonitorJson.write(next.alert())));
    }
}
