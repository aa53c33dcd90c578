package io.netrel.format.reader;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import io.netrel.format.table.ColumnMapping;

/** Reads a CSV, TSV or xlsx table that has a header and one link in each row. */
public final class LinkTableFormat implements TopologyFormat {
    @Override
    public String name() {
        return "table";
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean recognises(InputFile input) {
        return !input.reading().columns().isEmpty()
                || ColumnMapping.findWithNeighbours(input.grid(), input.reading())
                        .isPresent();
    }

    @Override
    public void read(InputFile input, TopologyDraft draft) {
        new LinkTable(input, draft).addLinks();
    }
}
