package io.netrel.maintenance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.format.Reading;
import io.netrel.format.TopologyFiles;
import io.netrel.json.Json;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import io.netrel.model.Maintenance;
import io.netrel.model.Maintenance.Status;
import io.netrel.model.Topology;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are numbers of days, and a window is written as {@code 10-12}. */
class ScheduleTest {
    private static final Topology NET =
            TopologyFiles.read(Path.of("examples/backbone.yaml"), Reading.PLAIN).topology();
    private static final Instant ZERO = Instant.parse("2031-01-01T00:00:00Z");
    private static final Instant LAST = day(1_000);
    private static final List<ElementRef> LINK = List.of(ElementRef.link("bgd-krb"));

    private static Instant day(int number) {
        return ZERO.plus(Duration.ofDays(number));
    }

    /** Returns a revision of the ticket T, which is of the whole ticket if its id is T. */
    private static Maintenance revision(String id, int sequence, int stamp, Status status, int... window) {
        return new Maintenance(
                id,
                "",
                status,
                new Maintenance.Revision("p", sequence, day(stamp), "T", id.equals("T"), null),
                window.length == 0 ? List.of() : LINK,
                List.of(),
                window.length == 0 ? List.of() : List.of(new Maintenance.Period(day(window[0]), day(window[1]))));
    }

    private static Maintenance event(String fields) {
        String json = "{'type': 'maintenance.upsert', 'network': 'n', 'maintenance': 'm', " + fields + "}";
        return ((Event.MaintenanceUpsert) EventJson.read(Json.parse(json.replace('\'', '"')))).maintenance();
    }

    private static List<String> days(List<Window> windows) {
        return windows.stream()
                .map(window -> Duration.between(ZERO, window.start()).toDays() + "-"
                        + Duration.between(ZERO, window.end()).toDays())
                .toList();
    }

    private static List<String> planned(Maintenance... revisions) {
        return days(new Schedule(List.of(revisions)).plan(NET, ZERO, LAST).windows());
    }

    private static List<String> past(Maintenance... revisions) {
        return days(Schedule.past(List.of(revisions), Map.of(), NET, ZERO, LAST, Assertions::fail));
    }

    @Test
    void thePastNamesASeriesThatPassesItsLimit() {
        Maintenance work = event("'link': 'bgd-krb', 'series': {'start': '2031-01-01T00:00', 'time_zone': 'UTC',"
                + " 'duration': '10m', 'rule': 'FREQ=HOURLY'}");
        List<String> faults = new ArrayList<>();

        assertThat(Schedule.past(List.of(work), Map.of(), NET, ZERO, LAST, faults::add))
                .hasSize(5_000);
        assertThat(faults).singleElement().asString().contains("maintenance \"m\"", "limit of 5000 windows");
    }

    @Test
    void aRevisionOfTheWholeTicketReplacesOnlyTheNoticesThatAreOlder() {
        Maintenance first = revision("a", 7, 1, Status.CONFIRMED, 10, 11);
        Maintenance mail = revision("T", -1, 2, Status.CONFIRMED, 20, 21);
        Maintenance second = revision("b", 0, 3, Status.CONFIRMED, 30, 31);

        assertThat(planned(first, mail)).containsExactly("20-21");
        assertThat(planned(mail, second)).containsExactly("30-31");
        assertThat(planned(first, mail, second)).containsExactly("20-21", "30-31");
    }

    @Test
    void anEventWrittenByHandNamesNodesByAliasAndIsOrderedByItsTime() {
        Maintenance work = event("'nodes': ['Karbala', '192.0.2.1', 'Ur'], 'risk_group': 'duct-7',"
                + " 'start': '2031-01-11T00:00:00Z', 'end': '2031-01-15T00:00:00Z'");
        Maintenance done = Schedule.stamped(event("'status': 'completed'"), day(12));
        Plan plan = new Schedule(List.of(Schedule.stamped(work, day(1)), Schedule.stamped(work, day(2))))
                .plan(NET, ZERO, LAST);

        assertThat(plan.windows())
                .singleElement()
                .extracting(Window::elements)
                .isEqualTo(List.of(ElementRef.node("bgd"), ElementRef.node("krb"), ElementRef.riskGroup("duct-7")));
        assertThat(plan.unmatched()).containsExactly(new Unmatched("node", "Ur", "m"));
        assertThat(planned(done, Schedule.stamped(work, day(1)))).isEmpty();
        assertThat(past(done, Schedule.stamped(work, day(1)))).containsExactly("10-12");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            'start': 1, 'end': 2 -> it takes nothing out
            'link': 'x' -> it has no window
            'link': 'x', 'start': 1 -> end is missing
            'link': 'x', 'start': 'soon', 'end': 2 -> start: time must be ISO 8601
            'link': 'x', 'start': 1, 'end': '9999-01-01T00:00:00Z' -> end must be in the years 1970 to 2999
            'link': 'x', 'start': 1, 'end': 2, 'whole_ticket': true -> whole_ticket needs a ticket
            'link': 'x', 'series': {'start': '2031-01-01T00:00', 'time_zone': 'UTC', 'rule': 'x'} -> series: duration must
            """)
    void aBadEventIsRefused(String fields, String message) {
        assertThatThrownBy(() -> event(fields))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aSeriesThatIsCutIsNamedInThePlan() {
        Maintenance work = event("'link': 'bgd-krb', 'series': {'start': '2031-01-01T00:00', 'time_zone': 'UTC',"
                + " 'duration': '1m', 'rule': 'FREQ=HOURLY'}");

        assertThat(new Schedule(List.of(work)).plan(NET, ZERO, day(2)).windows())
                .hasSize(48);
        assertThat(new Schedule(List.of(work)).plan(NET, ZERO, LAST).faults())
                .singleElement()
                .asString()
                .startsWith("maintenance \"m\": the rule \"FREQ=HOURLY\" gives more than");
    }

    @Test
    void pastWorkCountsUntilItWasEndedOrReplaced() {
        Maintenance work = revision("a", 0, 1, Status.CONFIRMED, 10, 20);

        assertThat(past(work)).containsExactly("10-20");
        assertThat(past(work, revision("a", 1, 9, Status.CANCELLED, 10, 20))).isEmpty();
        assertThat(past(work, revision("a", 1, 15, Status.CANCELLED))).containsExactly("10-15");
        assertThat(past(work, revision("T", -1, 25, Status.COMPLETED))).containsExactly("10-20");
        assertThat(past(work, revision("a", 1, 25, Status.COMPLETED, 10, 22))).containsExactly("10-22");
        assertThat(past(work, revision("a", 1, 12, Status.CONFIRMED, 30, 31))).containsExactly("10-12", "30-31");
        assertThat(past(work, revision("a", 1, 5, Status.CANCELLED), revision("a", 2, 15, Status.NO_CHANGE, 10, 20)))
                .isEmpty();
        assertThat(days(Schedule.past(List.of(work), Map.of("a", day(13)), NET, ZERO, LAST, Assertions::fail)))
                .containsExactly("10-13");
    }

    @Test
    void aCancellationIsKeptUntilLongAfterTheWindowThatItCancels() {
        Maintenance first = revision("a", 0, 1, Status.CONFIRMED, 10, 11);
        Maintenance moved = revision("a", 1, 2, Status.CONFIRMED, 200, 201);
        Maintenance cancelled = revision("a", 2, 3, Status.CANCELLED);
        Schedule schedule = new Schedule(List.of(first, moved, cancelled));

        assertThat(schedule.obsolete(day(1))).isEmpty();
        assertThat(schedule.obsolete(day(100))).containsExactly(first);
        assertThat(schedule.obsolete(day(230))).containsExactlyInAnyOrder(first, moved);
        assertThat(schedule.obsolete(day(231))).containsExactlyInAnyOrder(first, moved, cancelled);
    }

    @Test
    void neitherOrderNorDeletingTheObsoleteNorTheirReturnChangesAPlan() {
        Random random = new Random(5);
        List<Status> statuses = List.of(Status.CONFIRMED, Status.CANCELLED, Status.COMPLETED, Status.NO_CHANGE);
        int deleted = 0;
        for (int round = 0; round < 500; round++) {
            List<Maintenance> all = new ArrayList<>();
            for (int i = random.nextInt(8); i >= 0; i--) {
                int start = random.nextInt(120);
                all.add(revision(
                        List.of("a", "a", "b", "T").get(random.nextInt(4)),
                        random.nextInt(3),
                        10 * random.nextInt(8),
                        statuses.get(random.nextInt(statuses.size())),
                        start,
                        start + 5));
            }
            Instant before = day(random.nextInt(160));
            Plan plan = new Schedule(all).plan(NET, before, LAST);
            List<Maintenance> obsolete = new Schedule(all).obsolete(before);
            deleted += obsolete.size();
            Collections.shuffle(all, random);
            List<Maintenance> kept =
                    all.stream().filter(work -> !obsolete.contains(work)).toList();
            List<Maintenance> withOneBack =
                    Stream.concat(kept.stream(), obsolete.stream().limit(1)).toList();

            for (List<Maintenance> revisions : List.of(all, kept, withOneBack)) {
                assertThat(new Schedule(revisions).plan(NET, before, LAST))
                        .as("%s", all)
                        .isEqualTo(plan);
            }
            assertThat(Interval.of(Schedule.past(kept, Map.of(), NET, before, LAST, Assertions::fail), before, LAST))
                    .map(interval -> List.of(interval.start(), interval.end()))
                    .isEqualTo(
                            Interval.of(Schedule.past(all, Map.of(), NET, before, LAST, Assertions::fail), before, LAST)
                                    .stream()
                                    .map(interval -> List.of(interval.start(), interval.end()))
                                    .toList());
        }
        assertThat(deleted).isGreaterThan(500);
    }
}
