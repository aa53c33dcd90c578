package io.netrel.format.reader.graph;

import io.netrel.format.reader.graph.content.Direction;
import io.netrel.format.reader.graph.content.GraphNode.Look;
import io.netrel.format.reader.graph.content.Labels;
import io.netrel.format.source.XmlElement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads labels, shapes and arrowheads from the GraphML of yEd and yEd Live. It looks for the elements that all kinds of
 * node or edge have in common, so it needs no list of the kinds.
 */
final class YedGraphics {
    private static final Pattern REFERENCE = Pattern.compile("\\{\\w+:GraphMLReference\\s+([^}\\s]++)\\s*}");
    private static final Pattern NO_ARROW = Pattern.compile("(?i)(?:\\{[^}]*\\.)?none}?");

    /** The styles and arrows that yEd Live writes once and then refers to. */
    private final Map<String, XmlElement> sharedByKey = new HashMap<>();

    YedGraphics(XmlElement root) {
        root.children("data")
                .flatMap(data -> data.children("SharedData"))
                .flatMap(shared -> shared.children().stream())
                .forEach(shared -> sharedByKey.put(shared.attribute("Key", ""), shared));
    }

    /** Returns the first label that shows some text. */
    static @Nullable String labelOf(XmlElement node) {
        return graphicsOf(node).stream()
                .filter(part -> part.name().equals("NodeLabel") || part.name().equals("Label"))
                .filter(label -> !label.attribute("visible", "").equals("false"))
                .map(label -> label.attribute(
                        "Text", label.child("Label.Text").orElse(label).text()))
                .map(YedGraphics::shownText)
                .filter(text -> !text.isBlank())
                .findFirst()
                .orElse(null);
    }

    /** Returns what yEd shows for a label, which it takes for HTML if it starts with that tag. */
    static String shownText(String label) {
        return label.stripLeading().regionMatches(true, 0, "<html", 0, 5) ? Labels.ofHtml(label) : label;
    }

    static Look lookOf(XmlElement node) {
        if (node.attribute("yfiles.foldertype") != null || node.child("graph").isPresent()) {
            return Look.BOX;
        }
        for (XmlElement part : graphicsOf(node)) {
            if (part.name().equals("UMLNoteNode")
                    || part.attribute("value", "").equals("ARTIFACT_TYPE_ANNOTATION")
                    || part.attribute("configuration", "").equals("com.yworks.flowchart.annotation")) {
                return Look.NOTE;
            }
            if (part.name().equals("ShapeNode") && isUnpainted(part, "Fill") && isUnpainted(part, "BorderStyle")) {
                return Look.TEXT;
            }
        }
        return Look.SHAPE;
    }

    private static boolean isUnpainted(XmlElement shape, String part) {
        return shape.children(part)
                .anyMatch(paint -> paint.attribute("hasColor", "").equals("false")
                        || paint.attribute("transparent", "").equals("true"));
    }

    /** Returns the direction that the edge's arrowheads show, or nothing if the file does not say how it is drawn. */
    Optional<Direction> directionOf(XmlElement edge) {
        for (XmlElement part : graphicsOf(edge)) {
            XmlElement style = resolve(part);
            if (style.name().endsWith("EdgeStyle")) {
                return Optional.of(
                        Direction.ofArrowheads(hasArrow(style, "sourceArrow"), hasArrow(style, "targetArrow")));
            }
            if (part.name().endsWith("Edge") || part.child("Arrows").isPresent()) {
                Map<String, String> arrows =
                        part.child("Arrows").map(XmlElement::attributes).orElse(Map.of());
                return Optional.of(
                        Direction.ofArrowheads(isArrow(arrows.get("source")), isArrow(arrows.get("target"))));
            }
        }
        return Optional.empty();
    }

    /** yEd Live gives an arrow as an attribute or as a child, in place or by reference. */
    private boolean hasArrow(XmlElement style, String property) {
        for (Map.Entry<String, String> attribute : style.attributes().entrySet()) {
            if (attribute.getKey().equalsIgnoreCase(property)) {
                Matcher reference = REFERENCE.matcher(attribute.getValue());
                XmlElement shared = reference.matches() ? sharedByKey.get(reference.group(1)) : null;
                return isArrow(shared == null ? attribute.getValue() : typeOf(shared));
            }
        }
        return style.children().stream()
                .filter(child -> child.name().equalsIgnoreCase(style.name() + "." + property))
                .flatMap(child -> child.children().stream())
                .anyMatch(arrow -> isArrow(typeOf(resolve(arrow))));
    }

    private static String typeOf(XmlElement arrow) {
        return arrow.attribute("type", arrow.attribute("Type", "default"));
    }

    static boolean isArrow(@Nullable String type) {
        return type != null && !NO_ARROW.matcher(type).matches();
    }

    private XmlElement resolve(XmlElement element) {
        return element.name().equals("GraphMLReference")
                ? sharedByKey.getOrDefault(element.attribute("ResourceKey", ""), element)
                : element;
    }

    private static List<XmlElement> graphicsOf(XmlElement element) {
        return element.children("data").flatMap(XmlElement::descendants).toList();
    }
}
