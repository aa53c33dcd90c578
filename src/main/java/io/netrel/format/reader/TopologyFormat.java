package io.netrel.format.reader;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.source.InputFile;

/** Recognises and reads one format of topology file. Add a new format to {@code TopologyFiles.FORMATS}. */
public interface TopologyFormat {
    /** Returns the name that users give to {@code --input-format}. */
    String name();

    /**
     * Returns true if the content is in this format. It is called only if no earlier format has recognised the file.
     */
    boolean recognises(InputFile input);

    /** Returns true if the format is a table. Tables are tried last, because any text can be split into cells. */
    default boolean isTable() {
        return false;
    }

    /** Adds the file's content to the draft, in netrel's JSON form. */
    void read(InputFile input, TopologyDraft draft);
}
