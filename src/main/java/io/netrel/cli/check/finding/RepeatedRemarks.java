package io.netrel.cli.check.finding;

import io.netrel.format.Remark;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.model.Topology;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recognises a reader's doubt that findings state too, with a stable kind and all the elements. A remark has only its
 * text, so this goes by its wording and the names that it quotes. A remark that is not recognised is reported.
 */
final class RepeatedRemarks {
    private static final Map<Finding.Kind, Pattern> WORDINGS = Map.of(
            Finding.Kind.SIMILAR_NAMES, Pattern.compile("are separate nodes"),
            Finding.Kind.MIRRORED_LINKS, Pattern.compile("mirrors another|another row has the same ports"),
            Finding.Kind.PORT_REUSED, Pattern.compile("one port has several neighbours"),
            Finding.Kind.ALL_ONE_WAY, Pattern.compile("every link is one-way"));
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

    private final Map<Finding.Kind, Integer> counts = new EnumMap<>(Finding.Kind.class);
    private final Map<Finding.Kind, Set<String>> names = new EnumMap<>(Finding.Kind.class);

    RepeatedRemarks(Topology topology, List<Finding> findings) {
        Map<ElementRef, Element> elements = new HashMap<>();
        topology.elements().forEach(element -> elements.put(element.ref(), element));
        for (Finding finding : findings) {
            if (WORDINGS.containsKey(finding.kind())) {
                counts.merge(finding.kind(), 1, Integer::sum);
                Set<String> known = names.computeIfAbsent(finding.kind(), unused -> new HashSet<>());
                finding.elements().stream()
                        .flatMap(ref -> namesOf(Objects.requireNonNull(elements.get(ref))))
                        .forEach(name -> known.add(plain(name)));
            }
        }
    }

    boolean contains(Remark remark) {
        return WORDINGS.entrySet().stream()
                .anyMatch(wording -> remark.count() <= counts.getOrDefault(wording.getKey(), 0)
                        && wording.getValue().matcher(remark.text()).find()
                        && QUOTED.matcher(remark.text())
                                .results()
                                .map(name -> plain(name.group()))
                                .allMatch(names.getOrDefault(wording.getKey(), Set.of())::contains));
    }

    /** A reader calls a link by its two nodes or its two ports, and a port by its node and its own name. */
    private static Stream<String> namesOf(Element element) {
        if (element instanceof Link link) {
            String from = link.from() + End.from(link).port();
            String to = link.to() + End.to(link).port();
            return Stream.of(link.from() + link.to(), from, to, from + to, to + from);
        }
        return element instanceof Node node ? NodeNames.wordsOf(node) : Stream.of(element.id());
    }

    private static String plain(String name) {
        return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
