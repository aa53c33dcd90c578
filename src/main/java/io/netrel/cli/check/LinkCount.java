package io.netrel.cli.check;

import io.netrel.cli.check.finding.AsBuilt;
import io.netrel.model.Link;
import io.netrel.model.Topology;
import java.util.function.Predicate;

/** The kinds of link that a report counts, with the name of each count in JSON and its words in text. */
enum LinkCount {
    ONE_WAY("one_way_links", "one-way", Link::directed),
    WITH_PORTS("links_with_ports", "with ports", link -> link.fromInterface() != null || link.toInterface() != null),
    WITH_CIRCUITS(
            "links_with_circuits", "with circuits", link -> !link.circuits().isEmpty()),
    WITH_CAPACITY("links_with_capacity", "with a capacity", link -> link.capacity() != null),
    WITH_LENGTH("links_with_length", "with a length", link -> link.lengthKm() != null),
    IN_RISK_GROUPS(
            "links_in_risk_groups", "in risk groups", link -> !link.riskGroups().isEmpty()),
    WITHOUT_PROBABILITY("links_without_probability", "with no probability", AsBuilt::lacksProbability);

    final String field;
    final String words;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Predicate<Link> test;

    LinkCount(String field, String words, Predicate<Link> test) {
        this.field = field;
        this.words = words;
        this.test = test;
    }

    long in(Topology topology) {
        return topology.links().stream().filter(test).count();
    }
}
