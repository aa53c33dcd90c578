package io.netrel.cli.maintenance.suggest;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.compare.ComparableUtils;

/** The times on the local clock at which work is allowed. Hours that pass midnight belong to the day of their start. */
public final class AllowedHours {
    private static final String CLOCK = "(?:([01]?\\d|2[0-3])(?::([0-5]\\d))?|24(?::00)?)";
    private static final Pattern RANGE = Pattern.compile("\\s*" + CLOCK + "\\s*[-–]\\s*" + CLOCK + "\\s*");
    private static final int MINUTES_PER_DAY = 1440;

    /** Minutes from the start of a day. The end may be in the next day. */
    private record Range(int start, int end) {}

    /**
     * A span of allowed time.
     *
     * @param day the local date on which its hours begin
     * @param limit the end of the allowed time that follows without a break, which may be on a later day
     */
    public record Span(LocalDate day, Instant start, Instant end, Instant limit) {
        /** Returns the length of the longest window that starts in this span. */
        public Duration room() {
            return Duration.between(start, limit);
        }
    }

    private final List<Range> ranges;
    private final Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    private final ZoneId zone;

    /** Parses lists such as {@code 22:00-06:00,12:00-13:00} and {@code mon-thu,sun}. */
    public AllowedHours(String hours, String days, ZoneId zone) {
        this.zone = zone;
        ranges = Stream.of(hours.split(",", -1))
                .map(AllowedHours::parseRange)
                .distinct()
                .toList();
        Stream.of(days.split(",", -1)).forEach(this::addDays);
    }

    /**
     * Returns the allowed time in a period, by start. Each stretch with one offset from UTC is taken by itself, so an
     * hour that the clocks skip is in no span, and one that they repeat is in two.
     */
    public List<Span> spans(Instant from, Instant to) {
        List<Span> spans = new ArrayList<>();
        for (Instant start = from; start.isBefore(to); ) {
            ZoneOffsetTransition change = zone.getRules().nextTransition(start);
            Instant end = change == null ? to : ComparableUtils.min(change.getInstant(), to);
            addSpans(start, end, zone.getRules().getOffset(start), spans);
            start = end;
        }
        spans.sort(Comparator.comparing(Span::start));
        List<Span> joined = new ArrayList<>();
        for (int first = 0; first < spans.size(); ) {
            Instant limit = spans.get(first).end;
            int next = first + 1;
            while (next < spans.size() && !spans.get(next).start.isAfter(limit)) {
                limit = ComparableUtils.max(limit, spans.get(next++).end);
            }
            for (Span span : spans.subList(first, next)) {
                joined.add(new Span(span.day, span.start, span.end, limit));
            }
            first = next;
        }
        return joined;
    }

    private void addSpans(Instant from, Instant to, ZoneOffset offset, List<Span> spans) {
        LocalDate first = LocalDate.ofInstant(from, offset).minusDays(1);
        for (LocalDate day : first.datesUntil(LocalDate.ofInstant(to, offset).plusDays(1))
                .filter(day -> days.contains(day.getDayOfWeek()))
                .toList()) {
            for (Range range : ranges) {
                Instant start = ComparableUtils.max(
                        from, day.atStartOfDay().plusMinutes(range.start).toInstant(offset));
                Instant end = ComparableUtils.min(
                        to, day.atStartOfDay().plusMinutes(range.end).toInstant(offset));
                if (start.isBefore(end)) {
                    spans.add(new Span(day, start, end, end));
                }
            }
        }
    }

    private static Range parseRange(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            throw new BadInputException(
                    "--hours must be a range on the 24-hour clock, such as 22:00-06:00, but is " + Text.quote(text));
        }
        int start = minuteOfDay(range, 1);
        int end = minuteOfDay(range, 3);
        if (start == end) {
            throw new BadInputException(
                    "--hours " + Text.quote(text) + " starts when it ends; for the whole day, write 00:00-24:00");
        }
        return new Range(start, end > start ? end : end + MINUTES_PER_DAY);
    }

    private static int minuteOfDay(Matcher range, int group) {
        String minutes = range.group(group + 1);
        return range.group(group) == null
                ? MINUTES_PER_DAY
                : 60 * Integer.parseInt(range.group(group)) + (minutes == null ? 0 : Integer.parseInt(minutes));
    }

    private void addDays(String range) {
        String[] ends = range.split("[-–]", 2);
        DayOfWeek last = parseDay(ends[ends.length - 1]);
        for (DayOfWeek day = parseDay(ends[0]); day != last; day = day.plus(1)) {
            days.add(day);
        }
        days.add(last);
    }

    private static DayOfWeek parseDay(String text) {
        String word = text.strip().toUpperCase(Locale.ROOT);
        return Stream.of(DayOfWeek.values())
                .filter(day -> word.length() > 1 && day.name().startsWith(word))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--days must list days or ranges, such as mon-thu,sun, but has " + Text.quote(text)));
    }
}
