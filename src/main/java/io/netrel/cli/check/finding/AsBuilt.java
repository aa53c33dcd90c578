package io.netrel.cli.check.finding;

import io.netrel.engine.TargetStructure;
import io.netrel.format.Reading;
import io.netrel.model.Element;
import io.netrel.model.FailureModel;
import io.netrel.model.Topology;
import java.math.BigDecimal;
import java.util.List;

/** What a topology says of an element, where the element may have no probability. */
public final class AsBuilt {
    private static final FailureModel CERTAIN = new FailureModel.Working(BigDecimal.ONE);

    private AsBuilt() {}

    public static boolean lacksProbability(Element element) {
        return Reading.UNSTATED.equals(element.failureModel());
    }

    /** Returns false for an element that is marked down, or whose probability of working is 0. */
    public static boolean works(Element element) {
        return !element.down()
                && (lacksProbability(element) || element.condition().whenUp().working() > 0);
    }

    /** Returns the structure of each target. An element that has no probability works. */
    public static List<TargetStructure> structures(Topology topology) {
        return TargetStructure.of(topology.withElements(
                element -> lacksProbability(element) ? element.withFailureModel(CERTAIN) : element));
    }
}
