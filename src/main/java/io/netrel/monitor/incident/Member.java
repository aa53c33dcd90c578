package io.netrel.monitor.incident;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import java.util.List;

/**
 * One target's part in an incident.
 *
 * @param causes empty for what the network as defined causes
 * @param isClear whether it meets no alert's condition, and only waits for its alerts to resolve
 */
record Member(Key key, Incident.Impact impact, List<ElementRef> causes, boolean isClear) {
    /**
     * A target can be in two incidents: one for the alerts that its baseline raises too, and one for the rest. So a cut
     * is not hidden in a standing shortfall, and its incident ends with its repair.
     */
    record Key(String target, boolean asDefined) {}

    Incident.Severity severity() {
        return impact.severity();
    }
}
