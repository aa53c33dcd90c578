package io.netrel.monitor.maintenance;

import static java.util.Objects.requireNonNullElse;

import io.netrel.maintenance.Window;
import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.assess.Assessment;
import io.netrel.monitor.maintenance.Concern.OfElement;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.ObservedElement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds the failures that a window explains, and those that have outlasted one.
 *
 * @param causes those of the open incidents, which keep their times while they flap
 */
record ElementConcerns(
        WorkView work,
        NetworkRevision revision,
        Map<ElementRef, Incident.Cause> causes,
        Duration keepFiringFor,
        Instant now) {

    List<OfElement> next(Map<ElementRef, OfElement> before) {
        Set<ElementRef> elements = new TreeSet<>(before.keySet());
        if (work.agenda().isPresent()) {
            elements.addAll(revision.observedElements.keySet());
        }
        List<OfElement> concerns = new ArrayList<>();
        elements.forEach(element -> next(element, before.get(element)).ifPresent(concerns::add));
        return concerns;
    }

    private Optional<OfElement> next(ElementRef element, @Nullable OfElement earlier) {
        ObservedElement observed = revision.observedElements.get(element);
        if (revision.definition.element(element) == null) {
            return Optional.empty();
        } else if (observed != null && Assessment.isUnconfirmed(observed)) {
            return Optional.ofNullable(earlier);
        } else if (observed == null || !observed.isWorseThanDefined()) {
            return Optional.ofNullable(earlier).flatMap(this::clearing);
        }
        Instant since = since(observed);
        Optional<Window> explaining = earlier == null || earlier.pages()
                ? explaining(element, since)
                : stillExplaining(element, earlier.window());
        if (explaining.isPresent()) {
            return Optional.of(new OfElement(element, explaining.get(), null, null));
        } else if (!observed.live().down()) {
            return Optional.ofNullable(earlier).filter(OfElement::pages).flatMap(this::clearing);
        }
        return overrun(element, since, earlier);
    }

    /** A revision may start where the one that it replaces has ended, so only a gap ends an explanation. */
    private Optional<Window> stillExplaining(ElementRef element, Window earlier) {
        return work.agenda().isEmpty() && !work.knowsWindows()
                ? Optional.of(earlier).filter(window -> now.isBefore(window.end()))
                : explaining(element, ObjectUtils.min(now, earlier.end()));
    }

    private Optional<OfElement> overrun(ElementRef element, Instant since, @Nullable OfElement earlier) {
        Instant overrunSince = earlier == null ? null : earlier.overrunSince();
        // A window that covers the start of an overrun has been extended.
        if (earlier != null
                && overrunSince != null
                && explaining(element, overrunSince).isEmpty()) {
            return Optional.of(new OfElement(element, earlier.window(), overrunSince, null));
        }
        Optional<OfElement> ended = work.agenda()
                .flatMap(agenda -> agenda.overrun(element, since, now))
                .map(window -> new OfElement(element, window, window.end(), null));
        if (ended.isPresent() || earlier == null || overrunSince != null) {
            return ended;
        }
        // The window has been completed, cancelled, moved or removed.
        return Optional.of(new OfElement(
                element, earlier.window(), ObjectUtils.min(now, earlier.window().end()), null));
    }

    private Optional<Window> explaining(ElementRef element, Instant since) {
        return work.agenda().flatMap(agenda -> agenda.explaining(element, since, now));
    }

    private Instant since(ObservedElement observed) {
        Incident.Cause cause = causes.get(observed.live().ref());
        return cause != null && (cause.probability() == null) == observed.live().down()
                ? ObjectUtils.min(cause.since(), observed.badSince())
                : observed.badSince();
    }

    private Optional<OfElement> clearing(OfElement earlier) {
        Instant clearSince = requireNonNullElse(earlier.clearSince(), now);
        return now.isBefore(clearSince.plus(keepFiringFor))
                ? Optional.of(new OfElement(earlier.element(), earlier.window(), earlier.overrunSince(), clearSince))
                : Optional.empty();
    }
}
