package io.netrel.monitor.incident;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.assess.Diagnosis;
import io.netrel.monitor.state.NetworkRevision;
import io.netrel.monitor.state.ObservedElement;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One target's part in an incident.
 *
 * @param causes empty for what the network as defined causes
 * @param isClear whether it meets no alert's condition, and only waits for its alerts to resolve
 * @param isExplained whether planned work explains every one of its causes
 */
record Member(Key key, Incident.Impact impact, List<ElementRef> causes, boolean isClear, boolean isExplained) {
    Member(Key key, Incident.Impact impact, List<ElementRef> causes, boolean isClear) {
        this(key, impact, causes, isClear, false);
    }

    /**
     * A target can be in two incidents: one for the alerts that its baseline raises too, and one for the rest. So a cut
     * is not hidden in a standing shortfall, and its incident ends with its repair.
     */
    record Key(String target, boolean asDefined) {}

    Incident.Severity severity() {
        return isExplained && impact != Incident.Impact.OUT ? Incident.Severity.INFO : impact.severity();
    }

    boolean pagesUnplanned() {
        return !isExplained && impact.severity() != Incident.Severity.INFO;
    }

    /**
     * Returns this member, marked if work explains it. A cause that is back counts as it did, so work that ends on time
     * pages no one while its alerts wait to resolve.
     */
    Member withExplanation(Set<ElementRef> explained, @Nullable Member earlier, NetworkRevision revision) {
        boolean wasExplained = earlier != null && earlier.isExplained;
        Predicate<ElementRef> hasFailed = element -> {
            ObservedElement observed = revision.observedElements.get(element);
            return observed != null && observed.isWorseThanDefined();
        };
        boolean isAllPlanned = !causes.isEmpty()
                && causes.stream()
                        .allMatch(cause -> explained.contains(cause) || (wasExplained && !hasFailed.test(cause)))
                // A full list may leave a fault out.
                && (causes.size() < Diagnosis.MAX_CAUSES
                        || revision.observedElements.keySet().stream()
                                .filter(hasFailed)
                                .allMatch(explained::contains));
        return isAllPlanned ? new Member(key, impact, causes, isClear, true) : this;
    }
}
