package io.netrel.format.calendar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.maintenance.Unmatched;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these calendars, a space and a bar stand for a line break. */
class CalendarNoticesTest {
    private static final String TIMES = "DTSTART:20310304T010000Z |DTEND:20310304T050000Z";
    private static final String WINDOW = "03-04T01:00 03-04T05:00 ams-fra";
    private static final String WEEKLY = TIMES + " |RRULE:FREQ=WEEKLY;COUNT=3";
    private static final String OUTLOOK_ZONE = "BEGIN:VTIMEZONE |TZID:Customized Time Zone"
            + " |BEGIN:STANDARD |DTSTART:16010101T020000 |TZOFFSETFROM:-0400 |TZOFFSETTO:-0500"
            + " |RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=1SU;BYMONTH=11 |END:STANDARD"
            + " |BEGIN:DAYLIGHT |DTSTART:16010101T020000 |TZOFFSETFROM:-0500 |TZOFFSETTO:-0400"
            + " |RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=2SU;BYMONTH=3 |END:DAYLIGHT |END:VTIMEZONE |";

    @TempDir
    Path folder;

    private static String event(String uid, String lines) {
        return "BEGIN:VEVENT |UID:" + uid + " |X-MAINTNOTE-PROVIDER:p |X-MAINTNOTE-OBJECT-ID:AW-WL-104233 |" + lines
                + " |END:VEVENT |";
    }

    private static String calendar(String content) {
        return ("BEGIN:VCALENDAR |" + content + "END:VCALENDAR |").replace(" |", "\r\n");
    }

    private Samples read(String content) {
        return Samples.read(folder, calendar(content));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            DTSTART:20310304T010000Z |DURATION:P1DT2H30M -> 03-04T01:00 03-05T03:30
            DTSTART;TZID=Europe/Berlin:20310329T120000 |DURATION:P1D -> 03-29T11:00 03-30T10:00
            DTSTART;TZID=Europe/Berlin:20310329T120000 |DURATION:PT24H -> 03-29T11:00 03-30T11:00
            DTSTART;TZID=Europe/Berlin:20310330T023000 |DURATION:PT1H -> 03-30T01:30 03-30T02:30
            DTSTART;TZID=Europe/Berlin:20311026T023000 |DURATION:PT1H -> 10-26T00:30 10-26T01:30
            DTSTART;TZID=Customized Time Zone:20310309T023000 |DURATION:PT1H -> 03-09T07:30 03-09T08:30
            DTSTART;TZID=Customized Time Zone:20311102T013000 |DURATION:PT1H -> 11-02T05:30 11-02T06:30
            DTSTART;TZID=Customized Time Zone:20311201T010000 |DURATION:PT1H -> 12-01T06:00 12-01T07:00
            DTSTART;TZID=W. Europe Standard Time:20310701T020000 |DURATION:PT1H -> 07-01T00:00 07-01T01:00
            DTSTART;TZID="(UTC+03:00) Baghdad":20310701T040000 |DURATION:PT1H -> 07-01T01:00 07-01T02:00
            DTSTART;TZID=/mozilla.org/20050126_1/Asia/Tokyo:20310701T100000 |DURATION:PT1H -> 07-01T01:00 07-01T02:00
            DTSTART;TZID="GMT+05:30":20310701T063000 |DTEND:20310701T020000Z -> 07-01T01:00 07-01T02:00
            dtstart;value=DATE:20310304 -> 03-04T00:00 03-05T00:00
            DTSTART;VALUE=DATE:20310304 |DTEND;VALUE=DATE:20310306 -> 03-04T00:00 03-06T00:00
            """)
    void readsEachFormOfTime(String lines, String window) {
        assertThat(read(OUTLOOK_ZONE + event("1", lines)).soundWindows()).containsExactly(window + " ams-fra");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            DTSTART:20310304T010000 |DURATION:PT1H -> DTSTART "20310304T010000" has no time zone
            DTSTART;TZID=Mars/Olympus:20310304T010000 |DURATION:PT1H -> the time zone "Mars/Olympus" is unknown
            DTSTART:20310230T010000Z |DURATION:PT1H -> DTSTART must be such as
            DTSTART:20310304T010000Z -> DTEND is missing
            DTSTART:20310304T010000Z |DTEND:20310304T010000Z -> end must be after start
            DTSTART:20310304T010000Z |DURATION:-PT1H -> DURATION must be such as
            DTSTART:20310304T010000Z |DTSTART:20310305T010000Z |DURATION:PT1H -> DTSTART comes 2 times
            DTSTART:20310304T010000Z |DURATION:PT1H |SEQUENCE:two -> SEQUENCE must be a whole number
            DTSTART:20310304T010000Z |DURATION:PT1H |RRULE:FREQ=OFTEN -> the rule "FREQ=OFTEN": FREQ must be
            DTSTART:20310304T010000Z |DURATION:PT1H |X-MAINTNOTE-OBJECT-ID 4711 -> line 8 is not of the form
            """)
    void aBadEventGetsAFaultAndTheNextOneCounts(String lines, String fault) {
        Samples read = read(event("1", lines) + event("2", TIMES));

        assertThat(read.faults()).singleElement().asString().startsWith("FILE, line 2: " + fault);
        assertThat(read.windows()).containsExactly(WINDOW);
    }

    @Test
    void nothingIsDroppedWithoutAFault() {
        String whole = event("1", TIMES);

        assertThat(read(whole.replace("X-MAINTNOTE-OBJECT-ID", "LOCATION")).faults())
                .singleElement()
                .asString()
                .contains("X-MAINTNOTE-OBJECT-ID is missing");
        assertThat(read(whole.replace("END:VEVENT |", "") + whole).faults())
                .singleElement()
                .asString()
                .startsWith("FILE, line 2: END:VEVENT is missing");
        assertThat(read(whole + whole.replace("BEGIN:VEVENT |", "")).faults())
                .singleElement()
                .asString()
                .contains("is not within a VEVENT");
        assertThat(read("").faults()).containsExactly("FILE, line 1: the calendar has no VEVENT");
    }

    @Test
    void anUnknownStatusCountsAndIsAFault() {
        Samples read = read(event("1", TIMES + " |X-MAINTNOTE-STATUS:POSTPONED"));

        assertThat(read.windows()).containsExactly(WINDOW);
        assertThat(read.faults()).singleElement().asString().contains("\"POSTPONED\"");
    }

    @Test
    void theCalendarsOwnZoneHoldsForTimesWithNone() {
        assertThat(read("X-WR-TIMEZONE:Europe/Berlin |" + event("1", "DTSTART:20310323 |RRULE:FREQ=WEEKLY;COUNT=2"))
                        .soundWindows())
                .containsExactly("03-22T23:00 03-23T23:00 ams-fra", "03-29T23:00 03-30T22:00 ams-fra");
    }

    @Test
    void aSeriesInAZoneOfItsOwnKeepsItsLocalTime() {
        String series = "DTSTART;TZID=Customized Time Zone:20310304T010000 |DURATION:PT1H |RRULE:FREQ=WEEKLY;COUNT=2";

        assertThat(read(OUTLOOK_ZONE + event("1", series)).soundWindows())
                .containsExactly("03-04T06:00 03-04T07:00 ams-fra", "03-11T05:00 03-11T06:00 ams-fra");
    }

    @Test
    void datesAreAddedToASeriesAndTakenFromIt() {
        String dates = " |EXDATE;VALUE=DATE:20310311,20310318 |RDATE:20310401T020000Z"
                + " |RDATE;VALUE=PERIOD:20310402T020000Z/PT1H,20310403T020000Z/20310403T023000Z";

        assertThat(read(event("1", WEEKLY + dates)).soundWindows())
                .containsExactly(
                        WINDOW,
                        "04-01T02:00 04-01T06:00 ams-fra",
                        "04-02T02:00 04-02T03:00 ams-fra",
                        "04-03T02:00 04-03T02:30 ams-fra");
    }

    @Test
    void oneWindowOfASeriesIsMovedOrCancelledUntilTheSeriesIsRevised() {
        String moved = "BEGIN:VEVENT |UID:1 |DTSTAMP:20310101T000000Z |RECURRENCE-ID:20310311T010000Z"
                + " |DTSTART:20310312T010000Z |DURATION:PT1H |END:VEVENT |";
        String cancelled = event("1", "DTSTAMP:20310203T000000Z |RECURRENCE-ID:20310318T010000Z |STATUS:CANCELLED");
        String first = calendar(moved + event("1", "DTSTAMP:20310201T000000Z |SEQUENCE:1 |" + WEEKLY));
        String revised = calendar(event("1", "DTSTAMP:20310205T000000Z |SEQUENCE:2 |" + WEEKLY));

        assertThat(Samples.read(folder, first + calendar(cancelled)).soundWindows())
                .containsExactly(WINDOW, "03-12T01:00 03-12T02:00 ams-fra");
        assertThat(Samples.read(folder, revised + first).soundWindows())
                .containsExactly(WINDOW, "03-11T01:00 03-11T05:00 ams-fra", "03-18T01:00 03-18T05:00 ams-fra");
    }

    @Test
    void theMethodCancelEndsWork() {
        String cancel = calendar("METHOD:CANCEL |" + event("1", "SEQUENCE:1"));

        assertThat(Samples.read(folder, calendar(event("1", TIMES)).strip() + cancel)
                        .soundWindows())
                .isEmpty();
    }

    @Test
    void aRevisionWithNoImpactReplacesAnOutageAndStillListsWhatMatchesNothing() {
        Samples read = read(event("1", TIMES)
                + event(
                        "1",
                        TIMES + " |SEQUENCE:1 |X-MAINTNOTE-IMPACT:NO-IMPACT |X-MAINTNOTE-OBJECT-ID:a\\,\"b\"\\\\"));

        assertThat(read.soundWindows()).isEmpty();
        assertThat(read.plan().unmatched()).map(Unmatched::name).containsExactly("a,\"b\"\\");
    }

    @Test
    void foldsAndEncodingsChangeNothing() {
        String text = calendar(event("1", TIMES + " |SUMMARY:Köln–Łódź |DESCRIPTION:not |folded at all"));
        String splitCharacter = new String(text.getBytes(UTF_8), ISO_8859_1).replace("\u00c3", "\u00c3\r\n ");

        for (byte[] bytes : List.of(
                text.getBytes(UTF_16),
                ("\uFEFF" + text.replace("\r\n", "\r")).getBytes(UTF_8),
                text.replace("AW-WL", "AW\r\n\t-W\r\n L").getBytes(UTF_8),
                splitCharacter.getBytes(ISO_8859_1))) {
            Samples read = Samples.read(folder, bytes);
            assertThat(read.soundWindows()).containsExactly(WINDOW);
            assertThat(read.plan().windows().get(0).description()).isEqualTo("Köln–Łódź");
        }
    }

    @Test
    void aLongCircuitWhoseFoldLacksItsSpaceIsJoined() {
        String circuit = " |X-MAINTNOTE-OBJECT-ID;SR=SR000001:FRA2(R4)-BER1(R9) OTU4:CEDAR-208814- |WAVE";

        assertThat(read(event("1", TIMES + circuit)).soundWindows()).containsExactly(WINDOW + ",ber-fra");
    }
}
