package io.netrel.monitor.incident;

import io.netrel.model.Figure;
import io.netrel.model.Text;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Cause;
import io.netrel.monitor.Incident.Impact;
import io.netrel.monitor.Incident.Service;
import io.netrel.monitor.assess.Diagnosis;
import io.netrel.monitor.assess.Diagnosis.Prospect;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cause to repair first: the one that brings back the most services, else one that an outage needs
 * repaired, then the one that makes the most services safe, then the one that gains the most nines.
 */
final class BestRepair {
    static final String NOT_ENOUGH = "is not enough alone: other causes must be repaired too";

    private static final String UNKNOWN_EFFECT = "has an effect that is not computed yet";

    /** A smaller gain does not show in one decimal. */
    private static final double MIN_NINES = 0.05;

    /** The gain that is counted for a service which could no longer fail. */
    private static final double MAX_NINES = 20;

    private static final Comparator<Effect> BETTER = Comparator.comparingInt(Effect::restored)
            .thenComparing(Effect::causesOutage)
            .thenComparingInt(Effect::secured)
            // Rounded, so that equal repairs keep the order of the causes.
            .thenComparingLong(effect -> Math.round(effect.ninesGained() / MIN_NINES));

    /** What one repair does. {@code worstHelped} is the worst of the services that it helps. */
    private record Effect(
            Cause cause,
            int restored,
            boolean causesOutage,
            int secured,
            double ninesGained,
            @Nullable Service worstHelped,
            @Nullable Figure itsFigure) {}

    private BestRepair() {}

    /**
     * Returns the best repair, or null if none has been tried yet.
     *
     * @param services worst first
     */
    static Incident.@Nullable Repair among(List<Cause> causes, List<Service> services, Diagnosis diagnosis) {
        Effect best = null;
        for (Cause cause : causes) {
            Map<String, Prospect> prospects = diagnosis.repairs().get(cause.element());
            if (prospects != null) {
                Effect effect = effectOf(cause, services, prospects);
                best = best == null || BETTER.compare(effect, best) > 0 ? effect : best;
            }
        }
        return best == null
                ? null
                : new Incident.Repair(best.cause().element(), best.cause().name(), words(best, services));
    }

    static Incident.Repair untried(Cause cause) {
        return new Incident.Repair(cause.element(), cause.name(), UNKNOWN_EFFECT);
    }

    private static Effect effectOf(Cause cause, List<Service> services, Map<String, Prospect> prospects) {
        int restored = 0;
        boolean causesOutage = false;
        int secured = 0;
        double gained = 0;
        Service worstHelped = null;
        Figure itsFigure = null;
        for (Service service : services) {
            Prospect prospect = prospects.get(service.target());
            if (prospect == null) {
                continue;
            }
            boolean isRestored =
                    prospect.before().disconnected() && !prospect.after().disconnected();
            boolean isSecured = service.impact() != Impact.WEAKENED && prospect.isSafe();
            double gain = Math.min(MAX_NINES, prospect.after().nines())
                    - Math.min(MAX_NINES, prospect.before().nines());
            restored += isRestored ? 1 : 0;
            causesOutage |= prospect.before().disconnected();
            secured += isSecured ? 1 : 0;
            gained += Math.max(0, gain);
            if (worstHelped == null && (isRestored || isSecured || gain >= MIN_NINES)) {
                worstHelped = service;
                itsFigure = prospect.after();
            }
        }
        return new Effect(cause, restored, causesOutage, secured, gained, worstHelped, itsFigure);
    }

    private static String words(Effect effect, List<Service> services) {
        Service helped = effect.worstHelped();
        Figure after = effect.itsFigure();
        if (helped == null || after == null || (effect.causesOutage() && effect.restored() == 0)) {
            return NOT_ENOUGH;
        }
        String figure = "gives " + Text.printable(helped.target()) + " "
                + IncidentText.figure(after.unreliability(), after.isExact());
        if (effect.restored() > 0) {
            return "brings back " + share(effect.restored(), services, Incident.Severity.CRITICAL) + ", and " + figure;
        }
        return effect.secured() > 0
                ? "takes " + share(effect.secured(), services, Incident.Severity.WARNING) + " out of danger, and "
                        + figure
                : figure;
    }

    /** Returns "3 services", or "3 of 5 services" if that many have at least this severity. */
    private static String share(int count, List<Service> services, Incident.Severity severity) {
        long all = services.stream()
                .filter(service -> service.impact().severity().compareTo(severity) >= 0)
                .count();
        return count >= all ? IncidentText.services(count) : count + " of " + IncidentText.services(all);
    }
}
