package io.netrel.cli.output;

import io.netrel.model.Display;
import io.netrel.model.FailureRates;
import io.netrel.model.Figure;
import io.netrel.model.Frequency;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Words how often targets go out, and why that is not known of some. */
public final class FrequencyText {
    private FrequencyText() {}

    /** Returns one line for each reason that targets have no frequency, or none if the network has no rates at all. */
    public static List<String> notes(Topology topology, List<? extends Outcome> outcomes) {
        if (!isExpected(topology)) {
            return List.of();
        }
        Map<String, List<String>> targetsByReason = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            if (outcome instanceof Result result && result.frequency() instanceof Frequency.Unknown unknown) {
                targetsByReason
                        .computeIfAbsent(unknown.reason(), reason -> new ArrayList<>())
                        .add(result.target().id());
            }
        }
        return targetsByReason.entrySet().stream()
                .map(entry -> Text.printable("Outages a year are not known" + scope(entry.getValue(), outcomes.size())
                        + ": " + entry.getKey() + "."))
                .toList();
    }

    /** Returns true if some element has rates, so that a user would look for frequencies. */
    static boolean isExpected(Topology topology) {
        return !new FailureRates(topology.elements()).isEmpty();
    }

    /** Returns three significant digits, or a whole number from 100 on. */
    static String outages(Frequency.Known frequency) {
        double outages = frequency.outagesPerYear();
        String format = outages == 0 || outages >= 100 ? "%.0f" : outages >= 0.001 ? "%.3g" : "%.2e";
        return String.format(Locale.ROOT, format, outages);
    }

    static String meanOutage(Frequency.Known frequency) {
        Double hours = frequency.meanOutageHours();
        return hours == null ? "-" : Display.downtime(hours / Figure.HOURS_PER_YEAR);
    }

    private static String scope(List<String> targets, int allTargets) {
        if (targets.size() == allTargets) {
            return "";
        }
        return " for " + Text.quote(targets.get(0))
                + (targets.size() == 1 ? "" : " and " + (targets.size() - 1) + " more");
    }
}
