package io.netrel.cli.maintenance;

import io.netrel.cli.command.TopologyOptions;
import io.netrel.maintenance.Unmatched;
import io.netrel.model.BadInputException;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.NodeNames;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that say what a piece of work takes out. Each may be repeated, and takes a list with commas. */
final class WorkOptions {
    @Option(
            names = {"--link", "--links"},
            paramLabel = "ID[,ID...]",
            description = "A link that the work takes out.")
    private List<String> links = new ArrayList<>();

    @Option(
            names = {"--node", "--nodes"},
            paramLabel = "ID[,ID...]",
            description = "A node that it takes out.")
    private List<String> nodes = new ArrayList<>();

    @Option(
            names = {"--risk-group", "--risk-groups"},
            paramLabel = "ID[,ID...]",
            description = "A risk group that it takes out.")
    private List<String> riskGroups = new ArrayList<>();

    @Option(
            names = {"--circuit", "--circuits"},
            paramLabel = "ID[,ID...]",
            description = "A carrier's circuit that it takes out.")
    private List<String> circuits = new ArrayList<>();

    void requireAny() {
        if (Stream.of(links, nodes, riskGroups, circuits).allMatch(List::isEmpty)) {
            throw new BadInputException("say what the work takes out, with --link, --node, --risk-group or --circuit");
        }
    }

    /** Returns the elements, sorted, and refuses a name that means nothing. */
    List<ElementRef> elements(Topology topology) {
        NodeNames nodeNames = new NodeNames(topology.nodes());
        Set<ElementRef> known =
                Set.copyOf(topology.elements().stream().map(Element::ref).toList());
        Function<ElementRef, List<ElementRef>> ifKnown = ref -> known.contains(ref) ? List.of(ref) : List.of();
        Set<ElementRef> elements = new TreeSet<>();
        elements.addAll(find(topology, ElementKind.LINK.toString(), links, ifKnown.compose(ElementRef::link)));
        elements.addAll(
                find(topology, ElementKind.RISK_GROUP.toString(), riskGroups, ifKnown.compose(ElementRef::riskGroup)));
        elements.addAll(find(
                topology,
                ElementKind.NODE.toString(),
                nodes,
                name -> nodeNames.candidates(name).isEmpty()
                        ? List.of()
                        : List.of(ElementRef.node(nodeNames.resolve(name)))));
        elements.addAll(find(
                topology,
                "circuit",
                circuits,
                circuit -> topology.links().stream()
                        .filter(link -> link.circuits().stream().anyMatch(circuit::equalsIgnoreCase))
                        .map(Link::ref)
                        .toList()));
        return List.copyOf(elements);
    }

    /** As with {@code --down}, a value is one name if it is known, and a comma after a backslash is part of a name. */
    private static List<ElementRef> find(
            Topology topology, String kind, List<String> values, Function<String, List<ElementRef>> lookUp) {
        List<ElementRef> found = new ArrayList<>();
        for (String value : values) {
            for (String name : lookUp.apply(value).isEmpty() ? TopologyOptions.splitNames(value) : List.of(value)) {
                List<ElementRef> meant = lookUp.apply(name);
                if (meant.isEmpty()) {
                    throw new BadInputException(
                            "--" + kind.replace('_', '-') + ": there is no " + kind.replace('_', ' ') + " "
                                    + Text.quote(name) + Omissions.nearest(topology, new Unmatched(kind, name, "")));
                }
                found.addAll(meant);
            }
        }
        return found;
    }
}
