package io.netrel.monitor;

import io.netrel.model.Budget;
import java.time.Duration;

/**
 * The budget of each network, and the alert settings for targets that do not state their own.
 *
 * @param console the URL at which users reach the console, with no slash at its end. Incidents link to it
 */
public record MonitorSettings(
        Budget budget, double dropFactor, Duration pendingFor, Duration keepFiringFor, String console) {
    public static final MonitorSettings DEFAULT =
            new MonitorSettings(Budget.DEFAULT, 10, Duration.ZERO, Duration.ofSeconds(30));

    /** Creates settings with which incidents have links that are relative to the daemon's address. */
    public MonitorSettings(Budget budget, double dropFactor, Duration pendingFor, Duration keepFiringFor) {
        this(budget, dropFactor, pendingFor, keepFiringFor, "");
    }
}
