package io.netrel.format.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.netrel.format.NoticeFiles;
import io.netrel.model.Maintenance;
import io.netrel.testing.Mutations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Random;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables, the parser's JSON, and files of any kind that are bad. */
class NoticeFilesTest {
    private static final String WINDOW = "03-04T01:00 03-04T05:00 ams-fra";
    private static final String ROW = "AW-WL-104233,2031-03-04T01:00Z,2031-03-04T05:00Z";
    private static final String RECORD = "{\"uid\": \"0\", \"maintenance_id\": \"M-1\", \"start\": 1930352400,"
            + " \"end\": 1930366800, \"circuits\": [{\"circuit_id\": \"AW-WL-104233\"}]}";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Planned work\n\nCircuit ID;Planned start;Planned end\nAW-WL-104233;4.3.2031 2:00 +01;4.3.2031 6:00 +0100",
                "End (UTC)\tStart (UTC)\tLink\n2031-03-04 05:00\t2031/03/04 01:00:00\tams-fra",
                "CID,From,To,Time zone\naw-wl-104233,2031-03-03 8:00 PM,2031-03-03 24:00,America/New_York",
                "Ticket,Circuit,Date,Start time,End time\n#7,AW-WL-104233,2031-03-04,04:00 UTC+3,05:00 GMT\n# a remark",
                "circuit,start,end,status\n" + ROW + ",Approved\n0047718,2031-03-04T01:00Z,2031-03-04T05:00Z,Canceled",
                "circuit,start,end,impact\n" + ROW + ",\n0047718,2031-03-04T01:00Z,2031-03-04T05:00Z,No impact",
                RECORD,
                "// a remark\n[" + RECORD + ",]",
                "{\"start\": 1930352400.0, \"end\": \"2031-03-04T05:00Z\", \"circuits\": [{\"circuit_id\": \"AW-WL-104233\"}]}",
                "[" + RECORD + "]\n[]\n" + RECORD
            })
    void readsEachFormOfOneWindow(String text) {
        assertThat(Samples.read(folder, text).soundWindows()).containsExactly(WINDOW);
    }

    @Test
    void aRowMayNameSeveralThings() {
        String table = "Circuits,Node,Start,End\n\"0047718, AW-WL-104233\",ham,2031-03-04T01:00Z,2031-03-04T05:00Z";

        assertThat(Samples.read(folder, table).soundWindows()).containsExactly(WINDOW + ",ber-vie,node:ham");
    }

    @Test
    void aWorkbooksDatesAreInTheZoneOfTheirTitle() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Cover").value(0, 0, "Planned work");
            Worksheet sheet = workbook.newWorksheet("March");
            sheet.value(0, 0, "Circuit");
            sheet.value(0, 1, "Start (Europe/Berlin)");
            sheet.value(0, 2, "End UTC");
            sheet.value(1, 0, "AW-WL-104233");
            sheet.value(1, 1, LocalDateTime.parse("2031-03-04T02:00"));
            sheet.value(1, 2, LocalDateTime.parse("2031-03-04T05:00"));
        }

        assertThat(Samples.read(folder, bytes.toByteArray()).soundWindows()).containsExactly(WINDOW);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            x,2031-03-04 01:00,2031-03-04 05:00 -> start "2031-03-04 01:00" has no time zone
            x,2031-03-04 01:00 CST,2031-03-04 05:00 CST -> start has the time zone "CST"
            x,03/04/2031 01:00 UTC,03/04/2031 05:00 UTC -> start must be a time such as
            x,2031-02-30T01:00Z,2031-03-04T05:00Z -> start "2031-02-30T01:00Z" is no time of the calendar
            x,2031-03-04T05:00Z,2031-03-04T01:00Z -> end must be after start
            x,2031-03-04T05:00Z -> end is missing
            ,2031-03-04T01:00Z,2031-03-04T05:00Z -> the row names no circuit
            """)
    void aBadRowGetsAFaultAndTheNextOneCounts(String row, String fault) {
        Samples read = Samples.read(folder, "circuit,start,end\n" + row + "\n" + ROW);

        assertThat(read.faults()).singleElement().asString().startsWith("FILE, line 2: " + fault);
        assertThat(read.windows()).containsExactly(WINDOW);
    }

    @Test
    void aBadRecordGetsAFaultAndTheOthersCount() {
        Samples read = Samples.read(
                folder,
                String.join("\n", "{\"start\": 1,", RECORD.replace("1930352400", "1930352400000"), "[7]", RECORD));

        assertThat(read.windows()).containsExactly(WINDOW);
        assertThat(read.faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("FILE, line 2: bad JSON"),
                        fault -> assertThat(fault).startsWith("FILE, line 2: start must be seconds since 1970"),
                        fault -> assertThat(fault).startsWith("FILE, line 3: a notice must be an object"));
    }

    @Test
    void badSyntaxInOneRecordOfAnIndentedListLeavesThoseAfterIt() {
        String record = """
                  {
                    "maintenance_id": "M-%s", "start": "2031-03-0%<sT01:00Z", "end": "2031-03-0%<sT05:00Z",
                    "summary": %s,
                    "circuits": [
                      {"circuit_id": "AW-WL-104233"}
                    ]
                  }\
                """;
        Samples read = Samples.read(
                folder,
                "[\n"
                        + String.join(
                                ",\n",
                                record.formatted(1, "oops"),
                                record.formatted(2, "null"),
                                record.formatted(3, "{"),
                                record.formatted(4, "null"),
                                record.formatted(5, "null"))
                        + "\n]\n");

        assertThat(read.windows())
                .containsExactly(
                        "03-02T01:00 03-02T05:00 ams-fra",
                        "03-04T01:00 03-04T05:00 ams-fra",
                        "03-05T01:00 03-05T05:00 ams-fra");
        assertThat(read.faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("FILE, line 4: bad JSON"),
                        fault -> assertThat(fault).startsWith("FILE, line 18: bad JSON"));
    }

    @Test
    void aListThatStartsWithNoRecordIsStillJson() {
        Samples read = Samples.read(folder, """
                [null, {"start": "2031-03-04T01:00Z", "end": "2031-03-04T05:00Z",
                        "circuits": [{"circuit_id": "AW-WL-104233"}]}]""");

        assertThat(read.windows()).containsExactly(WINDOW);
        assertThat(read.faults()).hasSize(1);
    }

    @Test
    void aRowWithABadQuoteLeavesTheOthers() {
        Samples read = Samples.read(folder, """
                circuit;start;end;description
                AW-WL-104233;2031-03-01T01:00Z;2031-03-01T05:00Z;"Köln" ring
                AW-WL-104233;2031-03-02T01:00Z;2031-03-02T05:00Z;"two
                lines; ""quoted""\"
                AW-WL-104233;2031-03-03T01:00Z;2031-03-03T05:00Z;"never closed
                AW-WL-104233;2031-03-04T01:00Z;2031-03-04T05:00Z;19" rack
                AW-WL-104233;soon;2031-03-05T05:00Z;
                """);

        assertThat(read.windows()).containsExactly("03-02T01:00 03-02T05:00 ams-fra", WINDOW);
        assertThat(read.faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("FILE, line 2: a quoted cell"),
                        fault -> assertThat(fault).startsWith("FILE, line 5: a quoted cell"),
                        fault -> assertThat(fault).startsWith("FILE, line 7: start must be"));
    }

    @Test
    void aFolderMeansItsFilesAndAFileThatCannotBeReadIsAFault() throws IOException {
        Path mail = Files.writeString(folder.resolve("mail"), "From: a\nMIME-Version: 1.0\n\nBEGIN:VCALENDAR\n");
        Path other = Files.writeString(folder.resolve("other"), "from,to\na,b\n");
        Path missing = folder.resolve("missing");

        NoticeFiles.Notices read =
                NoticeFiles.read(List.of(missing, folder, Path.of("examples/notices")), Instant.EPOCH);

        assertThat(read.notices())
                .map(Maintenance::id)
                .containsExactly(
                        "palmfibre.example:PW-5120",
                        "RW/ETH/0318@2031-03-04T00:00Z+3h",
                        "RW/ETH/0352@2031-03-05T22:00Z+1h30m");
        assertThat(read.faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).isEqualTo(missing + ": no such file"),
                        fault -> assertThat(fault).startsWith(mail + ": it is an e-mail"),
                        fault -> assertThat(fault).startsWith(other + ": it is not iCalendar"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"recurring.ics", "impacts-1.ics", "reschedule-parsed-1.json", "spreadsheet.csv"})
    void aDamagedFileGivesFaultsOrNoticesThatCanBeSentAndPlanned(String name) throws IOException {
        // Under another name, the zone is read from its VTIMEZONE.
        String sample = Files.readString(NoticeCasesTest.FOLDER.resolve(name)).replace("Europe/Berlin", "Ours");
        Random random = new Random(11);
        for (int i = 0; i < (Boolean.getBoolean("netrel.long") ? 2_000 : 60); i++) {
            byte[] damaged = Mutations.mutate(sample, random);
            assertThatCode(() -> Samples.read(folder, damaged))
                    .as(() -> new String(damaged, StandardCharsets.UTF_8))
                    .doesNotThrowAnyException();
        }
    }
}
