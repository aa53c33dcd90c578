package io.netrel.format.reader.planning;

import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One direction of a link: the fibres, amplifiers and splices that light passes from one element to another. */
record GnpyChain(GnpyElement from, GnpyElement to, List<GnpyElement> passed) {
    /** What two opposite chains of one link may have in common, from the surest sign to the weakest. */
    private static final List<Function<GnpyChain, Object>> SIGNS = List.of(
            chain -> List.of(chain.sites(), chain.cableIds(), chain.lengthKm()),
            chain -> List.of(chain.sites(), chain.cableIds()),
            chain -> List.of(chain.sites(), chain.lengthKm()),
            GnpyChain::sites,
            GnpyChain::lengthKm,
            chain -> "");

    private static final Comparator<GnpyChain> BY_UIDS = Comparator.comparing((GnpyChain chain) -> chain.from.uid)
            .thenComparing(chain -> chain.to.uid)
            .thenComparing(GnpyChain::name);

    /** A link, which is one-way if it has no way back. */
    record Pair(GnpyChain forward, @Nullable GnpyChain back) {}

    /** Follows the light from an element through one of its successors. Returns nothing if the chain breaks off. */
    static Optional<GnpyChain> follow(GnpyElement from, GnpyElement first) {
        List<GnpyElement> passed = new ArrayList<>();
        GnpyElement element = first;
        // This cannot go round in a circle, because the element where it would enter one has two predecessors.
        while (!element.endsChains()) {
            if (element.successors.isEmpty()) {
                return Optional.empty();
            }
            passed.add(element);
            element = element.successors.iterator().next();
        }
        return Optional.of(new GnpyChain(from, element, passed));
    }

    /** Pairs each chain with an opposite one where there is one. The result does not depend on the file's order. */
    static List<Pair> pair(List<GnpyChain> chains, Remarks remarks) {
        Map<List<GnpyElement>, List<GnpyChain>> byEnds = new LinkedHashMap<>();
        for (GnpyChain chain : chains.stream().sorted(BY_UIDS).toList()) {
            byEnds.computeIfAbsent(
                            chain.isForward() ? List.of(chain.from, chain.to) : List.of(chain.to, chain.from),
                            any -> new ArrayList<>())
                    .add(chain);
        }
        List<Pair> pairs = new ArrayList<>();
        for (List<GnpyChain> parallel : byEnds.values()) {
            List<GnpyChain> unpaired = new ArrayList<>(parallel);
            unpaired.sort(Comparator.comparing(chain -> chain.lengthKm().orElse(BigDecimal.ZERO)));
            for (Function<GnpyChain, Object> sign : SIGNS) {
                unpaired = pairBy(sign, unpaired, pairs);
            }
            unpaired.forEach(chain -> pairs.add(new Pair(chain, null)));
            if (parallel.size() > 2 && unpaired.size() < parallel.size()) {
                GnpyChain first = parallel.get(0);
                remarks.assumed(
                        first.location(),
                        "node pair",
                        first.from.uid + "--" + first.to.uid,
                        "parallel chains are opposites if they are most alike in sites, cable ids and length");
            }
        }
        pairs.sort(Comparator.comparing(Pair::forward, BY_UIDS));
        return pairs;
    }

    /** Adds the pairs that agree in the sign, and returns the other chains. */
    private static List<GnpyChain> pairBy(Function<GnpyChain, Object> sign, List<GnpyChain> chains, List<Pair> pairs) {
        Map<Object, Deque<GnpyChain>> backs = new HashMap<>();
        chains.stream()
                .filter(chain -> !chain.isForward())
                .forEach(back -> backs.computeIfAbsent(sign.apply(back), any -> new ArrayDeque<>())
                        .add(back));
        Set<GnpyChain> unpaired = new LinkedHashSet<>(chains);
        for (GnpyChain chain : chains) {
            Deque<GnpyChain> alike = chain.isForward() ? backs.get(sign.apply(chain)) : null;
            if (alike != null && !alike.isEmpty()) {
                GnpyChain back = alike.remove();
                pairs.add(new Pair(chain, back));
                unpaired.remove(chain);
                unpaired.remove(back);
            }
        }
        return List.copyOf(unpaired);
    }

    /** Returns the sum of its fibres' lengths, or nothing if it has no fibre or one states no length. */
    Optional<BigDecimal> lengthKm() {
        return hasFibre() && passed.stream().allMatch(element -> element.lengthKm != null)
                ? passed.stream()
                        .map(element -> Objects.requireNonNull(element.lengthKm))
                        .reduce(BigDecimal::add)
                        .map(BigDecimal::stripTrailingZeros)
                : Optional.empty();
    }

    boolean hasFibre() {
        return passed.stream().anyMatch(GnpyElement::isFibre);
    }

    Set<String> cableIds() {
        return texts(passed.stream().map(element -> element.cableId));
    }

    /** Returns the uid of its first fibre, which stays the same when GNPy adds amplifiers. */
    String name() {
        return firstFibre().uid;
    }

    SourceLocation location() {
        return firstFibre().location;
    }

    private GnpyElement firstFibre() {
        return passed.stream().filter(GnpyElement::isFibre).findFirst().orElse(passed.isEmpty() ? from : passed.get(0));
    }

    private boolean isForward() {
        return from.uid.compareTo(to.uid) < 0;
    }

    private Set<String> sites() {
        return texts(Stream.concat(Stream.of(from, to), passed.stream()).flatMap(element -> element.sites.stream()));
    }

    private static Set<String> texts(Stream<String> texts) {
        return texts.filter(text -> !text.isEmpty()).collect(Collectors.toCollection(TreeSet::new));
    }
}
