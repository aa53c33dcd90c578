package io.netrel.cli.check.finding;

import io.netrel.format.Remark;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.List;

/** Collects what looks wrong in a topology's elements, and the readers' doubts that say something else. */
public final class Findings {
    private Findings() {}

    public static List<Finding> of(Topology topology, List<Remark> remarks) {
        List<Finding> findings = new ArrayList<>(Cabling.find(topology.links()));
        findings.addAll(SimilarNames.find(topology.nodes()));
        findings.addAll(Islands.find(topology));
        if (!topology.links().isEmpty() && topology.links().stream().allMatch(Link::directed)) {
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
        List<Remark> doubts = remarks.stream()
                .filter(remark -> remark.kind() == Remark.Kind.SUSPECT)
                .toList();
        if (!doubts.isEmpty()) {
            RepeatedRemarks repeated = new RepeatedRemarks(topology, findings);
            doubts.stream()
                    .filter(remark -> !repeated.contains(remark))
                    .forEach(remark -> findings.add(new Finding(Finding.Kind.SUSPECT, remark.text(), List.of())));
        }
        return findings;
    }
}
