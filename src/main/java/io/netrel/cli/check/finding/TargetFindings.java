package io.netrel.cli.check.finding;

import io.netrel.engine.TargetStructure;
import io.netrel.model.ElementRef;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Words what is wrong with a target as built. */
public final class TargetFindings {
    private TargetFindings() {}

    public static List<Finding> of(TargetStructure structure) {
        String id = structure.target().id();
        String subject = "target " + Text.quote(id);
        List<Finding> findings = new ArrayList<>();
        if (!structure.holds()) {
            List<ElementRef> nodes =
                    structure.unreachable().stream().map(ElementRef::node).toList();
            findings.add(new Finding(
                    Finding.Kind.DISCONNECTED,
                    subject + " is disconnected: " + whyDisconnected(structure.target(), nodes),
                    nodes,
                    id));
        }
        if (!structure.singlePoints().isEmpty()) {
            findings.add(new Finding(
                    Finding.Kind.SINGLE_POINT_OF_FAILURE,
                    subject + " has "
                            + Phrases.count(structure.singlePoints().size(), "single point", "single points")
                            + " of failure: " + list(structure),
                    structure.singlePoints(),
                    id));
        }
        if (!structure.complete()) {
            findings.add(new Finding(
                    Finding.Kind.UNDECIDED,
                    subject + " may have single points of failure that are not listed, because the search took too"
                            + " many steps; try fewer targets with --target, or fewer terminals",
                    List.of(),
                    id));
        }
        return findings;
    }

    /** Returns the first few single points, each with the number of nodes that it cuts off where that is known. */
    public static String list(TargetStructure structure) {
        return Text.listFirst(
                structure.singlePoints(),
                Phrases.MAX_LISTED,
                point -> point
                        + (structure.cutsOff(point) == 0
                                ? ""
                                : " (cuts off " + Phrases.count(structure.cutsOff(point), "node") + ")"));
    }

    private static String whyDisconnected(Target target, List<ElementRef> unreachable) {
        if (unreachable.isEmpty()) {
            BigDecimal demand = BigDecimal.valueOf(Objects.requireNonNull(target.demand()));
            return "the links cannot carry its demand of "
                    + demand.stripTrailingZeros().toPlainString();
        }
        if (target.namedNodes().isEmpty() || target.kind() == TargetKind.ALL_PAIRS) {
            return "no working path joins " + Phrases.ids(unreachable) + " to all the others";
        }
        ElementRef first = ElementRef.node(target.namedNodes().get(0));
        return unreachable.contains(first)
                ? first + " is down"
                : "no working path leads from " + Text.quote(first.id()) + " to " + Phrases.ids(unreachable);
    }
}
