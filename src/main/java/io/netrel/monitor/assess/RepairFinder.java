package io.netrel.monitor.assess;

import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import io.netrel.model.Verdict;
import io.netrel.monitor.assess.Diagnosis.Prospect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tries the repair of each leading cause, so that an incident can name the best one and state its effect. Unlike an
 * explanation, a trial covers every target at once, every pair of a family, and the end of a degradation.
 *
 * <p>Cost: one trial for each such cause, which is repeated when its targets' causes or figures may have changed.
 */
final class RepairFinder {
    private static final int MAX_REPAIRS = 64;

    /** A trial is repeated once a figure has moved by this many nines, which would show in one decimal. */
    private static final double MAX_NINES_DRIFT = 0.05;

    private final TrialRunner trials;
    private Map<ElementRef, Map<String, Prospect>> lastRepairs = Map.of();

    /** The targets that one element is a cause of, and its best place in their lists of causes. */
    private static final class Candidate {
        final List<AlertingTarget> targets = new ArrayList<>();
        int place = Integer.MAX_VALUE;
    }

    RepairFinder(TrialRunner trials) {
        this.trials = trials;
    }

    /** Tries the repairs that are not known. {@code isRepeat} says that the revision is the one of the last call. */
    Map<ElementRef, Map<String, Prospect>> find(
            List<AlertingTarget> targets, Map<String, List<ElementRef>> causes, boolean isRepeat) {
        Map<ElementRef, Map<String, Prospect>> repairs = new HashMap<>();
        for (Map.Entry<ElementRef, Candidate> leading : leadingCauses(targets, causes)) {
            ElementRef element = leading.getKey();
            List<AlertingTarget> affected = leading.getValue().targets;
            Map<String, Prospect> prospects = lastRepairs.get(element);
            if (prospects == null || !stillHold(prospects, affected, causes) || (!isRepeat && anyIsOut(affected))) {
                prospects = trials.without(element, trial -> prospectsIn(trial, affected, causes));
            }
            if (prospects != null) {
                repairs.put(element, prospects);
            }
        }
        lastRepairs = repairs;
        return repairs;
    }

    /** Each target's first cause comes before any second one, so that every trouble has a repair among the first. */
    private static List<Map.Entry<ElementRef, Candidate>> leadingCauses(
            List<AlertingTarget> targets, Map<String, List<ElementRef>> causes) {
        Map<ElementRef, Candidate> candidates = new HashMap<>();
        for (AlertingTarget target : targets) {
            int place = 0;
            for (ElementRef cause : causes.getOrDefault(target.id(), List.of())) {
                Candidate candidate = candidates.computeIfAbsent(cause, unused -> new Candidate());
                candidate.targets.add(target);
                candidate.place = Math.min(candidate.place, place++);
            }
        }
        Comparator<Candidate> leadingFirst = Comparator.comparingInt((Candidate candidate) -> candidate.place)
                .thenComparingInt(candidate -> -candidate.targets.size());
        return candidates.entrySet().stream()
                .sorted(Map.Entry.<ElementRef, Candidate>comparingByValue(leadingFirst)
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(MAX_REPAIRS)
                .toList();
    }

    /** The figure of a target that is out shows no further failure, though its figure after a repair would. */
    private static boolean anyIsOut(List<AlertingTarget> targets) {
        return targets.stream().anyMatch(target -> target.figure().disconnected());
    }

    private static boolean stillHold(
            Map<String, Prospect> prospects, List<AlertingTarget> targets, Map<String, List<ElementRef>> causes) {
        return prospects.size() == targets.size()
                && targets.stream().allMatch(target -> {
                    Prospect prospect = prospects.get(target.id());
                    List<ElementRef> now = causes.getOrDefault(target.id(), List.of());
                    return prospect != null
                            && prospect.causes().size() == now.size()
                            && prospect.causes().containsAll(now)
                            && prospect.before().disconnected()
                                    == target.figure().disconnected()
                            && !(Math.abs(prospect.before().nines()
                                            - target.figure().nines())
                                    > MAX_NINES_DRIFT);
                });
    }

    private static Map<String, Prospect> prospectsIn(
            TrialRunner.Trial trial, List<AlertingTarget> targets, Map<String, List<ElementRef>> causes) {
        Map<String, Prospect> prospects = new HashMap<>();
        for (AlertingTarget target : targets) {
            Figure after = trial.figures().getOrDefault(target.id(), target.figure());
            boolean isSafe = !after.disconnected()
                    && target.target().alerting().judge(after) == Verdict.MET
                    && !trial.hasLostRedundancy().test(target.id());
            prospects.put(
                    target.id(),
                    new Prospect(target.figure(), causes.getOrDefault(target.id(), List.of()), after, isSafe));
        }
        return prospects;
    }
}
