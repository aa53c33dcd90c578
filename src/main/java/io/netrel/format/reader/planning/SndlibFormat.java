package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.model.Text;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SNDlib's native format, which states no probabilities. A link's capacity is its pre-installed capacity. */
final class SndlibFormat implements TopologyFormat {
    private static final String WORD = "([^\\s()]++)";
    private static final String PAIR = "\\s*+\\(\\s*+" + WORD + "\\s++" + WORD + "\\s*+\\)";
    private static final Pattern SECTION = Pattern.compile("(?i)([A-Z_]++)\\s*+\\(");
    private static final Pattern NODE = Pattern.compile(WORD + "(?:" + PAIR + ")?");
    private static final Pattern LINK = Pattern.compile(WORD + PAIR + "\\s*+" + WORD + "?.*");

    @Override
    public String name() {
        return "sndlib";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.head().regionMatches(true, 0, "?SNDlib", 0, 7);
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        AttributedGraph graph = new AttributedGraph(input, draft);
        String section = "";
        int lineNumber = 0;
        for (String rawLine : input.text().lines().toList()) {
            SourceLocation location = input.locationOf(++lineNumber);
            String line = rawLine.replaceFirst("#.*", "").strip();
            Matcher sectionStart = SECTION.matcher(line);
            if (line.equals(")")) {
                section = "";
            } else if (section.isEmpty() && sectionStart.matches()) {
                section = sectionStart.group(1).toUpperCase(Locale.ROOT);
            } else if (!line.isEmpty() && !line.startsWith("?")) {
                readLine(section, line, location, graph);
            }
        }
        if (!section.isEmpty()) {
            throw input.locationOf(lineNumber).fault("the file ends before its " + section + " do");
        }
        graph.finish();
    }

    private static void readLine(String section, String line, SourceLocation location, AttributedGraph graph) {
        if (section.equals("NODES")) {
            Matcher node = matchOrRefuse(NODE, line, location, "ID ( LONGITUDE LATITUDE )");
            AttributedGraph.Item item = graph.addNode(location, node.group(1));
            if (node.group(2) != null) {
                item.attributes().putAll(Map.of("longitude", node.group(2), "latitude", node.group(3)));
            }
        } else if (section.equals("LINKS")) {
            Matcher link = matchOrRefuse(LINK, line, location, "ID ( FROM TO ) CAPACITY ...");
            ObjectNode fields = graph.addEdge(location, link.group(2), link.group(3), false)
                    .fields()
                    .put("id", link.group(1));
            if (link.group(4) != null && !link.group(4).matches("[0.]+")) {
                fields.put("capacity", link.group(4));
            }
        } else if (section.isEmpty() && line.matches(".*\\(.*\\).*") && !line.matches("[A-Z_]+\\s*\\(\\s*\\)")) {
            throw location.fault(Text.quote(line) + " is outside NODES ( ... ) and LINKS ( ... )");
        }
    }

    private static Matcher matchOrRefuse(Pattern pattern, String line, SourceLocation location, String form) {
        Matcher matcher = pattern.matcher(line);
        if (!matcher.matches()) {
            throw location.fault(Text.quote(line) + " is not of the form " + form);
        }
        return matcher;
    }
}
