package io.netrel.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.model.Defaults;
import io.netrel.model.Element;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import io.netrel.model.FailureModel;
import io.netrel.model.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element that has been validated, but to which its network's defaults have not yet been applied. */
public final class ElementDraft {
    /** Defaults that supply every value, so that validation refuses only faults of the element itself. */
    private static final Defaults PLACEHOLDER_DEFAULTS = new Defaults(new FailureModel.Repairable(1, 0), 0.0, 0.0);

    private final ElementRef ref;
    private final ObjectNode stated;

    private ElementDraft(ElementRef ref, ObjectNode stated) {
        this.ref = ref;
        this.stated = stated;
    }

    /** Reads and validates an element as {@link ElementJson#read} does, but keeps its probability fields as written. */
    public static ElementDraft read(ElementKind kind, String id, Fields fields) {
        boolean mayListLinks = kind == ElementKind.RISK_GROUP;
        Element element =
                ElementJson.read(kind, id, mayListLinks ? fields.allowing("links") : fields, PLACEHOLDER_DEFAULTS);
        ObjectNode stated = ElementJson.write(element).remove(FailureModelJson.FIELDS);
        if (mayListLinks && fields.has("links")) {
            List<String> links = fields.texts("links");
            links.forEach(link -> Limits.checkId("an item of links", link));
            stated.set("links", Json.texts(links));
        }
        for (String field : FailureModelJson.FIELDS) {
            if (fields.has(field)) {
                stated.set(field, fields.json().get(field).deepCopy());
            }
        }
        return new ElementDraft(element.ref(), stated);
    }

    public static ElementDraft of(Element element) {
        return new ElementDraft(element.ref(), ElementJson.write(element));
    }

    public ElementRef ref() {
        return ref;
    }

    /** Applies the defaults. It throws a {@code BadInputException} if the element needs a value that they lack. */
    public Element resolve(Defaults defaults) {
        return ElementJson.read(
                ref.kind(), ref.id(), Fields.of(stated, "an element").allowing("id", "links"), defaults);
    }

    /** Returns the ids of the links that a risk group lists as its own. */
    public List<String> listedLinks() {
        return stated.path("links").valueStream().map(JsonNode::asText).toList();
    }

    /** Returns the element as a topology file has it, with its {@code id}. */
    public ObjectNode toJson() {
        return stated.deepCopy();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        // Compare the text, because a number's node type changes when it is written and read back.
        return other instanceof ElementDraft draft && toString().equals(draft.toString());
    }

    @Override
    public int hashCode() {
        return ref.hashCode();
    }

    @Override
    public String toString() {
        return ref.kind() + " " + stated;
    }
}
