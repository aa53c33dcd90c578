package io.netrel.monitor;

import static java.util.Objects.requireNonNullElse;

import io.netrel.model.Budget;
import io.netrel.model.Target;
import java.time.Duration;

/** The budget of each network, and the alerting of targets that do not set their own. */
public record MonitorSettings(Budget budget, double dropFactor, Duration pendingFor, Duration keepFiringFor) {
    public static final MonitorSettings DEFAULT =
            new MonitorSettings(Budget.DEFAULT, 10, Duration.ZERO, Duration.ofSeconds(30));

    double dropFactor(Target target) {
        return requireNonNullElse(target.alerting().dropFactor(), dropFactor);
    }

    Duration pendingFor(Target target) {
        return requireNonNullElse(target.alerting().pendingFor(), pendingFor);
    }

    Duration keepFiringFor(Target target) {
        return requireNonNullElse(target.alerting().keepFiringFor(), keepFiringFor);
    }
}
