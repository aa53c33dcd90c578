package io.netrel.format.reader.graph.content;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.table.LinkField;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An edge as its file has it. Its attributes and exact fields are like those of a {@link GraphNode}. */
public record GraphEdge(
        SourceLocation location,
        String source,
        String target,
        Direction direction,
        Map<String, String> attributes,
        ObjectNode exactFields) {
    /** Returns a key that is equal for edges between the same nodes, in either order unless they are directed. */
    public static List<String> pairOf(String source, String target, boolean directed) {
        return directed || source.compareTo(target) <= 0 ? List.of(source, target) : List.of(target, source);
    }

    /** Takes the ports as the link's interfaces, unless its attributes name those. Call it after adding attributes. */
    public void addPorts(@Nullable String sourcePort, @Nullable String targetPort) {
        addPort(LinkField.FROM_INTERFACE, sourcePort);
        addPort(LinkField.TO_INTERFACE, targetPort);
    }

    private void addPort(LinkField field, @Nullable String port) {
        if (port != null
                && attributes.entrySet().stream()
                        .filter(attribute -> !attribute.getValue().isBlank())
                        .flatMap(attribute -> LinkField.match(attribute.getKey()).stream())
                        .noneMatch(match -> match.field() == field)) {
            exactFields.put(field.toString(), port);
        }
    }
}
