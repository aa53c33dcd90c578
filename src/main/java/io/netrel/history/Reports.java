package io.netrel.history;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.analysis.Analysis;
import io.netrel.history.report.DowntimeMeter;
import io.netrel.history.report.ReportJson;
import io.netrel.history.report.Span;
import io.netrel.model.BadInputException;
import io.netrel.model.Budget;
import io.netrel.model.Method;
import io.netrel.model.Outcome;
import io.netrel.model.Topology;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Measures what each target achieved in a period. A target is out while it has no working path, or cannot carry its
 * demand. Time with no data counts as not out.
 */
public final class Reports {
    private Reports() {}

    /**
     * What a report holds.
     *
     * @param target the id of the only target to report, or null for all
     * @param maxOutages how many outages to list for each target, of which the longest are kept. All are counted
     * @param predicts whether to give the predicted figures too
     */
    public record Options(@Nullable String target, int maxOutages, boolean predicts) {
        public static final Options DEFAULT = new Options(null, 20);

        public Options(@Nullable String target, int maxOutages) {
            this(target, maxOutages, true);
        }

        public Options {
            if (maxOutages < 0) {
                throw new BadInputException("the number of outages to list must be 0 or more, but is " + maxOutages);
            }
        }
    }

    /**
     * How long a target was out.
     *
     * @param planned the part of {@code total} in which it would have worked but for planned work
     */
    public record Downtime(Duration total, Duration planned, boolean outAtEnd) {}

    /**
     * Writes the report. It compiles the period's last definition for the prediction, which may take seconds.
     *
     * @throws BadInputException if the period is empty, or the target was not defined in it
     */
    public static ObjectNode write(History history, Instant from, Instant to, Budget budget, Options options) {
        return write(history, from, to, topology -> Analysis.evaluate(topology, Method.AUTO, budget), options);
    }

    /** Writes the report with the predictions that {@code predictor} gives, which may leave targets out. */
    public static ObjectNode write(
            History history, Instant from, Instant to, Function<Topology, List<Outcome>> predictor, Options options) {
        Span span = Span.of(history, from, to);
        DowntimeMeter meter = DowntimeMeter.measure(history, span, options.target(), options.maxOutages());
        return ReportJson.write(history, span, meter, options.predicts() ? predictor : topology -> List.of());
    }

    /** Returns the downtime of each target that was defined in the period, by its id. This compiles nothing. */
    public static Map<String, Downtime> downtime(History history, Instant from, Instant to) {
        Map<String, Downtime> byTarget = new LinkedHashMap<>();
        if (!from.equals(to)) {
            DowntimeMeter.measure(history, Span.of(history, from, to), null, 0)
                    .accounts()
                    .forEach((target, account) -> byTarget.put(
                            target, new Downtime(account.downtime(), account.plannedDowntime(), account.isOutAtEnd())));
        }
        return byTarget;
    }
}
