package io.netrel.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.model.BadInputException;
import io.netrel.model.Coordinates;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Limits;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.RiskGroup;
import io.netrel.model.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes links, nodes and risk groups as a topology file has them.
 *
 * <p>The caller reads the id, because a file has it in {@code id} and an event in a field such as {@code link}. The
 * caller must name that field with {@link Fields#allowing}.
 */
public final class ElementJson {
    public static final List<String> LINK_FIELDS = withCommonFields(
            "from", "to", "directed", "capacity", "risk_groups", "from_interface", "to_interface", "circuits");
    public static final List<String> NODE_FIELDS =
            withCommonFields("name", "latitude", "longitude", "aliases", "native_interfaces");
    public static final List<String> RISK_GROUP_FIELDS = withCommonFields("never_fails");

    private ElementJson() {}

    public static Element read(ElementKind kind, String id, Fields fields, Defaults defaults) {
        return switch (kind) {
            case LINK -> readLink(id, fields, defaults);
            case NODE -> readNode(id, fields, defaults);
            case RISK_GROUP -> readRiskGroup(id, fields, defaults);
        };
    }

    public static Link readLink(String id, Fields fields, Defaults defaults) {
        return readLink(id, fields, defaults, UnaryOperator.identity());
    }

    /** Reads a link, and converts the names of its ends to node ids with {@code nodeId}. */
    static Link readLink(String id, Fields fields, Defaults defaults, UnaryOperator<String> nodeId) {
        return fields.within(() -> ElementRef.link(id).toString(), () -> {
            fields.only(LINK_FIELDS);
            return new Link(
                    id,
                    nodeId.apply(fields.text("from")),
                    nodeId.apply(fields.text("to")),
                    fields.flag("directed"),
                    linkModel(fields, defaults),
                    isDown(fields),
                    fields.texts("risk_groups"),
                    fields.optionalNumber("capacity"),
                    fields.optionalNumber("length_km"),
                    optionalName(fields, "from_interface"),
                    optionalName(fields, "to_interface"),
                    fields.texts("circuits"));
        });
    }

    public static Node readNode(String id, Fields fields, Defaults defaults) {
        return fields.within(() -> ElementRef.node(id).toString(), () -> {
            fields.only(NODE_FIELDS);
            boolean hasPosition = fields.has("latitude") || fields.has("longitude");
            // A link may state a length only for design, but a node's length can only be part of a cut rate.
            FailureModel model = fields.has("length_km")
                    ? FailureModelJson.readRequired(fields, defaults)
                    : FailureModelJson.read(fields, defaults);
            return new Node(
                    id,
                    optionalName(fields, "name"),
                    hasPosition ? new Coordinates(fields.number("latitude"), fields.number("longitude")) : null,
                    fields.texts("aliases"),
                    model,
                    isDown(fields),
                    nativeInterfaces(fields));
        });
    }

    public static RiskGroup readRiskGroup(String id, Fields fields, Defaults defaults) {
        return fields.within(() -> ElementRef.riskGroup(id).toString(), () -> {
            if (!fields.only(RISK_GROUP_FIELDS).flag("never_fails")) {
                return new RiskGroup(id, FailureModelJson.readRequired(fields, defaults), isDown(fields));
            } else if (FailureModelJson.FIELDS.stream().anyMatch(fields::has)) {
                throw fields.fault("never_fails", "never_fails cannot stand beside a probability; remove one of them");
            }
            return RiskGroup.of(id).withDown(isDown(fields));
        });
    }

    /** Writes the element with its {@code id} and its whole failure model, so that it reads back under any defaults. */
    public static ObjectNode write(Element element) {
        ObjectNode object = Json.object().put("id", element.id());
        if (element instanceof Link link) {
            writeLink(link, object);
        } else if (element instanceof Node node) {
            writeNode(node, object);
        }
        FailureModel model = element.failureModel();
        if (element instanceof RiskGroup group && group.neverFails()) {
            object.put("never_fails", true);
        } else if (model != null) {
            FailureModelJson.write(model, object);
        }
        if (element.down()) {
            object.put("state", "down");
        }
        return object;
    }

    private static void writeLink(Link link, ObjectNode object) {
        object.put("from", link.from()).put("to", link.to());
        if (link.directed()) {
            object.put("directed", true);
        }
        Json.putText(object, "from_interface", link.fromInterface());
        Json.putText(object, "to_interface", link.toInterface());
        Json.putNumber(object, "capacity", link.capacity());
        Json.putNumber(object, "length_km", link.lengthKm());
        if (!link.riskGroups().isEmpty()) {
            object.set("risk_groups", Json.texts(link.riskGroups()));
        }
        if (!link.circuits().isEmpty()) {
            object.set("circuits", Json.texts(link.circuits()));
        }
    }

    private static void writeNode(Node node, ObjectNode object) {
        Json.putText(object, "name", node.name());
        if (node.coordinates() != null) {
            Json.putNumber(object, "latitude", node.coordinates().latitude());
            Json.putNumber(object, "longitude", node.coordinates().longitude());
        }
        if (!node.aliases().isEmpty()) {
            object.set("aliases", Json.texts(node.aliases()));
        }
        node.nativeInterfaces()
                .forEach((stated, names) ->
                        object.withObjectProperty("native_interfaces").set(stated, Json.texts(names)));
    }

    private static Map<String, List<String>> nativeInterfaces(Fields node) {
        Map<String, List<String>> names = new LinkedHashMap<>();
        if (node.has("native_interfaces")) {
            Fields stated = node.object("native_interfaces");
            stated.json().fieldNames().forEachRemaining(name -> names.put(name, stated.texts(name)));
        }
        return names;
    }

    private static FailureModel linkModel(Fields fields, Defaults defaults) {
        FailureModel own = FailureModelJson.read(fields, defaults);
        FailureModel model = own != null ? own : defaults.failureModel();
        if (model == null) {
            throw fields.fault(
                    null,
                    "it states no probability" + (fields.has("length_km") ? " (a length alone is none)" : "")
                            + " and there is no default; give it one, set one in defaults, or pass --probability with"
                            + " the file");
        }
        return model;
    }

    /** Reads text that has the length limit of an id. Blank text counts as absent. */
    private static @Nullable String optionalName(Fields fields, String field) {
        String text = fields.optionalText(field);
        if (text == null || text.isBlank()) {
            return null;
        }
        Limits.checkId(field, text);
        return text;
    }

    private static boolean isDown(Fields fields) {
        return fields.has("state")
                && fields.parsed("state", word -> switch (word.toLowerCase(Locale.ROOT)) {
                    case "up" -> false;
                    case "down" -> true;
                    default -> throw new BadInputException("state must be up or down, but is " + Text.quote(word));
                });
    }

    private static List<String> withCommonFields(String... own) {
        return Stream.of(List.of(own), FailureModelJson.FIELDS, List.of("state"))
                .flatMap(List::stream)
                .toList();
    }
}
