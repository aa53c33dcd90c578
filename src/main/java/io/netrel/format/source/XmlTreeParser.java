package io.netrel.format.source;

import io.netrel.format.draft.SourceLocation;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Parses XML into a tree with the JDK's parser. It reads no document type, and resolves no entity. */
final class XmlTreeParser {
    private static final Pattern EXTERNAL_DOCUMENT_TYPE =
            Pattern.compile("<!DOCTYPE\\s[^<>\\[]{0,1000}+(\\[\\s*+])?\\s*+>");

    private XmlTreeParser() {}

    static XmlElement parse(InputFile input) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        if (input.text().contains("<!ENTITY")) {
            throw input.fault("XML entities are refused; write their text in place");
        }
        // Remove the declaration, because the parser would refuse blank lines before it.
        String text = input.text().replaceFirst("^(\\s*)<\\?xml\\s[^>]*>", "$1");
        // Remove a document type that is only a reference. With one, the parser drops unknown entities without a word.
        text = EXTERNAL_DOCUMENT_TYPE
                .matcher(text)
                .replaceFirst(found -> found.group().replaceAll("[^\n]", ""));
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(text));
            while (!xml.isStartElement()) {
                xml.next();
            }
            XmlElement root = readElement(xml, input, 1);
            while (xml.hasNext()) {
                xml.next();
            }
            return root;
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
            throw input.locationOf(line)
                    .fault("bad XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        } catch (MissingResourceException missingParserMessage) {
            // The JDK's parser has no message for some errors in a document type, and throws this instead.
            throw input.fault("bad XML in the document type");
        }
    }

    private static XmlElement readElement(XMLStreamReader xml, InputFile input, int depth) throws XMLStreamException {
        SourceLocation location = input.locationOf(xml.getLocation().getLineNumber());
        location.checkDepth(depth);
        String name = xml.getLocalName();
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.putIfAbsent(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        List<XmlElement> children = new ArrayList<>();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isStartElement()) {
                children.add(readElement(xml, input, depth + 1));
            } else if (xml.isCharacters()) {
                text.append(xml.getText());
            }
        }
        // The indentation between children is no content.
        String own = !children.isEmpty() && text.toString().isBlank() ? "" : text.toString();
        return new XmlElement(location, name, Map.copyOf(attributes), own, List.copyOf(children));
    }
}
