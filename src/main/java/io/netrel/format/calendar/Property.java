package io.netrel.format.calendar;

import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.fortuna.ical4j.data.CalendarParserImpl;
import net.fortuna.ical4j.data.ContentHandler;
import net.fortuna.ical4j.data.ParserException;

/**
 * One content line of iCalendar.
 *
 * @param name in upper case, as the names of the parameters are
 * @param value as written, with its escapes
 */
record Property(String name, Map<String, String> parameters, String value) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\;,:\"nN])");

    /**
     * Parses an unfolded line with ical4j. Only its parser is used, and not its model, which registers time zones with
     * the JVM for good and can fetch them from the network.
     */
    static Property parse(String name, String line) {
        Parts parts = new Parts();
        try {
            new CalendarParserImpl()
                    .parse(new StringReader("BEGIN:VCALENDAR\r\n" + line + "\r\nEND:VCALENDAR\r\n"), parts);
        } catch (IOException | ParserException e) {
            throw new BadInputException(Text.quote(line) + " is not of the form NAME;PARAMETER=VALUE:VALUE", e);
        }
        return new Property(name, parts.parameters, parts.value.strip());
    }

    /** Returns a parameter without its quotes, or empty text. */
    String parameter(String parameterName) {
        return parameters.getOrDefault(parameterName, "");
    }

    /** Returns the value as text, without its escapes. */
    String text() {
        return ESCAPE.matcher(value)
                .replaceAll(escape ->
                        escape.group(1).equalsIgnoreCase("n") ? "\n" : Matcher.quoteReplacement(escape.group(1)))
                .strip();
    }

    private static final class Parts implements ContentHandler {
        private final Map<String, String> parameters = new HashMap<>();
        private String value = "";

        @Override
        public void propertyValue(String text) {
            value = text;
        }

        @Override
        public void parameter(String name, String text) {
            parameters.put(name.toUpperCase(Locale.ROOT), text.replace("\"", "").strip());
        }

        @Override
        public void startCalendar() {}

        @Override
        public void endCalendar() {}

        @Override
        public void startComponent(String name) {}

        @Override
        public void endComponent(String name) {}

        @Override
        public void startProperty(String name) {}

        @Override
        public void endProperty(String name) {}
    }
}
