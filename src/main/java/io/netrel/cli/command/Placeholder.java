package io.netrel.cli.command;

import io.netrel.format.Reading;
import io.netrel.model.Defaults;
import io.netrel.model.FailureModel;
import io.netrel.model.Topology;
import org.jspecify.annotations.Nullable;

/** Takes {@link Reading#UNSTATED} out of a topology, since it must never be evaluated or written. */
public final class Placeholder {
    private Placeholder() {}

    /** Returns whether some link states no probability. */
    public static boolean isOnAnyLink(Topology topology) {
        return topology.links().stream().anyMatch(link -> Reading.UNSTATED.equals(link.failureModel()));
    }

    /** Removes it from the defaults of a topology in which no link has it. */
    public static Topology remove(Topology topology) {
        return replaceInDefaults(topology, null);
    }

    /** Puts a model in its place, in the defaults and in each link. */
    public static Topology replace(Topology topology, FailureModel model) {
        return replaceInDefaults(topology, model)
                .withElements(
                        each -> Reading.UNSTATED.equals(each.failureModel()) ? each.withFailureModel(model) : each);
    }

    private static Topology replaceInDefaults(Topology topology, @Nullable FailureModel model) {
        Defaults defaults = topology.defaults();
        if (!Reading.UNSTATED.equals(defaults.failureModel())) {
            return topology;
        }
        return new Topology(
                topology.network(),
                new Defaults(model, defaults.cutsPer1000KmYear(), defaults.mttrHours()),
                topology.nodes(),
                topology.links(),
                topology.riskGroups(),
                topology.targets());
    }
}
