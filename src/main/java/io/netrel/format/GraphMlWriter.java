package io.netrel.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.netrel.format.reader.AttributedGraph;
import io.netrel.format.reader.graph.WrittenValues;
import io.netrel.json.Json;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes a topology as GraphML, with one line for each key, node and edge.
 *
 * <p>{@link XMLStreamWriter} leaves tabs and line breaks in attributes as they are, and a parser reads those as spaces.
 * So it writes one line at a time, and {@link #endLine} corrects that.
 */
final class GraphMlWriter {
    /** The fields that are XML attributes of a node or edge. Every other field is a {@code data} element. */
    private static final Set<String> ATTRIBUTE_FIELDS = Set.of("id", "from", "to", "directed");

    /** The white space that a parser would normalise, and the control characters that XML 1.0 discourages. */
    private static final Pattern NEEDS_REFERENCE = Pattern.compile("[\\t\\n\\r\\x7F-\\x84\\x86-\\x9F]");

    private final StringBuilder document = new StringBuilder();
    private final StringWriter line = new StringWriter();
    private final XMLStreamWriter xml;

    private GraphMlWriter() throws XMLStreamException {
        // newFactory() would find the StAX library that the xlsx reader brings, which quotes and escapes differently.
        xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(line);
    }

    /** Writes a topology that is in netrel's JSON form, and removes its nodes and links from the argument. */
    static String write(ObjectNode topology) {
        JsonNode nodes = topology.remove("nodes");
        JsonNode links = topology.remove("links");
        WrittenValues values = new WrittenValues();
        nodes.forEach(node -> replaceWithText((ObjectNode) node, values));
        links.forEach(link -> replaceWithText((ObjectNode) link, values));
        JsonNode graph = Json.object().put(AttributedGraph.NETREL_ATTRIBUTE, values.writeSettings(topology));
        try {
            return new GraphMlWriter().writeDocument(nodes, links, graph);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("cannot write GraphML to memory", e);
        }
    }

    /** Replaces each value by its text in the file. A plain number stays a number, which gives its key's type. */
    private static void replaceWithText(ObjectNode element, WrittenValues values) {
        for (Map.Entry<String, JsonNode> field : element.properties()) {
            JsonNode value = field.getValue();
            String text =
                    ATTRIBUTE_FIELDS.contains(field.getKey()) ? values.writeId(value.asText()) : values.write(value);
            if (!text.equals(value.asText())) {
                field.setValue(new TextNode(text));
            }
        }
    }

    private String writeDocument(JsonNode nodes, JsonNode links, JsonNode graph) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        endLine(0);
        xml.writeStartElement("graphml");
        xml.writeDefaultNamespace("http://graphml.graphdrawing.org/xmlns");
        endLine(0);
        writeKeys("node", nodes);
        writeKeys("edge", links);
        writeKeys("graph", List.of(graph));
        xml.writeStartElement("graph");
        xml.writeAttribute("edgedefault", "undirected");
        endLine(1);
        writeData("graph", graph);
        endLine(2);
        for (JsonNode node : nodes) {
            writeNode(node);
        }
        for (JsonNode link : links) {
            writeEdge(link);
        }
        xml.writeEndElement();
        endLine(1);
        xml.writeEndElement();
        endLine(0);
        return document.toString();
    }

    private void writeKeys(String domain, Iterable<JsonNode> items) throws XMLStreamException {
        Map<String, String> typesByField = new LinkedHashMap<>();
        for (JsonNode item : items) {
            item.forEachEntry((field, value) -> typesByField.merge(
                    field, value.isNumber() ? "double" : "string", (one, other) -> one.equals(other) ? one : "string"));
        }
        typesByField.keySet().removeAll(ATTRIBUTE_FIELDS);
        for (Map.Entry<String, String> key : typesByField.entrySet()) {
            xml.writeEmptyElement("key");
            xml.writeAttribute("id", keyId(domain, key.getKey()));
            xml.writeAttribute("for", domain);
            xml.writeAttribute("attr.name", key.getKey());
            xml.writeAttribute("attr.type", key.getValue());
            endLine(1);
        }
    }

    private void writeNode(JsonNode node) throws XMLStreamException {
        xml.writeStartElement("node");
        xml.writeAttribute("id", node.path("id").asText());
        writeData("node", node);
        xml.writeEndElement();
        endLine(2);
    }

    private void writeEdge(JsonNode link) throws XMLStreamException {
        xml.writeStartElement("edge");
        xml.writeAttribute("id", link.path("id").asText());
        xml.writeAttribute("source", link.path("from").asText());
        xml.writeAttribute("target", link.path("to").asText());
        if (link.has("directed")) {
            xml.writeAttribute("directed", "true");
        }
        writeData("edge", link);
        xml.writeEndElement();
        endLine(2);
    }

    private void writeData(String domain, JsonNode item) throws XMLStreamException {
        for (Map.Entry<String, JsonNode> field : item.properties()) {
            if (!ATTRIBUTE_FIELDS.contains(field.getKey())) {
                xml.writeStartElement("data");
                xml.writeAttribute("key", keyId(domain, field.getKey()));
                writeText(field.getValue().asText());
                xml.writeEndElement();
            }
        }
    }

    /** Escapes double quotes too, so that a value is written the same way in text as in an attribute. */
    private void writeText(String text) throws XMLStreamException {
        String[] betweenQuotes = text.split("\"", -1);
        xml.writeCharacters(betweenQuotes[0]);
        for (int i = 1; i < betweenQuotes.length; i++) {
            xml.writeEntityRef("quot");
            xml.writeCharacters(betweenQuotes[i]);
        }
    }

    /** Moves the current line to the document. The markup has none of the characters that this replaces. */
    private void endLine(int depth) throws XMLStreamException {
        // Empty text closes a start tag that is still open for attributes.
        xml.writeCharacters("");
        xml.flush();
        String escaped = NEEDS_REFERENCE
                .matcher(line.toString().replace("'", "&apos;"))
                .replaceAll(match -> "&#" + (int) match.group().charAt(0) + ";");
        document.append("  ".repeat(depth)).append(escaped).append('\n');
        line.getBuffer().setLength(0);
    }

    private static String keyId(String domain, String field) {
        return domain + "_" + field;
    }
}
