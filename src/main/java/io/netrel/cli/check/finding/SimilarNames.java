package io.netrel.cli.check.finding;

import io.netrel.model.ElementRef;
import io.netrel.model.Node;
import io.netrel.model.NodeNames;
import io.netrel.model.Text;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds nodes whose ids, names or aliases differ only in case, spacing or a domain, and so may be one device. Nodes that
 * have exactly the same name were kept apart on purpose, as are two names with different domains.
 */
final class SimilarNames {
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern FINAL_MARK = Pattern.compile("[.,;:]$");
    private static final Pattern ADDRESS = Pattern.compile("[\\d.]+|[\\da-f]*:[\\da-f]*:[\\da-f:.]*");
    private static final Pattern LABEL = Pattern.compile("[\\p{L}\\d_-]+");

    /** A word as it is written, with the nodes that it means. */
    private record Spelling(String word, Set<String> nodes) {
        boolean meansOthersThan(Spelling other) {
            return nodes.size() > other.nodes.size()
                    ? other.meansOthersThan(this)
                    : nodes.stream().noneMatch(other.nodes::contains);
        }
    }

    private SimilarNames() {}

    static List<Finding> find(List<Node> nodes) {
        Map<String, List<Spelling>> byForm = new LinkedHashMap<>();
        for (Spelling spelling : spellings(nodes)) {
            String form = plainForm(spelling.word());
            if (!ADDRESS.matcher(form).matches()) {
                byForm.computeIfAbsent(form, unused -> new ArrayList<>(1)).add(spelling);
            }
        }
        Map<String, List<Spelling>> withDomain = new HashMap<>();
        byForm.forEach((form, spellings) -> withoutDomains(form).stream()
                .filter(byForm::containsKey)
                .forEach(host -> withDomain
                        .computeIfAbsent(host, unused -> new ArrayList<>())
                        .addAll(spellings)));
        List<Finding> findings = new ArrayList<>();
        Set<List<String>> reported = new HashSet<>();
        byForm.forEach((form, shortest) -> {
            List<Spelling> all = Stream.concat(shortest.stream(), withDomain.getOrDefault(form, List.of()).stream())
                    .toList();
            if (all.stream().anyMatch(one -> shortest.stream().anyMatch(one::meansOthersThan))) {
                List<String> ids = all.stream()
                        .flatMap(spelling -> spelling.nodes().stream())
                        .distinct()
                        .sorted()
                        .toList();
                if (reported.add(ids)) {
                    findings.add(finding(all, ids));
                }
            }
        });
        return findings;
    }

    /** An id means its own node alone, even if it is another's alias too. */
    private static List<Spelling> spellings(List<Node> nodes) {
        NodeNames names = new NodeNames(nodes);
        return nodes.stream()
                .flatMap(NodeNames::wordsOf)
                .distinct()
                .map(word -> new Spelling(word, Set.copyOf(names.candidates(word))))
                .toList();
    }

    private static String plainForm(String word) {
        String lowerCase = Normalizer.normalize(word, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return FINAL_MARK
                .matcher(SPACES.matcher(lowerCase).replaceAll(" ").strip())
                .replaceFirst("");
    }

    /** Returns "a.b" and "a" for "a.b.net". A domain ends in a label that starts with a letter, so "r1.2" has none. */
    private static List<String> withoutDomains(String name) {
        List<String> hosts = new ArrayList<>();
        String host = name;
        for (int dot = host.lastIndexOf('.'); dot > 0; dot = host.lastIndexOf('.')) {
            String label = host.substring(dot + 1);
            if (!LABEL.matcher(label).matches() || (hosts.isEmpty() && !Character.isLetter(label.charAt(0)))) {
                break;
            }
            host = host.substring(0, dot);
            hosts.add(host);
        }
        return hosts;
    }

    private static Finding finding(List<Spelling> spellings, List<String> ids) {
        List<String> words = spellings.stream().map(Spelling::word).sorted().toList();
        List<ElementRef> refs = ids.stream().map(ElementRef::node).toList();
        return new Finding(
                Finding.Kind.SIMILAR_NAMES,
                Text.quoteAll(words) + " differ only in case, spacing or domain, but name " + ids.size() + " nodes"
                        + (words.equals(ids) ? "" : " (" + Phrases.ids(refs) + ")")
                        + "; spell them alike if they are one",
                refs);
    }
}
