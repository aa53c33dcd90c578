package io.netrel.cli.check.finding;

import io.netrel.cli.check.structure.AsBuilt;
import io.netrel.format.Remark;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Collects what looks wrong in a topology's elements, and the readers' doubts that say something else. */
public final class Findings {
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern ALL_ONE_WAY = Pattern.compile("\\b(?:every|all)\\b[^,;]{0,40} one-way");

    private Findings() {}

    public static List<Finding> of(Topology topology, List<Remark> remarks) {
        List<Finding> findings = new ArrayList<>(Cabling.find(topology.links()));
        List<Finding> similarNames = SimilarNames.find(topology.nodes());
        findings.addAll(similarNames);
        findings.addAll(Islands.find(topology));
        boolean allOneWay =
                !topology.links().isEmpty() && topology.links().stream().allMatch(Link::directed);
        if (allOneWay) {
            findings.add(new Finding(
                    Finding.Kind.ALL_ONE_WAY,
                    "every link is one-way; if the cables carry traffic both ways, mark the graph as undirected",
                    List.of()));
        }
        List<ElementRef> loops = topology.links().stream()
                .filter(link -> link.from().equals(link.to()))
                .map(Link::ref)
                .toList();
        if (!loops.isEmpty()) {
            findings.add(new Finding(
                    Finding.Kind.SELF_LOOPS,
                    Phrases.count(loops.size(), "link joins", "links join") + " a node to itself: "
                            + Phrases.ids(loops),
                    loops));
        }
        List<ElementRef> down = topology.elements().stream()
                .filter(element -> !AsBuilt.works(element))
                .map(Element::ref)
                .toList();
        if (!down.isEmpty()) {
            findings.add(new Finding(
                    Finding.Kind.DOWN,
                    Phrases.count(down.size(), "element is", "elements are")
                            + " marked down or can never work, which counts in every figure: " + Phrases.elements(down),
                    down));
        }
        Set<String> similarIds = similarNames.stream()
                .flatMap(finding -> finding.elements().stream())
                .map(node -> Text.quote(node.id()))
                .collect(Collectors.toSet());
        remarks.stream()
                .filter(remark -> remark.kind() == Remark.Kind.SUSPECT)
                .map(Remark::text)
                .filter(text -> !(allOneWay && ALL_ONE_WAY.matcher(text).find()) && !isAboutNames(text, similarIds))
                .forEach(text -> findings.add(new Finding(Finding.Kind.SUSPECT, text, List.of())));
        return findings;
    }

    /** A remark has only its text, so its words show whether it repeats a finding, which also lists the nodes. */
    private static boolean isAboutNames(String remark, Set<String> quotedIds) {
        return remark.contains("are separate nodes")
                && QUOTED.matcher(remark).results().allMatch(name -> quotedIds.contains(name.group()));
    }
}
