package io.netrel.format.source;

import static io.netrel.format.source.BinaryKinds.SAVE_IN_YED;
import static io.netrel.format.source.BinaryKinds.START_BYTES;
import static io.netrel.format.source.BinaryKinds.UNPACK;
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

/** Recognises zip, gzip and old Office files by what they hold. Only such a file pays for compiling these patterns. */
final class ArchiveKinds {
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

    /** Matched against the first bytes that a gzip archive unpacks to. */
    private static final List<UnreadableKind> BY_PACKED_START = List.of(
            kind("<graphml", "compressed GraphML (graphmlz)", "unpack it with gzip, or " + SAVE_IN_YED),
            kind("<svg", "a compressed SVG image", LIST_THE_LINKS));

    private ArchiveKinds() {}

    /** Returns nothing for an xlsx workbook. The kind that the file's name gives comes before that of its entries. */
    static Optional<UnreadableKind> ofZip(byte[] bytes, Optional<UnreadableKind> byName) {
        return entryNames(bytes)
                .filter(names -> names.lines().noneMatch("xl/workbook.xml"::equals))
                .flatMap(names -> byName.or(() -> find(BY_ZIP_ENTRY, names)));
    }

    static Optional<UnreadableKind> ofOldOffice(byte[] bytes) {
        return find(BY_STREAM, new String(bytes, ISO_8859_1));
    }

    static Optional<UnreadableKind> ofGzip(byte[] bytes) {
        return find(BY_PACKED_START, unpackedStart(bytes));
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
        } catch (IOException damaged) {
            return "";
        }
    }

    /** Returns the pattern of a name in UTF-16LE, with the zero that ends it. */
    private static String utf16(String name) {
        return String.join("\\x00", name.split("")) + "\\x00{3}";
    }
}
