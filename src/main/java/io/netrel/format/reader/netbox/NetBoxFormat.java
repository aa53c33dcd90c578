package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.MergingFormat;
import io.netrel.format.reader.netbox.table.CableTables;
import io.netrel.format.source.InputFile;
import java.util.List;

/**
 * Reads NetBox's files: tables of cables, cable imports in JSON or YAML, and answers of the API. It is listed twice,
 * since tables are recognised after all other formats. Under either name it reads all of them.
 */
record NetBoxFormat(String name, boolean isTable) implements MergingFormat {
    static final NetBoxFormat RECORDS = new NetBoxFormat("netbox-api", false);
    static final NetBoxFormat TABLE = new NetBoxFormat("netbox", true);

    @Override
    public boolean recognises(InputFile input) {
        return isTable ? CableTables.recognises(input) : RecordSigns.recognises(input);
    }

    @Override
    public void readAll(List<InputFile> inputs, TopologyDraft draft) {
        CableTables tables = new CableTables(draft);
        NetBoxObjects objects = new NetBoxObjects(draft);
        ApiPages pages = new ApiPages();
        InputFile anyTable = null;
        InputFile anyAnswer = null;
        for (InputFile input : inputs) {
            if (RecordFile.isJson(input) || RecordSigns.recognises(input)) {
                ImportRecords imports = new ImportRecords();
                readRecords(input, imports, objects, pages);
                if (imports.isEmpty()) {
                    anyAnswer = input;
                } else {
                    tables.add(input, imports.toGrid(input));
                    anyTable = input;
                }
            } else if (inputs.size() == 1 || input.reading().format() != null || CableTables.recognises(input)) {
                tables.add(input, input.grid());
                anyTable = input;
            } else {
                throw input.fault("it is not from NetBox, as the other files are; keep it elsewhere");
            }
        }
        if (anyTable != null && (anyAnswer != null || !objects.isEmpty())) {
            throw anyTable.fault(
                    "a table of cables cannot be merged with answers of the API, since only those tell devices apart by id; use the API's cables in its place");
        }
        draft.setFormat(anyTable == null ? RECORDS.name : TABLE.name);
        if (anyTable == null) {
            pages.refuseIfIncomplete(draft.remarks());
            objects.finish();
        } else {
            tables.finish();
        }
    }

    private static void readRecords(InputFile input, ImportRecords imports, NetBoxObjects objects, ApiPages pages) {
        RecordFile.read(input, input.text(), new RecordFile.Visitor() {
            @Override
            public boolean item(ObjectNode item, boolean isOnPage, SourceLocation location) {
                if (ImportRecords.isImport(item)) {
                    imports.add(item, location);
                    return true;
                }
                RecordSigns.refuseIfUnreadable(item, location);
                objects.add(item, location);
                if (isOnPage) {
                    pages.addItem(item);
                }
                return true;
            }

            @Override
            public void endOfPage(JsonNode page, SourceLocation location) {
                pages.endPage(page, location);
            }
        });
    }
}
