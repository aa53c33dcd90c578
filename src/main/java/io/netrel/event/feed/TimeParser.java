package io.netrel.event.feed;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses the times of events and telemetry samples. */
public final class TimeParser {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,19}(\\.\\d{1,30})?([eE][+-]?\\d{1,2})?");
    /**
     * The form that nearly every producer writes, with 0 for any digit. It may end sooner after the seconds, and has a
     * Z. It has a fast path, because the general parser would take a tenth of the time spent on an event.
     */
    private static final String PLAIN_UTC = "2000-00-00T00:00:00.000000000";

    private static final int SECONDS_END = PLAIN_UTC.indexOf('.');

    private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .optionalEnd()
            .optionalStart()
            .appendLiteral('[')
            .appendZoneRegionId()
            .appendLiteral(']')
            .optionalEnd()
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    /**
     * A number this large is read in the next smaller unit. As seconds it would be in the year 5138, and as
     * milliseconds it is in 1973, so the ranges of plausible times do not overlap.
     */
    private static final long MAX_EPOCH_SECONDS = 100_000_000_000L;

    private static final long NANOS_PER_SECOND = 1_000_000_000;
    private static final long SECONDS_PER_DAY = 86_400;

    private TimeParser() {}

    /** Parses ISO 8601, which is UTC unless it has a zone, or seconds, milli-, micro- or nanoseconds since 1970. */
    public static Instant parse(String text) {
        String written = text.strip();
        try {
            if (isPlainUtc(written)) {
                return ofPlainUtc(written);
            }
            return NUMBER.matcher(written).matches() ? ofEpoch(new BigDecimal(written)) : ofIso(written);
        } catch (DateTimeException | ArithmeticException e) {
            throw new BadInputException(
                    "time must be ISO 8601, such as 2026-03-01T10:15:00Z, or a number of seconds, milliseconds,"
                            + " microseconds or nanoseconds since 1970, but is " + Text.quote(text),
                    e);
        }
    }

    /** Reads the time in a JSON value, or returns {@code defaultTime} if the value is missing or null. */
    public static Instant read(JsonNode value, Instant defaultTime) {
        if (value.isIntegralNumber() && value.canConvertToLong() && value.asLong() >= 0) {
            return ofEpoch(value.asLong());
        }
        return value.isMissingNode() || value.isNull()
                ? defaultTime
                : parse(value.isValueNode() ? value.asText() : value.toString());
    }

    /**
     * Reads the time of a telemetry sample. Zero is what a device sends that gives no time. Telegraf may count in any
     * power of ten of a second, so such a unit is taken if it puts the time within a day of {@code sent}.
     */
    static Instant readSample(JsonNode value, Instant sent) {
        long number = value.isIntegralNumber() && value.canConvertToLong() ? value.asLong() : wholeNumber(value);
        if (number <= 0) {
            return number == 0 ? sent : read(value, sent);
        }
        for (long factor = 1; factor <= 100 && number <= Long.MAX_VALUE / factor; factor *= 10) {
            Instant time = ofEpoch(number * factor);
            if (Math.abs(time.getEpochSecond() - sent.getEpochSecond()) < SECONDS_PER_DAY) {
                return time;
            }
        }
        return ofEpoch(number);
    }

    /** Returns the whole number in a text, as line protocol has it, or -1. */
    private static long wholeNumber(JsonNode value) {
        try {
            return value.isTextual() && TelemetrySamples.isNumber(value.asText()) ? Long.parseLong(value.asText()) : -1;
        } catch (NumberFormatException tooLarge) {
            return -1;
        }
    }

    private static Instant ofEpoch(long number) {
        long perSecond = unitsPerSecond(number);
        return Instant.ofEpochSecond(number / perSecond, number % perSecond * (NANOS_PER_SECOND / perSecond));
    }

    private static Instant ofEpoch(BigDecimal number) {
        long perSecond = unitsPerSecond(number.toBigInteger().longValueExact());
        BigInteger[] parts = number.multiply(BigDecimal.valueOf(NANOS_PER_SECOND / perSecond))
                .toBigInteger()
                .divideAndRemainder(BigInteger.valueOf(NANOS_PER_SECOND));
        return Instant.ofEpochSecond(parts[0].longValue(), parts[1].longValue());
    }

    private static long unitsPerSecond(long number) {
        long perSecond = 1;
        while (perSecond < NANOS_PER_SECOND && number / perSecond >= MAX_EPOCH_SECONDS) {
            perSecond *= 1_000;
        }
        return perSecond;
    }

    private static boolean isPlainUtc(String text) {
        int end = text.length() - 1;
        if (end < SECONDS_END || end == SECONDS_END + 1 || end > PLAIN_UTC.length() || text.charAt(end) != 'Z') {
            return false;
        }
        for (int i = 0; i < end; i++) {
            char written = text.charAt(i);
            char form = PLAIN_UTC.charAt(i);
            if (form == '0' ? written < '0' || written > '9' : written != form) {
                return false;
            }
        }
        return true;
    }

    private static Instant ofPlainUtc(String text) {
        return LocalDateTime.of(
                        digits(text, 0, 4),
                        digits(text, 5, 2),
                        digits(text, 8, 2),
                        digits(text, 11, 2),
                        digits(text, 14, 2),
                        digits(text, 17, 2),
                        digits(text, SECONDS_END + 1, 9))
                .toInstant(ZoneOffset.UTC);
    }

    /** Reads a number of {@code count} digits. Those that a fraction leaves out before its Z are zeros. */
    private static int digits(String text, int from, int count) {
        int number = 0;
        for (int i = from; i < from + count; i++) {
            number = number * 10 + (i < text.length() - 1 ? text.charAt(i) - '0' : 0);
        }
        return number;
    }

    private static Instant ofIso(String written) {
        String plain = written.indexOf(' ') < 0
                ? written
                : written.replaceFirst(" ", "T").replace(" ", "").replace("UTC", "Z");
        TemporalAccessor parsed = ISO.parse(plain.replace(',', '.'));
        ZoneId zone = parsed.isSupported(ChronoField.OFFSET_SECONDS)
                ? ZoneOffset.from(parsed)
                : requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC);
        Instant time = LocalDateTime.from(parsed).atZone(zone).toInstant();
        if (time.isBefore(Instant.EPOCH)) {
            throw new DateTimeException("before 1970");
        }
        return time;
    }
}
