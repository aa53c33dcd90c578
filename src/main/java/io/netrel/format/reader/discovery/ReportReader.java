package io.netrel.format.reader.discovery;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.format.source.InputFile;
import java.util.List;

/** Finds the reports of neighbours in the files of one system. */
interface ReportReader {
    /** Returns the name that users give to {@code --input-format}. */
    String name();

    /** Returns true if the file is surely of this system. It must not parse a large file of another. */
    boolean recognises(InputFile input);

    /** Returns true if the file can be read beside others that are known to hold reports. */
    default boolean accepts(InputFile input) {
        return recognises(input);
    }

    default boolean isTable() {
        return false;
    }

    /** Reads all the files of this system, since one may add to another. */
    List<LinkReport> read(List<InputFile> inputs, TopologyDraft draft);
}
