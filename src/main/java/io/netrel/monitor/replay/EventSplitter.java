package io.netrel.monitor.replay;

import io.netrel.event.Feed;
import java.io.IOException;
import java.io.Reader;
import org.apache.commons.lang3.StringUtils;

/**
 * Cuts a stream of JSON objects, which follow each other or are in an array, into one text each. Unlike a parser it goes
 * on after broken JSON: a text then ends with its line, or where the next line begins an object out of place.
 */
final class EventSplitter {
    private final Reader in;
    private final Receiver receiver;
    private final StringBuilder text = new StringBuilder();

    /** The braces and brackets that are open. */
    private final StringBuilder open = new StringBuilder();

    private long line = 1;
    private long firstLine;
    private boolean isInString;
    private boolean isEscaped;
    private boolean isAtLineStart;
    private char previous;

    interface Receiver {
        /** Receives the text of one event. One that is too long is cut, and is still longer than the limit. */
        void receive(String text, long line);
    }

    EventSplitter(Reader in, Receiver receiver) {
        this.in = in;
        this.receiver = receiver;
    }

    void run() throws IOException {
        char[] buffer = new char[1 << 14];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            for (int i = 0; i < count; i++) {
                read(buffer[i]);
            }
        }
        endBroken();
    }

    private void read(char next) {
        if (next == '\n') {
            if (isInString || open.isEmpty()) {
                endBroken();
            }
            line++;
            isAtLineStart = true;
        } else if (next == '{' && isAtLineStart && !awaitsValue()) {
            endBroken();
        }
        if (text.isEmpty()) {
            if (next <= ' ' || next == ',' || next == '[' || next == ']' || next == '\uFEFF') {
                return;
            }
            firstLine = line;
        }
        if (text.length() <= Feed.LARGEST_RECORD) {
            text.append(next);
        }
        if (isInString) {
            isInString = isEscaped || next != '"';
            isEscaped = !isEscaped && next == '\\';
        } else if (next > ' ') {
            isAtLineStart = false;
            previous = next;
            if (text.charAt(0) == '{') {
                readStructure(next);
            }
        }
    }

    private void readStructure(char next) {
        if (next == '"') {
            isInString = true;
        } else if ((next == '{' || next == '[') && open.length() <= Feed.LARGEST_RECORD) {
            open.append(next);
        } else if (next == '}' || next == ']') {
            open.setLength(open.length() - 1);
            if (open.isEmpty()) {
                receiver.receive(take(), firstLine);
            }
        }
    }

    private boolean awaitsValue() {
        return !open.isEmpty()
                && (previous == ':' || previous == '[' || (previous == ',' && open.charAt(open.length() - 1) == '['));
    }

    /** Passes on an unfinished text. It may have taken the next lines for its values, which then count by themselves. */
    private void endBroken() {
        if (text.isEmpty()) {
            return;
        }
        String[] lines = take().split("\n", -1);
        receiver.receive(String.join("\n", lines), firstLine);
        for (int i = 1; i < lines.length; i++) {
            String inner = StringUtils.stripEnd(lines[i].strip(), ",");
            if (inner.startsWith("{") && inner.contains("\"type\"")) {
                receiver.receive(inner, firstLine + i);
            }
        }
    }

    private String take() {
        String taken = text.toString();
        text.setLength(0);
        open.setLength(0);
        isInString = false;
        isEscaped = false;
        return taken;
    }
}
