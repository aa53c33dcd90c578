package io.netrel.format.reader.graph;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads GraphML with the JDK's XML parser. JGraphT's importers are not used, because they drop each edge's direction
 * and line number.
 */
final class GraphMlFormat implements TopologyFormat {
    @Override
    public String name() {
        return "graphml";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.head().startsWith("<");
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        if (input.text().contains("<!ENTITY")) {
            throw input.fault("XML entities are refused; write their text in place");
        }
        // Remove the declaration, because the parser would refuse blank lines before it.
        String text = input.text().replaceFirst("^(\\s*)<\\?xml\\s[^>]*>", "$1");
        try {
            new DocumentReader(input, draft, factory.createXMLStreamReader(new StringReader(text))).read();
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
            throw input.locationOf(line)
                    .fault("bad XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        } catch (MissingResourceException missingParserMessage) {
            // The JDK's parser has no message for some errors in a document type, and throws this instead.
            throw input.fault("bad XML in the document type");
        }
    }

    private static final class DocumentReader {
        private final InputFile input;
        private final TopologyDraft draft;
        private final XMLStreamReader xml;
        private final AttributedGraph graph;
        private final Map<String, String> namesByKey = new HashMap<>();
        private final Map<String, Map<String, String>> defaultsByDomain = new HashMap<>();
        private AttributedGraph.@Nullable Item currentItem;
        private String currentKeyName = "";
        private String currentKeyDomain = "";
        private boolean directedByDefault;
        private int graphCount;

        DocumentReader(InputFile input, TopologyDraft draft, XMLStreamReader xml) {
            this.input = input;
            this.draft = draft;
            this.xml = xml;
            graph = new AttributedGraph(input, draft);
        }

        void read() throws XMLStreamException {
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    startElement(input.locationOf(xml.getLocation().getLineNumber()));
                } else if (xml.isEndElement() && Set.of("node", "edge").contains(xml.getLocalName())) {
                    currentItem = null;
                }
            }
            if (graphCount == 0) {
                throw input.fault("this XML is not GraphML: it has no <graph>");
            }
            graph.finish();
        }

        private void startElement(SourceLocation location) throws XMLStreamException {
            switch (xml.getLocalName()) {
                case "key" -> {
                    currentKeyName = attribute("attr.name", attribute("id", ""));
                    currentKeyDomain = attribute("for", "all");
                    namesByKey.put(attribute("id", ""), currentKeyName);
                }
                case "default" ->
                    defaultsByDomain
                            .computeIfAbsent(currentKeyDomain, any -> new HashMap<>())
                            .put(currentKeyName, readText());
                case "graph" -> {
                    if (graphCount++ > 0 && currentItem == null) {
                        throw location.fault("a second graph starts here; keep one network in a file");
                    }
                    directedByDefault = attribute("edgedefault", "undirected").equalsIgnoreCase("directed");
                }
                case "node" -> startItem(graph.addNode(location, xml.getAttributeValue(null, "id")));
                case "edge" ->
                    startItem(graph.addEdge(
                            location,
                            xml.getAttributeValue(null, "source"),
                            xml.getAttributeValue(null, "target"),
                            attribute("directed", "" + directedByDefault).matches("(?i)true|1")));
                case "hyperedge" ->
                    throw location.fault("a hyperedge is not a link; make it a node with a link to each member");
                case "data" ->
                    addData(location, namesByKey.getOrDefault(attribute("key", ""), attribute("key", "")), readText());
                default -> {}
            }
        }

        private void startItem(AttributedGraph.Item next) {
            currentItem = next;
            next.attributes().put("id", attribute("id", ""));
            Stream.of("all", xml.getLocalName())
                    .forEach(scope -> next.attributes().putAll(defaultsByDomain.getOrDefault(scope, Map.of())));
        }

        private void addData(SourceLocation location, String name, String text) {
            if (currentItem != null) {
                currentItem.attributes().put(name, text);
            } else if (name.equals(AttributedGraph.NETREL_ATTRIBUTE)) {
                try {
                    Fields netrelFields =
                            Fields.of(Json.parse(text), name).only("network", "defaults", "risk_groups", "targets");
                    netrelFields.objects("risk_groups");
                    netrelFields.objects("targets");
                    draft.root().setAll((ObjectNode) netrelFields.json());
                } catch (BadInputException fault) {
                    throw fault.at(location.toString());
                }
            }
        }

        /** Reads the text up to the end of the current element. It skips the tags that drawing programs nest in it. */
        private String readText() throws XMLStreamException {
            StringBuilder text = new StringBuilder();
            for (int depth = 1; depth > 0; ) {
                xml.next();
                depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
                if (xml.isCharacters()) {
                    text.append(xml.getText());
                }
            }
            return text.toString().strip();
        }

        private String attribute(String name, String otherwise) {
            return requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
        }
    }
}
