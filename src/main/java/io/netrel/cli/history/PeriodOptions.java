package io.netrel.cli.history;

import io.netrel.cli.command.TimeFlags;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.time.Instant;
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

    private final Instant now = Instant.now();

    ZoneId zone() {
        return zone == null ? ZoneOffset.UTC : TimeFlags.zone(zone);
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
        Instant end = Objects.requireNonNullElse(to(), now);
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
        if (start != null && end != null) {
            TimeFlags.checkOrder(start, end, "");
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
        return TimeFlags.time(flag, given, zone(), now);
    }
}
