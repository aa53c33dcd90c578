package io.netrel.monitor.maintenance;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.assess.Assessment;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The concerns of one network at one moment.
 *
 * @param explained the elements whose failures a window explains, with those that have only just come back
 * @param hasTimers whether one may open or end with the passing of seconds alone
 */
public record Concerns(List<Concern> all, Set<ElementRef> explained, boolean hasTimers) {
    private static final Concerns NONE = new Concerns(List.of(), Set.of(), false);

    /** The concerns and causes of the open incidents. */
    public record Before(Collection<Concern> concerns, Map<ElementRef, Incident.Cause> causes) {}

    /**
     * Works out the next concerns.
     *
     * @param runsTimers false to take every timer as run out, as a what-if does
     */
    public static Concerns next(
            Before before,
            WorkView work,
            Assessment assessment,
            MonitorSettings settings,
            boolean runsTimers,
            Instant now) {
        if (before.concerns().isEmpty() && work.agenda().isEmpty()) {
            return NONE;
        }
        Map<ElementRef, Concern.OfElement> ofElements = new HashMap<>();
        Map<Object, Concern.OfThreat> ofThreats = new HashMap<>();
        for (Concern concern : before.concerns()) {
            if (concern instanceof Concern.OfElement ofElement) {
                ofElements.put(ofElement.element(), ofElement);
            } else {
                ofThreats.put(concern.key(), (Concern.OfThreat) concern);
            }
        }
        Duration keepFiringFor = runsTimers ? settings.keepFiringFor() : Duration.ZERO;
        List<Concern> all = new ArrayList<>(
                new ElementConcerns(work, assessment.revision(), before.causes(), keepFiringFor, now).next(ofElements));
        Set<ElementRef> explained = all.stream()
                .filter(concern -> !concern.pages())
                .flatMap(concern -> concern.causes().stream())
                .collect(Collectors.toSet());
        ThreatConcerns threats = new ThreatConcerns(work, assessment, settings, runsTimers, now);
        all.addAll(threats.next(ofThreats, explained));
        boolean hasTimers = threats.isWaiting()
                || all.stream().anyMatch(concern -> concern.clearSince() != null)
                || (!all.isEmpty() && !work.knowsWindows());
        return new Concerns(all, explained, hasTimers);
    }
}
