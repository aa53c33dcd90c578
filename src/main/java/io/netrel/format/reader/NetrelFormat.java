package io.netrel.format.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Reading;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Reads netrel's own YAML or JSON. A file that names an {@code inventory} adds to that file, which may have any format.
 */
public final class NetrelFormat implements TopologyFormat {
    private static final int MAX_CHAINED_FILES = 8;

    private final BiConsumer<TopologyDraft, List<InputFile>> inventoryReader;

    /** Takes the method that reads a file of any format into a draft. */
    public NetrelFormat(BiConsumer<TopologyDraft, List<InputFile>> inventoryReader) {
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
            List<Inventory> inventories = draft.locatingFaults(() -> Inventory.readAll(fields, input));
            inventoryReader.accept(
                    draft,
                    inventories.stream()
                            .flatMap(inventory ->
                                    InputFile.openAll(inventory.file(), inventory.reading(), draft).stream())
                            .toList());
            ((ObjectNode) tree).remove("inventory");
        }
        OverlayMerger.merge(input, draft);
    }

    private record Inventory(Path file, Reading reading) {
        /** Reads the field {@code inventory}, which is a file's name, an object, or a list of either. */
        static List<Inventory> readAll(Fields topology, InputFile input) {
            JsonNode stated = topology.json().path("inventory");
            if (stated.isArray() && stated.isEmpty()) {
                throw topology.fault("inventory", "inventory is an empty list");
            }
            return (stated.isArray() ? stated.valueStream() : Stream.of(stated))
                    .map(item -> item.isObject() ? item : Json.object().set("file", item))
                    .map(item -> read(Fields.of(item, "an inventory"), input))
                    .toList();
        }

        private static Inventory read(Fields fields, InputFile input) {
            fields.only("file", "format", "encoding", "sheet", "columns", "host");
            return new Inventory(
                    fields.parsed("file", name -> siblingPath(input, name)),
                    new Reading(
                            null,
                            null,
                            null,
                            fields.optionalText("format"),
                            fields.optionalText("encoding"),
                            fields.optionalText("sheet"),
                            fields.textMap("columns"),
                            input.reading().distances(),
                            fields.optionalText("host")));
        }

        private static Path siblingPath(InputFile input, String name) {
            try {
                return input.path().resolveSibling(name);
            } catch (InvalidPathException e) {
                throw new BadInputException(Text.quote(name) + " is not a path", e);
            }
        }
    }
}
