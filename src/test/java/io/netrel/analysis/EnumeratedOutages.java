package io.netrel.analysis;

import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The reference for frequencies, which uses no importance and subtracts nothing. It lists every state of the elements,
 * and adds up the rates of the failures that lead from a state in which the target holds to one in which it does not.
 * Every failure model must be {@link FailureModel.Repairable}.
 */
final class EnumeratedOutages {
    private final Topology topology;
    private final List<String> nodes;
    private final List<Element> changing;

    /** For each state, whose set bits are the elements that have failed: the nodes and the links that can be used. */
    private final List<Set<ElementRef>> usable = new ArrayList<>();

    EnumeratedOutages(Topology topology) {
        this.topology = topology;
        nodes = topology.nodes().stream().map(Element::id).toList();
        changing = topology.elements().stream()
                .filter(element -> element.hasFigure() && !element.down())
                .toList();
        for (int state = 0; state < 1 << changing.size(); state++) {
            usable.add(usableIn(state));
        }
    }

    double perYear(Target target) {
        boolean[] holds = new boolean[usable.size()];
        for (int state = 0; state < holds.length; state++) {
            holds[state] = holds(target, usable.get(state));
        }
        double perHour = 0;
        for (int state = 0; state < holds.length; state++) {
            double probability = 1;
            double fatalRate = 0;
            for (int i = 0; i < changing.size(); i++) {
                FailureModel.Repairable model =
                        (FailureModel.Repairable) changing.get(i).failureModel();
                double hours = (state >> i & 1) == 0 ? model.mtbfHours() : model.mttrHours();
                probability *= hours / (model.mtbfHours() + model.mttrHours());
                fatalRate += holds[state] && !holds[state | 1 << i] ? 1 / model.mtbfHours() : 0;
            }
            perHour += probability * fatalRate;
        }
        return perHour * 8760;
    }

    private Set<ElementRef> usableIn(int state) {
        Set<ElementRef> up = new HashSet<>();
        topology.elements().stream().filter(element -> !element.down()).forEach(element -> up.add(element.ref()));
        for (int i = 0; i < changing.size(); i++) {
            if ((state >> i & 1) == 1) {
                up.remove(changing.get(i).ref());
            }
        }
        for (Link link : topology.links()) {
            if (!up.containsAll(List.of(ElementRef.node(link.from()), ElementRef.node(link.to())))
                    || !link.riskGroups().stream().map(ElementRef::riskGroup).allMatch(up::contains)) {
                up.remove(link.ref());
            }
        }
        return up;
    }

    /** A target holds if enough capacity leaves every set of nodes that has its first terminal and lacks another. */
    private boolean holds(Target target, Set<ElementRef> up) {
        List<String> terminals = topology.terminalsOf(target);
        int source = bit(terminals.get(0));
        int all = terminals.stream().mapToInt(this::bit).sum();
        double[] leaving = new double[1 << nodes.size()];
        for (Link link : topology.links()) {
            int from = bit(link.from());
            int to = bit(link.to());
            double capacity = up.contains(link.ref()) ? link.capacity() : 0;
            for (int set = 0; set < leaving.length; set++) {
                boolean crosses = ((set & from) == 0) != ((set & to) == 0);
                leaving[set] += crosses && ((set & from) != 0 || !link.directed()) ? capacity : 0;
            }
        }
        for (int set = 0; set < leaving.length; set++) {
            if ((set & source) != 0
                    && (set & all) != all
                    && leaving[set] < (target.demand() == null ? 1 : target.demand())) {
                return false;
            }
        }
        return true;
    }

    private int bit(String node) {
        return 1 << nodes.indexOf(node);
    }
}
