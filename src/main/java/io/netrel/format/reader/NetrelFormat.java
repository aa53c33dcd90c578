package io.netrel.format.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Reading;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Reads netrel's own YAML or JSON. A file that names an {@code inventory} adds to that inventory.
 */
public final class NetrelFormat implements TopologyFormat {
    private static final int MAX_CHAINED_FILES = 8;

    private final BiConsumer<TopologyDraft, Inventory> inventoryReader;

    /** Takes the method that reads an inventory of any format into a draft. */
    public NetrelFormat(BiConsumer<TopologyDraft, Inventory> inventoryReader) {
        this.inventoryReader = inventoryReader;
    }

    @Override
    public String name() {
        return "netrel";
    }

    @Override
    public boolean recognises(InputFile input) {
        return input.isTree() || input.hasExtension("yaml", "yml", "json");
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        JsonNode tree = input.tree();
        if (tree.hasNonNull("inventory")) {
            if (draft.fileCount() >= MAX_CHAINED_FILES) {
                throw input.fault("inventories name each other more than " + MAX_CHAINED_FILES + " deep");
            }
            Fields fields = Fields.of(tree, "a topology");
            inventoryReader.accept(draft, draft.locatingFaults(() -> inventoryOf(fields, input)));
            ((ObjectNode) tree).remove("inventory");
        }
        OverlayMerger.merge(input, draft);
    }

    /** Reads the field {@code inventory}, which is a path, a URL, an object, or a list of paths and objects. */
    private static Inventory inventoryOf(Fields topology, InputFile input) {
        JsonNode stated = topology.json().path("inventory");
        List<Inventory> parts = (stated.isArray() ? stated.valueStream() : Stream.of(stated))
                .map(item -> item.isObject() ? item : Json.object().set("file", item))
                .map(item -> partOf(Fields.of(item, "an inventory"), input))
                .toList();
        if (parts.size() == 1) {
            return parts.get(0);
        } else if (parts.isEmpty() || parts.stream().anyMatch(Inventory.Live.class::isInstance)) {
            throw topology.fault("inventory", "inventory must be one URL, or one or more files");
        }
        return new Inventory.Stored(parts.stream()
                .flatMap(part -> ((Inventory.Stored) part).entries().stream())
                .toList());
    }

    private static Inventory partOf(Fields fields, InputFile input) {
        fields.only("file", "format", "encoding", "sheet", "columns", "host");
        Reading reading = new Reading(
                null,
                null,
                null,
                fields.optionalText("format"),
                fields.optionalText("encoding"),
                fields.optionalText("sheet"),
                fields.textMap("columns"),
                input.reading().distances(),
                fields.optionalText("host"),
                input.reading().netBox());
        return fields.parsed("file", name -> Inventory.of(name, reading, input.path()::resolveSibling));
    }
}
