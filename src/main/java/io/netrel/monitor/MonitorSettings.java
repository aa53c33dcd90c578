package io.netrel.monitor;

import io.netrel.model.Budget;
import java.time.Duration;

/**
 * The budget of each network, and the alert settings for targets that do not state their own.
 *
 * @param console the URL at which users reach the console, with no slash at its end. Incidents link to it
 * @param lookAhead how far ahead planned work is evaluated
 * @param historyRetention how long transitions and changes of definition are kept
 */
public record MonitorSettings(
        Budget budget,
        double dropFactor,
        Duration pendingFor,
        Duration keepFiringFor,
        String console,
        Duration lookAhead,
        Duration historyRetention) {
    public static final MonitorSettings DEFAULT =
            new MonitorSettings(Budget.DEFAULT, 10, Duration.ZERO, Duration.ofSeconds(30));

    /** Creates settings that look 14 days ahead, and keep 400 days of history. */
    public MonitorSettings(
            Budget budget, double dropFactor, Duration pendingFor, Duration keepFiringFor, String console) {
        this(budget, dropFactor, pendingFor, keepFiringFor, console, Duration.ofDays(14), Duration.ofDays(400));
    }

    /** Creates settings with which incidents have links that are relative to the daemon's address. */
    public MonitorSettings(Budget budget, double dropFactor, Duration pendingFor, Duration keepFiringFor) {
        this(budget, dropFactor, pendingFor, keepFiringFor, "");
    }
}
