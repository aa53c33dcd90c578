package io.netrel.format.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.model.BadInputException;
import io.netrel.testing.networks.Inventories;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables of texts, {@code ~} stands for a line break. */
class UnreadableKindTest {
    @TempDir
    Path folder;

    private void assertIsNamed(String name, byte[] content, String kind) throws IOException {
        Path file = Files.write(folder.resolve(name), content);
        assertThatThrownBy(() -> TopologyFiles.read(file, Inventories.READING))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(name + ": it is ", kind, "which netrel cannot read; ");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<!DOCTYPE html>~<html><body>Log in | login page",
                "<?xml version='1.0'?><!-- <graphml> --><!DOCTYPE svg><svg/> | SVG",
                "<mxfile host='app'><diagram/></mxfile> | draw.io",
                "<v:VisioDocument/> | Visio",
                "<kml><Document/></kml> | KML",
                "<lab name='x'><topology/></lab> | EVE-NG",
                "{\"detail\": \"Invalid token\"} | error reply",
                "{\"status\": \"error\", \"message\": \"Unauthenticated\"} | error reply",
                "{\"project_id\": \"1\", \"topology\": {\"nodes\": []}} | GNS3",
                "{\"name\": \"x\", \"clab\": {}, \"nodes\": {}, \"links\": []} | topology-data.json",
                "{\"Edfa\": [], \"Fiber\": []} | GNPy equipment",
                "{\"path-request\": []} | GNPy service",
                "{\"type\": \"Feature\"}~{\"type\": \"Feature\"} | JSON Lines",
                "lab:~  title: x~nodes:~  - id: n0~    node_definition: iosv~links: [] | Cisco Modeling Labs",
                "% ring~*Vertices 2~1 a~2 b~*Edges~1 2 | Pajek",
                "1 a~2 b~#~1 2 | TGF",
                "1 1~2 2~3 3~#~1 2~2 3 | TGF",
                "a Core one~b Core two~#~a b uplink | TGF",
                "c ring~p edge 2 1~e 1 2 | DIMACS",
                "graph TD~a --- b | Mermaid",
                "flowchart LR; a --> b | Mermaid",
                "@startuml~a -- b~@enduml | PlantUML",
                "sw1#show lldp neighbors~~Capability codes:~ (R) Router, (B) Bridge | show lldp",
                "Device ID   Local Intrfce   Holdtme~sw2  Gig 0/1  120 | show cdp",
                "Local Interface    Parent Interface    Chassis Id~ge-0/0/0  -  00:01 | show lldp",
                "!~hostname r1~!~interface Gi1~ no shutdown | configuration",
                "version 21.4R1;~system {~ host-name r1;~} | configuration",
                "set system host-name r1 | configuration"
            })
    void textIsNamedByItsContent(String text, String kind) throws IOException {
        assertIsNamed("export.txt", text.replace('~', '\n').getBytes(UTF_8), kind);
    }

    @ParameterizedTest
    @CsvSource({
        "export.csv, 255044462d312e370a, PDF",
        "export.csv, 89504e470d0a1a0a, PNG",
        "export.csv, ffd8ffe000104a46, JPEG",
        "export.csv, 0000270a00000000, shapefile",
        "export.csv, 53514c69746520666f726d6174203300, SQLite",
        "export.csv, d4c3b2a102000400, pcap",
        "export.csv, 0a0d0d0a1c0000004d3c2b1a, pcap",
        "export.csv, 28b52ffd0400, compressed archive",
        "lab.pkt, e9a10742c3, Packet Tracer",
        "net.ygf, aced00057704, YGF"
    })
    void binaryFilesAreNamed(String name, String hex, String kind) throws IOException {
        assertIsNamed(name, HexFormat.of().parseHex(hex), kind);
    }

    @ParameterizedTest
    @CsvSource({
        "visio/document.xml, Visio",
        "word/document.xml, Word",
        "ppt/presentation.xml, PowerPoint",
        "content.xml, ods",
        "Index/Document.iwa, Numbers",
        "Project_xml, Gephi",
        "CytoscapeSession-1/a.xgmml, Cytoscape",
        "doc.kml, KMZ",
        "routes.shp, shapefile",
        "links.csv, zip archive"
    })
    void zipArchivesAreNamedByTheirEntries(String entry, String kind) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(entry));
        }
        assertIsNamed("export.xlsx", bytes.toByteArray(), kind);
    }

    @ParameterizedTest
    @CsvSource({"Workbook, (xls)", "VisioDocument, Visio", "WordDocument, Word", "EncryptedPackage, password"})
    void oldOfficeFilesAreNamedByTheirStreams(String stream, String kind) throws IOException {
        String content = "\u00d0\u00cf\u0011\u00e0" + new String((stream + "\0").getBytes(UTF_16LE), ISO_8859_1);
        assertIsNamed("export.xlsx", content.getBytes(ISO_8859_1), kind);
    }

    @ParameterizedTest
    @CsvSource({"<graphml>, graphmlz", "a b 0.9, gzip archive"})
    void gzipIsNamedByWhatItHolds(String text, String kind) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(text.getBytes(UTF_8));
        }
        assertIsNamed("export", bytes.toByteArray(), kind);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a b~b c~#~a c",
                "a c 0.9~b c 0.9~#~a b 0.9",
                "a b~c d~#~b c",
                "# show lldp neighbors~BM1 GIF89a~PAR1 graph~system hostname",
                "version 2;;~from;to;note~a;b;x~b;c;x~c;a;x",
                "sw1#show lldp neighbors~from,to,from port,to port~a,b,1,1~b,c,2,2~c,a,3,3",
                "{\"links\": [{\"from\": \"detail\", \"to\": \"Edfa\"}, {\"from\": \"a\", \"to\": \"b\"}, {\"from\": \"b\", \"to\": \"c\"}]}"
            })
    void readableFilesThatLookAlikeAreRead(String text) {
        assertThat(Inventories.links(Inventories.read(folder.resolve("net.pkt"), text.replace('~', '\n'))))
                .hasSize(3);
    }

    @Test
    void aNamedFormatOverridesTheSignsOfText() throws IOException {
        Path file = Files.writeString(folder.resolve("net.txt"), "1 a\n2 b\n#\n1 2\n");
        Reading asEdges = new Reading(null, "0.9", null, "edges", null, null, Map.of(), false);
        assertThat(Inventories.links(TopologyFiles.read(file, asEdges))).containsExactly("1--a", "2--b", "1--2");
    }
}
