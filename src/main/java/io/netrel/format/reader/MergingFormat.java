package io.netrel.format.reader;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;
import java.util.List;

/** A format in which several files can make one network, such as the neighbours of many hosts. */
public interface MergingFormat extends TopologyFormat {
    /**
     * Adds the files of a folder, or of a list of inventories, to the draft. This format recognises at least one of
     * them. It must refuse any that it cannot use.
     */
    void readAll(List<InputFile> inputs, TopologyDraft draft);

    @Override
    default void read(InputFile input, TopologyDraft draft) {
        readAll(List.of(input), draft);
    }
}
