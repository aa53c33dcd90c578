package io.netrel.format.reader;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.report.LinkReport;
import io.netrel.format.source.InputFile;
import java.util.regex.Pattern;

/** The device whose neighbours a file lists, where the file does not name it. */
public record ReportingHost(String name, LinkReport.Naming naming) {
    /** Only these are extensions, since a file such as {@code core1.example.net} may have none. */
    private static final Pattern EXTENSIONS = Pattern.compile(
            "(?i)(?<=.)([._-](lldp|lldpctl|lldpcli|cdp))?(\\.(json0?|xml|txt|text|kv|keyvalue|out|log|csv|tsv|xlsx))?$");

    /**
     * Returns the host that the user has named, or else the name of a file in a folder.
     *
     * @param content what the file is, for the message if neither is there
     */
    public static ReportingHost of(InputFile input, TopologyDraft draft, String content) {
        String stated = input.reading().host();
        if (stated != null && !stated.isBlank()) {
            return new ReportingHost(stated.strip(), LinkReport.Naming.LISTED);
        }
        if (!input.isFromFolder()) {
            throw input.fault("this is " + content + ", which lists the neighbours of one host and does not name that"
                    + " host; name it with --host NAME, or with host in an inventory entry, or give a folder with a file"
                    + " named after each host");
        }
        String name =
                EXTENSIONS.matcher(String.valueOf(input.path().getFileName())).replaceFirst("");
        draft.remarks().assumed(input.locationOf(1), "file", name, "the file's name is the name of its host");
        return new ReportingHost(name, LinkReport.Naming.GUESSED);
    }

    public LinkReport.End end(String port) {
        return LinkReport.End.of(name, naming, port);
    }
}
