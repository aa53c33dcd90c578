package io.netrel.monitor.incident;

import static java.util.Objects.requireNonNull;

import io.netrel.model.ElementRef;
import io.netrel.model.Result;
import io.netrel.model.Verdict;
import io.netrel.monitor.Alert;
import io.netrel.monitor.AlertName;
import io.netrel.monitor.Incident.Impact;
import io.netrel.monitor.TargetStatus;
import io.netrel.monitor.assess.Assessment;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * Decides which targets belong in an incident, and with what impact.
 *
 * <p>Only an alert that fires, and whose condition is met, can add a member or raise its severity. One that is pending,
 * or waits to resolve, keeps a member where it is. So incidents follow the alerts' timers, and leave no gap when one
 * alert of a target takes over from another.
 */
final class MemberFinder {
    private Map<String, Instant> waitingSince = Map.of();

    /** One target's alerts. */
    private static final class Signs {
        final Set<AlertName> firing = EnumSet.noneOf(AlertName.class);
        final Set<AlertName> triggered = EnumSet.noneOf(AlertName.class);

        /** Those that fire, and whose condition is confirmed. */
        final Set<AlertName> active = EnumSet.noneOf(AlertName.class);

        List<Alert.Cause> namedCauses = List.of();
    }

    boolean isWaiting() {
        return !waitingSince.isEmpty();
    }

    /** A new member waits {@code maxWaitForCauses} for its causes, and then takes the first that its alert names. */
    List<Member> find(
            Assessment assessment,
            List<Alert> firing,
            Map<Member.Key, Member> before,
            Duration maxWaitForCauses,
            Instant now) {
        Map<String, Instant> stillWaiting = new HashMap<>();
        List<Member> members = new ArrayList<>();
        signsByTarget(assessment, firing).forEach((target, signs) -> {
            TargetStatus status = assessment.targets().get(target);
            List<ElementRef> causes = assessment.diagnosis().causes().get(target);
            Member.Key defined = new Member.Key(target, true);
            Member standing = member(defined, signs, status, assessment, before.get(defined), List.of());
            if (standing != null) {
                members.add(standing);
            }
            Member.Key observed = new Member.Key(target, false);
            Member earlier = before.get(observed);
            boolean isGuess = causes == null && earlier == null;
            Member member = member(observed, signs, status, assessment, earlier, isGuess ? namedCauses(signs) : causes);
            Instant since = waitingSince.getOrDefault(target, now);
            if (member != null && isGuess && now.isBefore(since.plus(maxWaitForCauses))) {
                stillWaiting.put(target, since);
            } else if (member != null) {
                members.add(member);
            }
        });
        waitingSince = stillWaiting;
        return members;
    }

    private static Map<String, Signs> signsByTarget(Assessment assessment, List<Alert> firing) {
        Map<String, Signs> byTarget = new HashMap<>();
        for (Alert alert : firing) {
            Signs signs = byTarget.computeIfAbsent(alert.target(), unused -> new Signs());
            signs.firing.add(alert.name());
            signs.namedCauses = alert.causes();
        }
        for (Assessment.Trigger trigger : assessment.triggers()) {
            AlertName name = trigger.alert().name();
            Signs signs = byTarget.computeIfAbsent(trigger.alert().target(), unused -> new Signs());
            signs.triggered.add(name);
            if (trigger.confirmed() && signs.firing.contains(name)) {
                signs.active.add(name);
            }
        }
        return byTarget;
    }

    private static List<ElementRef> namedCauses(Signs signs) {
        return signs.namedCauses.stream().limit(1).map(Alert.Cause::element).toList();
    }

    /** Returns null if none of the target's alerts counts for this key. */
    private static @Nullable Member member(
            Member.Key key,
            Signs signs,
            @Nullable TargetStatus status,
            Assessment assessment,
            @Nullable Member earlier,
            @Nullable List<ElementRef> causes) {
        if (status == null || status.baseline() == null || !(status.outcome() instanceof Result)) {
            // Nothing shows that a target without a figure has recovered.
            return earlier == null || signs.firing.isEmpty()
                    ? null
                    : new Member(key, earlier.impact(), earlier.causes(), false);
        }
        Impact worst = null;
        Impact worstActive = null;
        boolean isClear = true;
        for (AlertName name : AlertName.values()) {
            boolean isTriggered = signs.triggered.contains(name);
            boolean isActive = signs.active.contains(name);
            if ((!isActive && earlier == null)
                    || (!isTriggered && !signs.firing.contains(name))
                    || !countsFor(key, name, isTriggered, status)) {
                continue;
            }
            Impact impact = impactOf(name, status, isActive && !assessment.hasLooseBounds(), earlier);
            if (isActive
                    || (earlier != null
                            && impact.severity().compareTo(earlier.impact().severity()) <= 0)) {
                worst = ObjectUtils.max(worst, impact);
                worstActive = isActive ? ObjectUtils.max(worstActive, impact) : worstActive;
            }
            isClear &= !isTriggered;
        }
        return worst == null ? null : new Member(key, worst, causesOf(causes, earlier, worst == worstActive), isClear);
    }

    /** An alert that waits to resolve counts for either key, because the baseline may have changed since it fired. */
    private static boolean countsFor(Member.Key key, AlertName name, boolean isTriggered, TargetStatus status) {
        return isTriggered
                ? key.asDefined() == Assessment.isMetAsDefined(name, status.target(), requireNonNull(status.baseline()))
                : !key.asDefined()
                        || name == AlertName.TARGET_DISCONNECTED
                        || name == AlertName.RELIABILITY_BELOW_OBJECTIVE;
    }

    /**
     * Returns what one alert means for its target.
     *
     * @param isFinal false if the figure is not the one that raised the alert, or its bounds are yet to be tightened
     */
    private static Impact impactOf(AlertName name, TargetStatus status, boolean isFinal, @Nullable Member earlier) {
        return switch (name) {
            case TARGET_DISCONNECTED -> Impact.OUT;
            case REDUNDANCY_LOST -> Impact.UNPROTECTED;
            case RELIABILITY_BELOW_OBJECTIVE -> Impact.BELOW_OBJECTIVE;
            case RELIABILITY_DROP -> {
                if (status.target().alerting().judge(requireNonNull(status.baseline())) == Verdict.MISSED) {
                    yield Impact.BELOW_OBJECTIVE;
                }
                boolean isUndecided =
                        isFinal ? status.objectiveUndecided() : earlier != null && earlier.impact() == Impact.UNDECIDED;
                yield isUndecided ? Impact.UNDECIDED : Impact.WEAKENED;
            }
        };
    }

    /** While an impact lasts only by an alert's timer, so do the causes that brought it about. */
    private static List<ElementRef> causesOf(
            @Nullable List<ElementRef> found, @Nullable Member earlier, boolean isPresentImpact) {
        List<ElementRef> kept = earlier == null ? List.of() : earlier.causes();
        if (found == null || (!isPresentImpact && kept.containsAll(found))) {
            return kept;
        }
        return isPresentImpact
                ? found
                : Stream.concat(found.stream(), kept.stream()).distinct().toList();
    }
}
