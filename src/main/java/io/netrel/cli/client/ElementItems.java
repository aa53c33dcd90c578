package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.ElementKind;
import io.netrel.model.ElementRef;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the items of the API's lists that name an element. */
public final class ElementItems {
    private ElementItems() {}

    /** Returns the element that the item's field {@code link}, {@code node} or {@code risk_group} names. */
    public static Optional<ElementRef> elementOf(JsonNode item) {
        return Stream.of(ElementKind.values())
                .filter(kind -> item.has(kind.toString()))
                .findFirst()
                .map(kind -> new ElementRef(kind, item.path(kind.toString()).asText()));
    }
}
