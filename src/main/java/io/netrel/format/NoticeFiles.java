package io.netrel.format;

import io.netrel.format.calendar.Findings;
import io.netrel.format.calendar.NoticeReader;
import io.netrel.format.source.Folders;
import io.netrel.model.Maintenance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * Reads notices of planned work: iCalendar with MAINTNOTE fields, the JSON of circuit-maintenance-parser, and tables.
 * The content of a file tells its kind.
 */
public final class NoticeFiles {
    /**
     * What was read.
     *
     * @param notices every distinct revision, also those that others replace
     * @param faults the place and cause of each notice or file that is missing from them, or is in doubt
     */
    public record Notices(List<Maintenance> notices, List<String> faults) {}

    private NoticeFiles() {}

    /**
     * Reads files, and the files in folders. It throws nothing for bad input.
     *
     * @param now the stamp of a notice that has none
     */
    public static Notices read(List<Path> files, Instant now) {
        Findings findings = new Findings(now);
        for (Path path : files) {
            findings.attempt(() -> {
                for (Path file : Files.isDirectory(path) ? Folders.filesIn(path) : List.of(path)) {
                    findings.attempt(() -> NoticeReader.read(file, findings));
                }
            });
        }
        return new Notices(findings.notices(), findings.faults());
    }
}
