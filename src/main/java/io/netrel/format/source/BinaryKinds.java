package io.netrel.format.source;

import static io.netrel.format.source.UnreadableKind.EXPORT_GRAPHML;
import static io.netrel.format.source.UnreadableKind.EXPORT_ROUTES;
import static io.netrel.format.source.UnreadableKind.LIST_THE_LINKS;
import static io.netrel.format.source.UnreadableKind.SAVE_AS_TABLE;
import static io.netrel.format.source.UnreadableKind.find;
import static io.netrel.format.source.UnreadableKind.kind;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;

/** Recognises the files that are neither text nor an xlsx workbook. */
final class BinaryKinds {
    static final int START_BYTES = 2048;
    static final String UNPACK = "unpack it, and name the file or folder that it holds";
    static final String SAVE_IN_YED = "save it in yEd as plain GraphML (.graphml)";

    /** Matched against the first bytes. */
    private static final List<UnreadableKind> BY_START = List.of(
            kind("\\A%PDF-\\d", "a PDF document", LIST_THE_LINKS),
            kind("\\A\\{\\\\rtf1", "an RTF document", LIST_THE_LINKS),
            kind("\\A\\x89PNG", "a PNG image", LIST_THE_LINKS),
            kind("\\A\\xff\\xd8\\xff", "a JPEG image", LIST_THE_LINKS),
            kind(
                    "(?s)\\A(GIF8[79]a.{0,8}\\x00|BM.{4}\\x00{4}|RIFF.{4}WEBP|II\\*\\x00|MM\\x00\\*|\\x00.{3}ftyp(hei|avif))",
                    "an image", LIST_THE_LINKS),
            kind("\\A\\x1f\\x8b", "a gzip archive", UNPACK),
            kind("(?s)\\A.{256}\\x00ustar", "a tar archive", UNPACK),
            kind(
                    "\\A(BZh\\d1AY&SY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|Rar!\\x1a)",
                    "a compressed archive",
                    UNPACK),
            kind("\\A\\x00\\x00\\x27\\x0a", "a shapefile", EXPORT_ROUTES),
            kind("(?s)\\ASQLite format 3\\x00.{52}GP(KG|1)", "a GeoPackage", EXPORT_ROUTES),
            kind("\\ASQLite format 3\\x00", "an SQLite database", "export its table of links as CSV"),
            kind("(?s)\\A.{4}Standard (Jet|ACE) DB\\x00", "an Access database", "export its table of links as CSV"),
            kind("\\APAR1\\x15", "a Parquet table", SAVE_AS_TABLE),
            kind(
                    "(?s)\\A((\\xd4\\xc3|\\x4d\\x3c)\\xb2\\xa1|\\xa1\\xb2(\\xc3\\xd4|\\x3c\\x4d)"
                            + "|\\n\\r\\r\\n.{4}(\\x4d\\x3c\\x2b\\x1a|\\x1a\\x2b\\x3c\\x4d))",
                    "a packet capture (pcap)", "export the devices' LLDP neighbours as a CSV table"));

    /** Matched against the name of a file that is not text. These kinds have no published signature. */
    private static final List<UnreadableKind> BY_NAME = List.of(
            kind("(?i)\\.ygf$", "a yEd drawing in the binary format YGF", SAVE_IN_YED),
            kind("(?i)\\.pk[taz]$", "a Packet Tracer file", LIST_THE_LINKS),
            kind("(?i)\\.gephi$", "a Gephi project", EXPORT_GRAPHML),
            kind("(?i)\\.dbf$", "a dBASE table, such as that of a shapefile", SAVE_AS_TABLE));

    private BinaryKinds() {}

    static Optional<UnreadableKind> of(InputFile input) {
        byte[] bytes = input.bytes();
        String start = new String(bytes, 0, Math.min(bytes.length, START_BYTES), ISO_8859_1);
        Optional<UnreadableKind> byName =
                start.chars().anyMatch(c -> c <= 8) ? find(BY_NAME, input.path().toString()) : Optional.empty();
        if (input.isWorkbook()) {
            return ArchiveKinds.ofZip(bytes, byName);
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return ArchiveKinds.ofOldOffice(bytes);
        }
        return byName.or(() -> start.startsWith("\u001f\u008b") ? ArchiveKinds.ofGzip(bytes) : Optional.empty())
                .or(() -> find(BY_START, start));
    }
}
