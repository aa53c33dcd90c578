package io.netrel.format.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Remark;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.format.source.InputFile;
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
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Notes what looks wrong in the links that a table or an edge list has added. */
final class LinkSuspicions {
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern FINAL_MARK = Pattern.compile("[.,;:]$");

    private LinkSuspicions() {}

    /**
     * Notes two-way rows A,B and B,A that no port tells apart, if they have the same values or if most rows have such a
     * mirror. They stay two links, since parallel links are written so too.
     */
    static void noteMirrors(TopologyDraft draft) {
        JsonNode links = draft.root().path("links");
        Map<List<String>, JsonNode> earlier = new HashMap<>();
        List<JsonNode> mirrors = new ArrayList<>();
        List<JsonNode> equalMirrors = new ArrayList<>();
        for (JsonNode link : links) {
            String from = link.path("from").asText();
            String to = link.path("to").asText();
            if (!LinkReport.isOneWay(link) && !(link.has("from_interface") && link.has("to_interface"))) {
                JsonNode mirror = earlier.remove(List.of(to, from));
                if (mirror == null) {
                    earlier.put(List.of(from, to), link);
                } else {
                    mirrors.add(link);
                    if (valuesOf(mirror).equals(valuesOf(link))) {
                        equalMirrors.add(link);
                    }
                }
            }
        }
        for (JsonNode link : mirrors.size() > 1 && 4 * mirrors.size() > links.size() ? mirrors : equalMirrors) {
            draft.remarks()
                    .suspect(
                            draft.locationOf(link),
                            "row",
                            link.path("from").asText() + "--" + link.path("to").asText(),
                            "a row that mirrors another counts as a second link; if both are one cable, remove one or"
                                    + " give both ports");
        }
    }

    /**
     * Notes node names that differ only in case, character width, spacing or a final mark. Such a typing error splits
     * one node in two, and makes the network look less reliable than it is.
     */
    static void noteSimilarNames(InputFile input, TopologyDraft draft) {
        Map<String, Set<String>> spellings = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        for (JsonNode link : draft.root().path("links")) {
            for (String end :
                    List.of(link.path("from").asText(), link.path("to").asText())) {
                if (seen.add(end)) {
                    spellings
                            .computeIfAbsent(normaliseName(end), key -> new TreeSet<>())
                            .add(end);
                }
            }
        }
        spellings.values().stream()
                .filter(names -> names.size() > 1)
                .forEach(names -> input.note(
                        Remark.Kind.SUSPECT,
                        Text.quoteAll(names) + " are separate nodes; spell them alike if they are one"));
    }

    private static JsonNode valuesOf(JsonNode link) {
        return link.<ObjectNode>deepCopy().remove(LinkTable.END_FIELDS);
    }

    private static String normaliseName(String name) {
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return FINAL_MARK.matcher(SPACES.matcher(lower).replaceAll(" ")).replaceFirst("");
    }
}
