package io.netrel.format.source;

import io.netrel.format.draft.SourceLocation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element of an XML file. Names of elements and attributes have no namespace prefix.
 *
 * @param text the element's own text, without that of its children. It is not trimmed
 */
public record XmlElement(
        SourceLocation location, String name, Map<String, String> attributes, String text, List<XmlElement> children) {
    public @Nullable String attribute(String attributeName) {
        return attributes.get(attributeName);
    }

    public String attribute(String attributeName, String otherwise) {
        return attributes.getOrDefault(attributeName, otherwise);
    }

    public Stream<XmlElement> children(String childName) {
        return children.stream().filter(child -> child.name().equals(childName));
    }

    public Optional<XmlElement> child(String childName) {
        return children(childName).findFirst();
    }

    /** Returns the elements at any depth below this one, in the order of the file. */
    public Stream<XmlElement> descendants() {
        return children.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
    }
}
