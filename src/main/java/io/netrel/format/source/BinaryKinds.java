package io.netrel.format.source;

import static io.netrel.format.source.UnreadableKind.EXPORT_GRAPHML;
import static io.netrel.format.source.UnreadableKind.EXPORT_ROUTES;
import static io.netrel.format.source.UnreadableKind.LIST_THE_LINKS;
import static io.netrel.format.source.UnreadableKind.SAVE_AS_TABLE;
import static io.netrel.format.source.UnreadableKind.find;
import static io.netrel.format.source.UnreadableKind.kind;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Recognises the files that are neither text nor an xlsx workbook. */
final class BinaryKinds {
    private static final int START_BYTES = 2048;
    private static final String UNPACK = "unpack it, and name the file or folder that it holds";
    private static final String SAVE_IN_YED = "save it in yEd as plain GraphML (.graphml)";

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

    /** Matched against the names of a zip archive's entries, one on each line. */
    private static final List<UnreadableKind> BY_ZIP_ENTRY = List.of(
            kind("(?m)^visio/", "a Visio drawing", LIST_THE_LINKS),
            kind("(?m)^word/", "a Word document", LIST_THE_LINKS),
            kind("(?m)^ppt/", "a PowerPoint presentation", LIST_THE_LINKS),
            kind("(?m)^xl/workbook\\.bin$", "a binary Excel workbook (xlsb)", SAVE_AS_TABLE),
            kind("(?m)^content\\.xml$", "an OpenDocument file, such as an ods spreadsheet", SAVE_AS_TABLE),
            kind("(?m)^Index(/Document\\.iwa|\\.zip)$", "an Apple Numbers or other iWork document", SAVE_AS_TABLE),
            kind("(?m)^(Project_xml|Workspace_\\d+_xml)$", "a Gephi project", "export the graph as GEXF or GraphML"),
            kind("(?m)^CytoscapeSession", "a Cytoscape session", "export the network as Cytoscape.js JSON (.cyjs)"),
            kind("(?m)^project\\.gns3$", "a GNS3 project", LIST_THE_LINKS),
            kind("(?m)\\.unl$", "an EVE-NG lab", LIST_THE_LINKS),
            kind("(?mi)\\.kml$", "a KMZ map", EXPORT_ROUTES),
            kind("(?mi)\\.shp$", "a zipped shapefile", EXPORT_ROUTES),
            // Whatever else has the manifest of an Office file may be a workbook.
            kind("(?s)\\A(?!.*\\[Content_Types]\\.xml)", "a zip archive", UNPACK));

    /** Matched against a whole file of Office 97 to 2003, whose streams have their names in UTF-16. */
    private static final List<UnreadableKind> BY_STREAM = List.of(
            kind(utf16("EncryptedPackage"), "an Office file with a password", SAVE_AS_TABLE + " without one"),
            kind(utf16("VisioDocument"), "a Visio drawing", LIST_THE_LINKS),
            kind(utf16("WordDocument"), "a Word document", LIST_THE_LINKS),
            kind(utf16("PowerPoint Document"), "a PowerPoint presentation", LIST_THE_LINKS),
            kind(utf16("Workbook") + "|" + utf16("Book"), "an old Excel workbook (xls)", SAVE_AS_TABLE),
            kind("\\A", "an old Office file, such as an xls workbook", SAVE_AS_TABLE));

    /** Matched against the name of a file that is not text. These kinds have no published signature. */
    private static final List<UnreadableKind> BY_NAME = List.of(
            kind("(?i)\\.ygf$", "a yEd drawing in the binary format YGF", SAVE_IN_YED),
            kind("(?i)\\.pk[taz]$", "a Packet Tracer file", LIST_THE_LINKS),
            kind("(?i)\\.gephi$", "a Gephi project", EXPORT_GRAPHML),
            kind("(?i)\\.dbf$", "a dBASE table, such as that of a shapefile", SAVE_AS_TABLE));

    /** Matched against the first bytes that a gzip archive unpacks to. */
    private static final List<UnreadableKind> BY_PACKED_START = List.of(
            kind("<graphml", "compressed GraphML (graphmlz)", "unpack it with gzip, or " + SAVE_IN_YED),
            kind("<svg", "a compressed SVG image", LIST_THE_LINKS));

    private BinaryKinds() {}

    static Optional<UnreadableKind> of(InputFile input) {
        byte[] bytes = input.bytes();
        String start = new String(bytes, 0, Math.min(bytes.length, START_BYTES), ISO_8859_1);
        Optional<UnreadableKind> byName =
                start.chars().anyMatch(c -> c <= 8) ? find(BY_NAME, input.path().toString()) : Optional.empty();
        if (input.isWorkbook()) {
            return entryNames(bytes)
                    .filter(names -> names.lines().noneMatch("xl/workbook.xml"::equals))
                    .flatMap(names -> byName.or(() -> find(BY_ZIP_ENTRY, names)));
        }
        if (start.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            return find(BY_STREAM, new String(bytes, ISO_8859_1));
        }
        return byName.or(() -> find(BY_PACKED_START, unpackedStart(bytes))).or(() -> find(BY_START, start));
    }

    /** Returns nothing for a damaged archive, which the reader of workbooks then reports. */
    private static Optional<String> entryNames(byte[] bytes) {
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            return Optional.of(Collections.list(zip.getEntries()).stream()
                    .map(ZipArchiveEntry::getName)
                    .collect(Collectors.joining("\n")));
        } catch (IOException | RuntimeException damaged) {
            return Optional.empty();
        }
    }

    private static String unpackedStart(byte[] bytes) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return new String(in.readNBytes(START_BYTES), ISO_8859_1);
        } catch (IOException notGzip) {
            return "";
        }
    }

    /** Returns the pattern of a name in UTF-16LE, with the zero that ends it. */
    private static String utf16(String name) {
        return String.join("\\x00", name.split("")) + "\\x00{3}";
    }
}
