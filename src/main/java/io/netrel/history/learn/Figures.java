package io.netrel.history.learn;

import io.netrel.model.Element;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Words;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The estimates for one element: from its own past alone, and with its pool. One that has no basis is null. */
record Figures(Observed observed, Basis basis, Times own, Times pooled) {
    record Times(@Nullable Estimate mtbf, @Nullable Estimate mttr) {
        static final Times NONE = new Times(null, null);
    }

    /** What the pooled MTBF rests on. */
    enum Basis {
        POOLED_BY_LENGTH,
        POOLED,
        /** The element has no exposure of its own. */
        POOL_ONLY,
        /** There is no like element with any exposure. */
        OWN,
        /** A node or a risk group that has no figure and never failed gets none. */
        NEVER_FAILED,
        NO_DATA;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    private enum Kind {
        LINKS_WITH_LENGTH,
        OTHER_LINKS,
        NODES,
        RISK_GROUPS;

        static Kind of(Observed observed) {
            Element element = observed.element();
            if (element instanceof Link link) {
                return link.lengthKm() == null ? OTHER_LINKS : LINKS_WITH_LENGTH;
            }
            return element instanceof Node ? NODES : RISK_GROUPS;
        }
    }

    /** Returns the figures of each element, in their order. */
    static List<Figures> of(List<Observed> elements, double confidence) {
        Map<Kind, List<Observed>> pools = elements.stream()
                .collect(Collectors.groupingBy(Kind::of, () -> new EnumMap<>(Kind.class), Collectors.toList()));
        IdentityHashMap<Observed, Figures> figures = new IdentityHashMap<>();
        pools.forEach((kind, members) -> {
            FailureRates rates = new FailureRates(members, confidence);
            RepairTimes repairs = RepairTimes.of(members, confidence);
            if (repairs == null && members.get(0).element() instanceof Link) {
                repairs = RepairTimes.of(Observed.links(elements), confidence);
            }
            for (Observed member : members) {
                figures.put(member, of(member, rates, repairs, confidence));
            }
        });
        return elements.stream().map(figures::get).toList();
    }

    private static Figures of(Observed member, FailureRates rates, @Nullable RepairTimes repairs, double confidence) {
        if (!member.element().hasFigure() && member.failures().isEmpty()) {
            return new Figures(member, Basis.NEVER_FAILED, Times.NONE, Times.NONE);
        }
        Times own = new Times(FailureRates.own(member, confidence), repairs == null ? null : repairs.own(member));
        Times pooled = new Times(rates.pooled(member), repairs == null ? null : repairs.pooled(member));
        Basis basis;
        if (!rates.hasOthersThan(member)) {
            basis = own.mtbf == null ? Basis.NO_DATA : Basis.OWN;
        } else if (own.mtbf == null) {
            basis = Basis.POOL_ONLY;
        } else {
            basis = Kind.of(member) == Kind.LINKS_WITH_LENGTH ? Basis.POOLED_BY_LENGTH : Basis.POOLED;
        }
        return new Figures(member, basis, own, pooled);
    }
}
