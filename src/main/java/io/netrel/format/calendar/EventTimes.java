package io.netrel.format.calendar;

import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the stamp and the windows of a VEVENT into its draft, by RFC 5545. */
record EventTimes(Component event, TimeZones zones, NoticeDraft draft) {
    private static final Pattern DURATION = Pattern.compile(
            "(?i)\\+?P(?:(\\d{1,4})W)?(?:(\\d{1,5})D)?(?:T(?:(\\d{1,6})H)?(?:(\\d{1,7})M)?(?:(\\d{1,9})S)?)?");

    private record Moment(LocalDateTime local, boolean isDate, TimeZones.Zone zone) {
        Instant instant() {
            return zone.instantOf(local);
        }

        /** Returns this time of day and zone on the day of another moment. */
        Moment on(Moment day) {
            return new Moment(day.local().toLocalDate().atTime(local.toLocalTime()), isDate, zone);
        }
    }

    /** Days of the calendar, which a change of the clocks makes longer or shorter, and then an exact time. */
    private record Length(int days, Duration time) {
        Instant after(Moment start) {
            return start.zone().instantOf(start.local().plusDays(days)).plus(time);
        }
    }

    void read() {
        // A stamp only orders revisions, so one with no zone is taken as UTC.
        event.one("DTSTAMP")
                .ifPresent(stamp -> draft.stamp =
                        momentOf(stamp, stamp.value(), zones.utc()).instant());
        if (draft.status.isClosed() && event.one("DTSTART").isEmpty()) {
            event.one("RECURRENCE-ID")
                    .ifPresent(id -> draft.occurrence = momentOf(id, id.value()).instant());
            return;
        }
        Property first = event.required("DTSTART");
        Moment start = momentOf(first, first.value());
        event.one("RECURRENCE-ID")
                .ifPresent(id -> draft.occurrence =
                        momentOf(id, id.value(), start.zone()).instant());
        Length length = lengthFrom(start);
        Set<Instant> except = new TreeSet<>();
        for (Property excluded : event.all("EXDATE")) {
            for (String value : excluded.value().split(",", -1)) {
                except.add(startOf(excluded, value, start).instant());
            }
        }
        draft.addPeriod(start.instant(), length.after(start));
        List<Property> rules = event.all("RRULE");
        if (rules.size() > 1 || !event.all("EXRULE").isEmpty()) {
            throw new BadInputException("netrel reads one RRULE and no EXRULE; write the others as RDATE and EXDATE");
        }
        if (!rules.isEmpty() && !draft.periods.isEmpty()) {
            draft.periods.clear();
            draft.series = new Maintenance.Series(
                    start.local(),
                    start.zone().asIdFrom(start.local()),
                    length.days(),
                    length.time(),
                    rules.get(0).value(),
                    List.copyOf(except));
        }
        for (Property dates : event.all("RDATE")) {
            for (String value : dates.value().split(",", -1)) {
                addDate(dates, value.split("/", 2), start, length);
            }
        }
        draft.periods.removeIf(period -> except.contains(period.start()));
    }

    private void addDate(Property dates, String[] startAndEnd, Moment first, Length length) {
        Moment start = startOf(dates, startAndEnd[0], first);
        if (startAndEnd.length == 1) {
            draft.addPeriod(start.instant(), length.after(start));
        } else if (DURATION.matcher(startAndEnd[1]).matches()) {
            draft.addPeriod(start.instant(), lengthOf(startAndEnd[1]).after(start));
        } else {
            draft.addPeriod(
                    start.instant(),
                    momentOf(dates, startAndEnd[1], start.zone()).instant());
        }
    }

    /** Reads an EXDATE or RDATE. It takes from DTSTART the zone and the time of day that it lacks. */
    private Moment startOf(Property property, String value, Moment first) {
        Moment moment = momentOf(property, value, first.zone());
        return moment.isDate() ? first.on(moment) : moment;
    }

    private Length lengthFrom(Moment start) {
        Optional<Property> last = event.one("DTEND");
        if (last.isPresent()) {
            Moment end = momentOf(last.get(), last.get().value(), start.zone());
            if (start.isDate() && end.isDate()) {
                // DTEND is the day after the last, but people write the same day for a window of one.
                int days = (int) ChronoUnit.DAYS.between(start.local(), end.local());
                return new Length(days == 0 ? 1 : days, Duration.ZERO);
            }
            return new Length(0, Duration.between(start.instant(), end.instant()));
        }
        Optional<Property> duration = event.one("DURATION");
        if (duration.isEmpty() && !start.isDate() && !draft.status.isClosed()) {
            throw new BadInputException("DTEND is missing, and so is DURATION");
        }
        return duration.map(property -> lengthOf(property.value()))
                .orElse(new Length(start.isDate() ? 1 : 0, Duration.ZERO));
    }

    private static Length lengthOf(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException("DURATION must be such as PT4H30M, but is " + Text.quote(text));
        }
        return new Length(
                7 * number(parts, 1) + number(parts, 2),
                Duration.ofHours(number(parts, 3)).plusMinutes(number(parts, 4)).plusSeconds(number(parts, 5)));
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    /** Reads a time that must have a zone, of its own or of the calendar. A date with none is a day in UTC. */
    private Moment momentOf(Property property, String value) {
        CalendarTime time = CalendarTime.parse(property.name(), value);
        if (time.isUtc() || !property.parameter("TZID").isEmpty()) {
            return momentOf(property, value, zones.utc());
        }
        Optional<TimeZones.Zone> zone = zones.ofCalendar();
        if (zone.isEmpty() && !time.isDate()) {
            throw new BadInputException(property.name() + " " + Text.quote(value)
                    + " has no time zone; end it in Z for UTC, or give it a TZID");
        }
        return momentOf(property, value, zone.orElse(zones.utc()));
    }

    private Moment momentOf(Property property, String value, TimeZones.Zone otherwise) {
        CalendarTime time = CalendarTime.parse(property.name(), value);
        String id = property.parameter("TZID");
        return new Moment(
                time.local(), time.isDate(), time.isUtc() ? zones.utc() : id.isEmpty() ? otherwise : zones.named(id));
    }
}
