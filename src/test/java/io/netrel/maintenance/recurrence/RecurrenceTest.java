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
import java.util.TreeSet;
import net.fortuna.ical4j.model.Recur;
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "FREQ=DAILY;INTERVAL=11",
                "FREQ=DAILY;COUNT=400",
                "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,FR;WKST=SU",
                "FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,FR;WKST=MO",
                "FREQ=WEEKLY;BYHOUR=5,23;BYMINUTE=15,45",
                "FREQ=MONTHLY",
                "FREQ=MONTHLY;INTERVAL=5;BYMONTHDAY=-1,10",
                "FREQ=MONTHLY;BYDAY=2TU,-1FR",
                "FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1,3",
                "FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13",
                "FREQ=YEARLY",
                "FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=29",
                "FREQ=YEARLY;BYDAY=20MO",
                "FREQ=YEARLY;BYYEARDAY=100,-1",
                "FREQ=YEARLY;BYWEEKNO=20;BYDAY=WE",
                "FREQ=HOURLY;INTERVAL=48;BYDAY=MO"
            })
    void agreesWithIcal4j(String rule) {
        TreeSet<Instant> expected = new TreeSet<>();
        new Recur<LocalDateTime>(rule)
                .getDates(START, START, START.plusYears(6))
                .forEach(start -> expected.add(start.atZone(BERLIN).toInstant()));

        assertThat(starts(rule, FROM, TO)).isNotEmpty().isEqualTo(List.copyOf(expected.subSet(FROM, TO)));
        assertThat(faults).isEmpty();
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
