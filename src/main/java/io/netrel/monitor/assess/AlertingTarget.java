package io.netrel.monitor.assess;

import io.netrel.model.Figure;
import io.netrel.model.Target;
import io.netrel.monitor.AlertName;
import java.util.Set;

/** A target that meets the condition of an alert which its baseline does not meet. */
record AlertingTarget(Target target, Figure figure, Figure baseline, Set<AlertName> conditions) {
    String id() {
        return target.id();
    }
}
