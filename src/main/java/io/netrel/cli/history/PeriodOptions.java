package io.netrel.cli.history;

import io.netrel.event.Times;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a period of the past. Either end may be left to the command. */
final class PeriodOptions {
    private static final Pattern MONTH = Pattern.compile("\\d{4}-(0[1-9]|1[0-2])");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LOCAL_TIME = Pattern.compile(DATE + "[T ][\\d:.]+");

    /** As seconds since 1970 these would be before 1974, so they are a year or a date without its hyphens. */
    private static final Pattern SHORT_NUMBER = Pattern.compile("\\d{1,8}");

    /** ISO 8601 has a sign before a year outside 0 to 9999. */
    private static final Pattern SIGNED_YEAR = Pattern.compile("[+-]");

    @Option(names = "--from", paramLabel = "TIME", description = "The period's start: a date, or a date and time.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "The period's end. A date means the start of that day.")
    private @Nullable String to;

    @Option(names = "--month", paramLabel = "YYYY-MM", description = "A calendar month, in place of --from and --to.")
    private @Nullable String month;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "The zone of months, dates and times that name none, such as Asia/Baghdad. Default: UTC")
    private @Nullable String zone;

    ZoneId zone() {
        try {
            return zone == null ? ZoneOffset.UTC : ZoneId.of(zone);
        } catch (DateTimeException unknown) {
            String name = String.valueOf(zone);
            throw new BadInputException(
                    "--zone must be a name such as Asia/Baghdad or an offset such as +03:00, but is " + Text.quote(name)
                            + Text.suggestion(name, ZoneId.getAvailableZoneIds()),
                    unknown);
        }
    }

    @Nullable
    Instant from() {
        return month != null ? startOf(month(month)) : from == null ? null : parse("--from", from);
    }

    @Nullable
    Instant to() {
        return month != null ? startOf(month(month).plusMonths(1)) : to == null ? null : parse("--to", to);
    }

    /** Returns the start of the month in which the period ends, if a zone is given. The daemon knows only UTC. */
    Optional<Instant> startOfLocalMonth() {
        Instant end = Objects.requireNonNullElseGet(to(), Instant::now);
        return Optional.ofNullable(zone)
                .map(given -> startOf(YearMonth.from(end.minusNanos(1).atZone(zone()))));
    }

    private Instant startOf(YearMonth calendarMonth) {
        return calendarMonth.atDay(1).atStartOfDay(zone()).toInstant();
    }

    /** Refuses options that cannot be read, and a period that is empty or backwards. */
    void check() {
        ZoneId unused = zone();
        Instant start = from();
        Instant end = to();
        if (start != null && end != null && !end.isAfter(start)) {
            throw new BadInputException("--to must be after --from, but " + end + " is not after " + start);
        }
    }

    private YearMonth month(String text) {
        if (from != null || to != null) {
            throw new BadInputException("--month stands for --from and --to; give one or the other");
        }
        if (!MONTH.matcher(text).matches()) {
            throw new BadInputException("--month must be a month such as 2026-03, but is " + Text.quote(text));
        }
        return YearMonth.parse(text);
    }

    private Instant parse(String flag, String given) {
        String text = given.strip();
        ZoneId local = zone();
        String fault = flag + " must be a date such as 2026-03-01 or a time such as 2026-03-01T10:15:00Z, but is "
                + Text.quote(given);
        if (SHORT_NUMBER.matcher(text).matches() || SIGNED_YEAR.matcher(text).lookingAt()) {
            throw new BadInputException(fault);
        }
        try {
            if (DATE.matcher(text).matches()) {
                return LocalDate.parse(text).atStartOfDay(local).toInstant();
            }
            return LOCAL_TIME.matcher(text).matches()
                    ? LocalDateTime.parse(text.replace(' ', 'T')).atZone(local).toInstant()
                    : Times.parse(text);
        } catch (DateTimeException | BadInputException unreadable) {
            throw new BadInputException(fault, unreadable);
        }
    }
}
