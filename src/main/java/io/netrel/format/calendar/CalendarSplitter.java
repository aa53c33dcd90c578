package io.netrel.format.calendar;

import io.netrel.format.source.InputFile;
import io.netrel.model.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Unfolds the lines of iCalendar and groups them into components. ical4j gives up a whole file at its first bad line;
 * here that line damages only its own component.
 */
final class CalendarSplitter {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.-]*+(?=[;:])");
    private static final Pattern WANTED =
            Pattern.compile("(?i)X-MAINTNOTE|(DTSTART|DTEND|DTSTAMP|RRULE|RDATE|EXDATE|SEQUENCE|RECURRENCE-ID)\\b");

    /** The properties whose text carriers break across lines without folding it. */
    private static final Set<String> FREE_TEXT = Set.of("DESCRIPTION", "SUMMARY", "X-ALT-DESC", "COMMENT", "LOCATION");

    /** A line this long may have been folded. */
    private static final int FULL_LINE_CHARS = 70;

    private static final int MAX_DEPTH = 8;

    private final InputFile input;
    private final Findings findings;
    private final List<Component> calendars = new ArrayList<>();
    private final Deque<Component> open = new ArrayDeque<>();
    private boolean isInFreeText;
    private boolean isInStrayLines;

    private CalendarSplitter(InputFile input, Findings findings) {
        this.input = input;
        this.findings = findings;
    }

    /** Returns the calendars of a file. A VEVENT that stands alone gets one. */
    static List<Component> split(InputFile input, Findings findings) {
        CalendarSplitter splitter = new CalendarSplitter(input, findings);
        // Some carriers end a file with no line break, so two of them in a row share a line.
        String[] lines = input.text()
                .replace("END:VCALENDARBEGIN:VCALENDAR", "BEGIN:VCALENDAR")
                .split("\n", -1);
        StringBuilder unfolded = new StringBuilder();
        int start = 1;
        int lastLength = 0;
        for (int i = 0; i < lines.length; i++) {
            String line = lines[i];
            if (line.startsWith(" ") || line.startsWith("\t")) {
                unfolded.append(line, 1, line.length());
            } else if (lastLength >= FULL_LINE_CHARS && hasLostItsFold(line)) {
                unfolded.append(line);
            } else if (!line.isEmpty()) {
                splitter.accept(unfolded.toString(), start);
                unfolded = new StringBuilder(line);
                start = i + 1;
            }
            lastLength = line.isEmpty() ? lastLength : line.length();
        }
        splitter.accept(unfolded.toString(), start);
        splitter.closeDownTo(0);
        return splitter.calendars;
    }

    /** PCCW's notices fold a long circuit id with no space before its rest. */
    private static boolean hasLostItsFold(String line) {
        return !NAME.matcher(line).lookingAt() && !WANTED.matcher(line).lookingAt();
    }

    private void accept(String unfolded, int number) {
        // A file that is joined to another keeps its byte-order mark.
        String line = unfolded.replace("\uFEFF", "").strip();
        if (line.isEmpty()) {
            return;
        }
        Matcher found = NAME.matcher(line);
        String name = found.lookingAt() ? found.group().toUpperCase(Locale.ROOT) : "";
        String rest = line.substring(Math.min(line.length(), name.length() + 1));
        if (name.equals("BEGIN")) {
            begin(rest.strip().toUpperCase(Locale.ROOT), number);
        } else if (name.equals("END")) {
            end(rest.strip().toUpperCase(Locale.ROOT));
        } else if (WANTED.matcher(line).lookingAt() && !isWithin("VEVENT") && !isWithin("VTIMEZONE")) {
            if (!isInStrayLines && name.startsWith("X-MAINTNOTE")) {
                findings.addFault(input.locationOf(number).fault(name + " is not within a VEVENT, so it is not read"));
                isInStrayLines = true;
            }
        } else if (!open.isEmpty()) {
            addLine(name, line, number);
        }
        isInFreeText = name.isEmpty() ? isInFreeText : FREE_TEXT.contains(name);
    }

    private void addLine(String name, String line, int number) {
        if (!name.isEmpty()) {
            // An alarm whose END is missing must not take the event's circuits with it.
            if (name.startsWith("X-MAINTNOTE") && isWithin("VEVENT")) {
                closeWithin("VEVENT");
            }
            open.getFirst().addLine(name, line);
        } else if (!isInFreeText || WANTED.matcher(line).lookingAt()) {
            open.getFirst()
                    .markDamaged("line " + number + " is not of the form NAME:VALUE, but is " + Text.quote(line));
        }
    }

    private void begin(String name, int number) {
        isInStrayLines = false;
        if (name.equals("VCALENDAR")) {
            closeDownTo(0);
        } else if (name.equals("VEVENT") || name.equals("VTIMEZONE")) {
            closeDownTo(1);
        } else {
            closeDownTo(MAX_DEPTH);
        }
        if (open.isEmpty()) {
            open.push(new Component("VCALENDAR", number));
            calendars.add(open.getFirst());
        }
        if (!name.equals("VCALENDAR")) {
            Component component = new Component(name, number);
            open.getFirst().addChild(component);
            open.push(component);
        }
    }

    private void end(String name) {
        if (isWithin(name)) {
            closeWithin(name);
            open.pop();
        }
    }

    private boolean isWithin(String name) {
        return open.stream().anyMatch(component -> component.name().equals(name));
    }

    private void closeWithin(String name) {
        while (!open.getFirst().name().equals(name)) {
            closeDownTo(open.size() - 1);
        }
    }

    private void closeDownTo(int depth) {
        while (open.size() > depth) {
            Component unended = open.pop();
            unended.markDamaged("END:" + unended.name() + " is missing; the file may have been cut short");
        }
    }
}
