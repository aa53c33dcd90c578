package io.netrel.format.calendar;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A DATE or DATE-TIME as it is written. A date starts at midnight. */
record CalendarTime(LocalDateTime local, boolean isDate, boolean isUtc) {
    private static final Pattern FORM = Pattern.compile("(?i)(\\d{8})(?:T(\\d\\d)(\\d\\d)(\\d\\d)(Z)?)?");
    private static final int LAST_SECOND = 59;

    static CalendarTime parse(String what, String text) {
        Matcher parts = FORM.matcher(text.strip());
        try {
            LocalDate date = LocalDate.parse(parts.matches() ? parts.group(1) : "", DateTimeFormatter.BASIC_ISO_DATE);
            if (parts.group(2) == null) {
                return new CalendarTime(date.atStartOfDay(), true, false);
            }
            int second = Integer.parseInt(parts.group(4));
            LocalDateTime local = date.atTime(
                    Integer.parseInt(parts.group(2)),
                    Integer.parseInt(parts.group(3)),
                    second == LAST_SECOND + 1 ? LAST_SECOND : second);
            return new CalendarTime(local, false, parts.group(5) != null);
        } catch (DateTimeException e) {
            throw new BadInputException(what + " must be such as 20310304T230000Z, but is " + Text.quote(text), e);
        }
    }
}
