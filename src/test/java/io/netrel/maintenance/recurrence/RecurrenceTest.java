package io.netrel.maintenance.recurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance.Period;
import io.netrel.model.Maintenance.Series;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecurrenceTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final LocalDateTime START = LocalDateTime.parse("2031-01-31T05:15");
    private static final Instant FROM = Instant.parse("2032-02-10T00:00:00Z");
    private static final Instant TO = Instant.parse("2036-06-01T00:00:00Z");

    private final List<String> faults = new ArrayList<>();
    private final Recurrence recurrence = new Recurrence();

    private static Series series(String rule) {
        return new Series(START, BERLIN, 0, Duration.ofHours(1), rule, List.of());
    }

    private List<Instant> starts(String rule, Instant from, Instant to) {
        return recurrence.windows(series(rule), from, to, faults::add).stream()
                .map(Period::start)
                .toList();
    }

    /** The next three starts are those of python-dateutil. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FREQ=DAILY;INTERVAL=11                          | 2032-02-20T05:15 2032-03-02T05:15 2032-03-13T05:15
            FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,FR              | 2032-02-13T05:15 2032-02-15T05:15 2032-02-27T05:15
            FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,FR;WKST=SU      | 2032-02-13T05:15 2032-02-22T05:15 2032-02-27T05:15
            FREQ=WEEKLY;BYDAY=TU,SA;BYMONTH=4               | 2032-04-03T05:15 2032-04-06T05:15 2032-04-10T05:15
            FREQ=WEEKLY;BYHOUR=5,23,5;BYMINUTE=15,45        | 2032-02-13T05:15 2032-02-13T05:45 2032-02-13T23:15
            FREQ=MONTHLY                                    | 2032-03-31T05:15 2032-05-31T05:15 2032-07-31T05:15
            FREQ=MONTHLY;INTERVAL=5;BYMONTHDAY=-1,10        | 2032-04-10T05:15 2032-04-30T05:15 2032-09-10T05:15
            FREQ=MONTHLY;BYDAY=+2TU,-1FR                    | 2032-02-10T05:15 2032-02-27T05:15 2032-03-09T05:15
            FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1,3 | 2032-02-27T05:15 2032-03-03T05:15 2032-03-31T05:15
            FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13             | 2032-02-13T05:15 2032-08-13T05:15 2033-05-13T05:15
            FREQ=YEARLY;BYMONTHDAY=10                       | 2032-02-10T05:15 2032-03-10T05:15 2032-04-10T05:15
            FREQ=YEARLY;BYDAY=20MO                          | 2032-05-17T05:15 2033-05-16T05:15 2034-05-15T05:15
            FREQ=YEARLY;BYYEARDAY=100,-1;BYMONTH=12         | 2032-12-31T05:15 2033-12-31T05:15 2034-12-31T05:15
            FREQ=YEARLY;BYWEEKNO=20;BYDAY=WE                | 2032-05-12T05:15 2033-05-18T05:15 2034-05-17T05:15
            FREQ=HOURLY;INTERVAL=12;BYDAY=MO;BYMONTH=3      | 2032-03-01T05:15 2032-03-01T17:15 2032-03-08T05:15
            FREQ=DAILY;BYMONTH=2;BYMONTHDAY=29              | 2032-02-29T05:15 2036-02-29T05:15 2040-02-29T05:15
            """)
    void agreesWithDateutil(String rule, String next) {
        assertThat(starts(rule, FROM, Instant.parse("2040-03-01T00:00:00Z")))
                .map(start -> LocalDateTime.ofInstant(start, BERLIN).toString())
                .startsWith(next.split(" "));
        assertThat(faults).isEmpty();
    }

    @Test
    void countIsKeptFromTheFirstWindowAndIncludesExcludedOnes() {
        Instant second = Instant.parse("2031-02-01T04:15:00Z");
        Series series = new Series(START, BERLIN, 0, Duration.ofHours(1), "FREQ=DAILY;COUNT=1500", List.of(second));

        assertThat(recurrence.windows(series, Instant.MIN, Instant.MAX, faults::add))
                .map(window -> LocalDateTime.ofInstant(window.start(), BERLIN))
                .isEqualTo(IntStream.range(0, 1500)
                        .filter(day -> day != 1)
                        .mapToObj(START::plusDays)
                        .toList());
        assertThat(starts("FREQ=DAILY;COUNT=377", FROM, TO))
                .containsExactly(Instant.parse("2032-02-10T04:15:00Z"), Instant.parse("2032-02-11T04:15:00Z"));
        assertThat(faults).isEmpty();
    }

    @Test
    void aRuleInSecondsIsRightCenturiesAfterItsStart() {
        Instant from = Instant.parse("2931-01-10T05:00:00Z");

        assertThat(starts("FREQ=SECONDLY;INTERVAL=3600", from, from.plusSeconds(1)))
                .containsExactly(from.minusSeconds(45 * 60));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FREQ=MONTHLY;BYDAY=3SU;BYMONTHDAY=15",
                "FREQ=WEEKLY;BYDAY=1MO",
                "FREQ=WEEKLY;BYMONTHDAY=1",
                "FREQ=WEEKLY;BYDAY=MO,FR;BYMONTH=3;BYSETPOS=1",
                "FREQ=HOURLY;BYMINUTE=0,30;BYSETPOS=1",
                "FREQ=DAILY;BYYEARDAY=-1",
                "FREQ=YEARLY;BYYEARDAY=1;BYMONTHDAY=1",
                "FREQ=YEARLY;INTERVAL=2;BYWEEKNO=53",
                "FREQ=YEARLY;BYWEEKNO=1;BYSETPOS=1"
            })
    void aRuleThatMightGiveWrongWindowsIsRefused(String rule) {
        assertThatThrownBy(() -> Recurrence.check(series(rule)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(rule, "is not supported");
    }

    @ParameterizedTest
    @CsvSource({"UNTIL=20310202T041500Z,3", "UNTIL=20310202T041459Z,2", "UNTIL=20310202T051459,2", "UNTIL=20310202,3"})
    void untilIncludesItsOwnTime(String until, int windows) {
        assertThat(starts("FREQ=DAILY;" + until, Instant.MIN, Instant.MAX)).hasSize(windows);
    }

    @Test
    void theFirstWindowCountsThoughTheRuleDoesNotMatchIt() {
        assertThat(starts("FREQ=WEEKLY;BYDAY=MO;COUNT=2", Instant.MIN, Instant.MAX))
                .containsExactly(Instant.parse("2031-01-31T04:15:00Z"), Instant.parse("2031-02-03T04:15:00Z"));
    }

    @Test
    void aPeriodFarFromTheStartGetsTheWindowThatIsUnderWay() {
        Instant from = Instant.parse("2931-01-10T05:00:00Z");

        assertThat(starts("FREQ=DAILY", from, from.plusSeconds(1))).containsExactly(from.minusSeconds(45 * 60));
        assertThat(faults).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "FREQ=SECONDLY,5000,gives more than the limit of 5000 windows",
        "FREQ=SECONDLY;COUNT=999999999,0,takes more than the limit of 200000 steps",
        "FREQ=SECONDLY;INTERVAL=2;BYSECOND=1,0,takes more than the limit of 200000 steps",
        "FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30,0,matches no date",
        "FREQ=MINUTELY;BYMONTH=4;BYMONTHDAY=31,0,matches no date"
    })
    void aRuleThatCannotBeListedIsAFault(String rule, int windows, String fault) {
        assertThat(starts(rule, FROM, TO)).hasSize(windows);
        assertThat(faults).singleElement().asString().contains(rule, fault);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "COUNT=2",
                "FREQ=DAILY;COUNT=0",
                "FREQ=DAILY;INTERVAL=0",
                "FREQ=DAILY;BYDAY=XX",
                "FREQ=DAILY;BYMONTHDAY=0",
                "FREQ=DAILY;UNTIL=soon",
                "FREQ=DAILY;FREQ=DAILY",
                "FREQ=YEARLY;RSCALE=HEBREW"
            })
    void aBadRuleIsRefused(String rule) {
        assertThatThrownBy(() -> Recurrence.check(series(rule)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("the rule \"" + rule + "\": ");
    }
}
