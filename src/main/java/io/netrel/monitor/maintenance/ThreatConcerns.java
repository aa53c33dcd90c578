package io.netrel.monitor.maintenance;

import static java.util.Objects.requireNonNullElse;

import io.netrel.maintenance.Risk;
import io.netrel.model.Alerting;
import io.netrel.model.ElementRef;
import io.netrel.model.Result;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.maintenance.Concern.OfThreat;
import io.netrel.monitor.state.ObservedElement;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the threats that the look-ahead has found into concerns, with the timers of their targets' alerts. A concern
 * ends only when its work is over or gone, or when a run that has reached its window no longer finds it.
 */
final class ThreatConcerns {
    /** Only this many of the nearest threats open a concern. */
    private static final int MAX_CONCERNS = 200;

    private final WorkView work;
    private final Assessment assessment;
    private final MonitorSettings settings;
    private final boolean hasTimers;
    private final Instant now;
    private boolean isWaiting;

    /** With {@code hasTimers} false, every timer is taken to have run out. */
    ThreatConcerns(WorkView work, Assessment assessment, MonitorSettings settings, boolean hasTimers, Instant now) {
        this.work = work;
        this.assessment = assessment;
        this.settings = settings;
        this.hasTimers = hasTimers;
        this.now = now;
    }

    /** Returns whether a threat waits for its faults to last. */
    boolean isWaiting() {
        return isWaiting;
    }

    List<OfThreat> next(Map<Object, OfThreat> before, Set<ElementRef> explained) {
        Map<Object, OfThreat> next = new LinkedHashMap<>();
        for (Threat threat : work.threats()) {
            OfThreat concern = new OfThreat(threat, isNear(threat), null);
            if (!next.containsKey(concern.key())
                    && isComing(threat)
                    && (before.containsKey(concern.key())
                            || (next.size() < MAX_CONCERNS && mayOpen(threat, explained)))) {
                next.put(concern.key(), concern);
            }
        }
        before.forEach((key, earlier) -> {
            if (!next.containsKey(key)) {
                notFound(earlier).ifPresent(concern -> next.put(key, concern));
            }
        });
        return List.copyOf(next.values());
    }

    private boolean mayOpen(Threat threat, Set<ElementRef> explained) {
        Instant latestFault = Instant.EPOCH;
        for (ElementRef fault : threat.faults()) {
            ObservedElement observed = assessment.revision().observedElements.get(fault);
            if (!isFault(fault)
                    || observed == null
                    || Assessment.isUnconfirmed(observed)
                    || explained.contains(fault)) {
                return false;
            }
            latestFault = observed.badSince().isAfter(latestFault) ? observed.badSince() : latestFault;
        }
        Duration pendingFor = timers(threat, Alerting::pendingFor, settings.pendingFor())
                .min(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        boolean mustWait = !pendingFor.isZero() && now.isBefore(latestFault.plus(pendingFor));
        isWaiting |= mustWait;
        return !mustWait && !hasHappened(threat);
    }

    /** Once work has done its harm, the targets' own alerts report it. */
    private boolean hasHappened(Threat threat) {
        return !now.isBefore(threat.start())
                && threat.targets().stream().allMatch(target -> {
                    TargetStatus status = assessment.targets().get(target);
                    return status != null
                            && status.outcome() instanceof Result result
                            && ThreatFinder.isAtLeast(
                                    threat.out().contains(target) ? Risk.OUT : Risk.BELOW_OBJECTIVE, result);
                });
    }

    private Optional<OfThreat> notFound(OfThreat earlier) {
        Threat threat = earlier.threat();
        if (work.knowsWindows()
                && earlier.workIds().stream()
                        .anyMatch(id -> work.agenda()
                                .filter(agenda -> agenda.hasWork(id))
                                .isEmpty())) {
            return Optional.empty();
        }
        boolean isComing = isComing(threat);
        Optional<Instant> asOf = isComing ? work.completeAsOf(threat.start(), now) : work.finishedAsOf(now);
        boolean isUndecided = threat.targets().stream().anyMatch(work::isUndecided)
                && threat.faults().stream().allMatch(this::isFault);
        if (asOf.isEmpty() || (isComing && isUndecided)) {
            return Optional.of(earlier.clearSince() == null ? new OfThreat(threat, isNear(threat), null) : earlier);
        }
        Instant clearSince = requireNonNullElse(earlier.clearSince(), now);
        Duration keepFiringFor = timers(threat, Alerting::keepFiringFor, settings.keepFiringFor())
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        return isComing && asOf.get().isBefore(clearSince.plus(keepFiringFor))
                ? Optional.of(new OfThreat(threat, earlier.pages(), clearSince))
                : Optional.empty();
    }

    private boolean isComing(Threat threat) {
        return work.agenda()
                .filter(agenda -> threat.windows().stream().allMatch(window -> agenda.isComing(window, now)))
                .isPresent();
    }

    private boolean isNear(Threat threat) {
        return !threat.start().isAfter(now.plus(WorkView.PAGES_WITHIN));
    }

    private boolean isFault(ElementRef element) {
        ObservedElement observed = assessment.revision().observedElements.get(element);
        return observed != null && observed.isWorseThanDefined();
    }

    private Stream<Duration> timers(Threat threat, Function<Alerting, @Nullable Duration> own, Duration otherwise) {
        return threat.targets().stream()
                .filter(target -> hasTimers)
                .map(assessment.targets()::get)
                .filter(Objects::nonNull)
                .map(status -> requireNonNullElse(own.apply(status.target().alerting()), otherwise));
    }
}
