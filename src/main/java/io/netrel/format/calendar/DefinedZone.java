package io.netrel.format.calendar;

import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.fortuna.ical4j.model.Recur;

/** A time zone as a VTIMEZONE defines it, from 1970 to 2100. */
final class DefinedZone implements TimeZones.Zone {
    private record Change(ZoneOffset before, ZoneOffset after) {}

    private static final LocalDateTime FIRST = LocalDateTime.of(1968, 1, 1, 0, 0);
    private static final LocalDateTime LAST = LocalDateTime.of(2101, 1, 1, 0, 0);
    private static final int MAX_OBSERVANCES = 200;
    private static final int YEARS_TO_COMPARE = 5;
    private static final Pattern UNTIL = Pattern.compile(";UNTIL=([^;]*)");

    /** The rules that time zones have. Any other could take ical4j without end. */
    private static final Pattern YEARLY = Pattern.compile(
            ";(FREQ=YEARLY|INTERVAL=1|COUNT=\\d{1,3}|WKST=\\w\\w"
                    + "|BY(MONTH|HOUR|MINUTE|SECOND|SETPOS)=-?\\d\\d?|BYDAY=[+-]?\\d?[A-Z]{2}|BYMONTHDAY=[-\\d,]{1,30})(?=;|$)");

    /** By the local time, before the change, at which each takes effect. */
    private final NavigableMap<LocalDateTime, Change> changes = new TreeMap<>();

    private final Map<Integer, Optional<ZoneId>> idsByYear = new HashMap<>();
    private final Optional<ZoneId> likeliest;

    DefinedZone(Component definition, Optional<ZoneId> likeliest) {
        this.likeliest = likeliest;
        definition.checkWhole();
        Limits.checkCount("parts", definition.children().size(), MAX_OBSERVANCES);
        definition.children().forEach(this::addObservance);
        if (changes.isEmpty()) {
            throw new BadInputException("it has no STANDARD and no DAYLIGHT");
        }
    }

    @Override
    public Instant instantOf(LocalDateTime local) {
        Map.Entry<LocalDateTime, Change> last = changes.floorEntry(local);
        if (last == null) {
            return local.toInstant(changes.firstEntry().getValue().before());
        }
        // A time that the clocks skip has the offset from before the change.
        Change change = last.getValue();
        Instant time = local.toInstant(change.after());
        return time.isBefore(last.getKey().toInstant(change.before())) ? local.toInstant(change.before()) : time;
    }

    @Override
    public ZoneId asIdFrom(LocalDateTime start) {
        return idsByYear
                .computeIfAbsent(start.getYear(), year -> findId(LocalDateTime.of(year, 1, 1, 0, 0)))
                .orElseThrow(() -> new BadInputException("it recurs in a VTIMEZONE that matches no zone of the world;"
                        + " use a TZID such as Europe/Berlin"));
    }

    private Optional<ZoneId> findId(LocalDateTime start) {
        Instant from = instantOf(start);
        ZoneOffset offset =
                ZoneOffset.ofTotalSeconds((int) (start.toEpochSecond(ZoneOffset.UTC) - from.getEpochSecond()));
        List<ZoneOffsetTransition> transitions = new ArrayList<>();
        changes.subMap(start, false, start.plusYears(YEARS_TO_COMPARE), false).forEach((time, change) -> {
            if (!change.before().equals(change.after())) {
                transitions.add(ZoneOffsetTransition.of(time, change.before(), change.after()));
            }
        });
        if (transitions.isEmpty()) {
            return Optional.of(offset);
        }
        return Stream.concat(
                        likeliest.stream(),
                        ZoneId.getAvailableZoneIds().stream().sorted().map(ZoneId::of))
                .filter(id -> follows(id.getRules(), from, transitions))
                .findFirst();
    }

    private static boolean follows(ZoneRules rules, Instant from, List<ZoneOffsetTransition> transitions) {
        Instant time = from;
        for (ZoneOffsetTransition transition : transitions) {
            if (!transition.equals(rules.nextTransition(time))) {
                return false;
            }
            time = transition.getInstant();
        }
        return true;
    }

    private void addObservance(Component observance) {
        observance.checkWhole();
        Change change = new Change(offsetOf(observance, "TZOFFSETFROM"), offsetOf(observance, "TZOFFSETTO"));
        LocalDateTime start = CalendarTime.parse(
                        "DTSTART", observance.required("DTSTART").value())
                .local();
        changes.put(start, change);
        for (Property dates : observance.all("RDATE")) {
            for (String date : dates.value().split(",", -1)) {
                changes.put(CalendarTime.parse("RDATE", date).local(), change);
            }
        }
        observance
                .one("RRULE")
                .ifPresent(rule -> onsets(rule.value(), start, change).forEach(time -> changes.put(time, change)));
    }

    private static List<LocalDateTime> onsets(String written, LocalDateTime start, Change change) {
        String rule = ";" + written.toUpperCase(Locale.ROOT);
        LocalDateTime last = LAST;
        Matcher until = UNTIL.matcher(rule);
        if (until.find()) {
            CalendarTime time = CalendarTime.parse("UNTIL", until.group(1));
            LocalDateTime local =
                    time.local().plusSeconds(time.isUtc() ? change.before().getTotalSeconds() : 0);
            last = local.isBefore(LAST) ? local.plusDays(1) : LAST;
            rule = until.replaceAll("");
        }
        String fault = "RRULE " + Text.quote(written) + " is not a yearly change of the clocks";
        if (!rule.contains("FREQ=") || !YEARLY.matcher(rule).replaceAll("").matches(";?")) {
            throw new BadInputException(fault);
        }
        try {
            LocalDateTime seed =
                    start.isBefore(FIRST) && !rule.contains("COUNT") ? start.withYear(FIRST.getYear()) : start;
            return new Recur<LocalDateTime>(rule.substring(1)).getDates(seed, seed, last);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new BadInputException(fault, e);
        }
    }

    private static ZoneOffset offsetOf(Component observance, String name) {
        String text = observance.required(name).value();
        try {
            return ZoneOffset.of(text);
        } catch (DateTimeException e) {
            throw new BadInputException(name + " must be such as +0100, but is " + Text.quote(text), e);
        }
    }
}
