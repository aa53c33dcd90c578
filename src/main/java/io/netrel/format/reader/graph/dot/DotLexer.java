package io.netrel.format.reader.graph.dot;

import io.netrel.format.reader.graph.dot.DotToken.Kind;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits DOT into tokens. It passes over comments and lines that start with {@code #}, and joins strings at a plus. */
final class DotLexer {
    /** A run of characters that a user means as one word, whether or not DOT takes it for one. */
    private static final Pattern RUN = Pattern.compile("-?[\\w.\\P{ASCII}]++(?:-[\\w.\\P{ASCII}]++){0,20}+");

    private static final Pattern NAME_OR_NUMBER =
            Pattern.compile("[A-Za-z_\\P{ASCII}][\\w\\P{ASCII}]*+|-?(?:\\.\\d++|\\d++(?:\\.\\d*+)?)");

    private final InputFile input;
    private final String text;
    private final Matcher run;
    private int position;
    private int line = 1;

    DotLexer(InputFile input) {
        this.input = input;
        text = input.text();
        run = RUN.matcher(text);
    }

    /** Returns the next word or character, for recognising a file. It takes any text, and is empty at the end. */
    String nextWordOrCharacter() {
        if (!skipSpace() || position == text.length()) {
            return "";
        }
        int start = position;
        position = run.region(position, text.length()).lookingAt() ? run.end() : position + 1;
        return text.substring(start, position);
    }

    DotToken next() {
        if (!skipSpace()) {
            throw fault(line, "a comment starts here and is not closed");
        }
        int firstLine = line;
        if (position == text.length()) {
            return new DotToken(Kind.END, "", line);
        } else if (at("\"")) {
            return new DotToken(Kind.STRING, readJoinedStrings(), firstLine);
        } else if (at("<")) {
            return new DotToken(Kind.HTML, readHtml(), firstLine);
        } else if (run.region(position, text.length()).lookingAt()) {
            // Graphviz would split core-1 or 10.0.0.1 into several nodes, which is never what was meant.
            if (!NAME_OR_NUMBER.matcher(run.group()).matches()) {
                throw fault(line, Text.quote(run.group()) + " is not one word in DOT; put it in double quotes");
            }
            position = run.end();
            return new DotToken(Kind.WORD, run.group(), line);
        }
        int start = position;
        position += at("--") || at("->") ? 2 : 1;
        return new DotToken(Kind.MARK, text.substring(start, position), line);
    }

    BadInputException fault(int atLine, String message) {
        return input.locationOf(atLine).fault("bad DOT: " + message);
    }

    /** Moves past white space and comments. Returns false at a comment that is not closed. */
    private boolean skipSpace() {
        while (position < text.length()) {
            if (Character.isWhitespace(text.charAt(position)) || at("\u00a0")) {
                take();
            } else if (at("#") || at("//")) {
                int end = text.indexOf('\n', position);
                position = end < 0 ? text.length() : end;
            } else if (at("/*")) {
                int end = text.indexOf("*/", position + 2);
                if (end < 0) {
                    return false;
                }
                while (position < end + 2) {
                    take();
                }
            } else {
                break;
            }
        }
        return true;
    }

    private String readJoinedStrings() {
        StringBuilder value = new StringBuilder();
        readString(value);
        while (skipSpace() && at("+")) {
            position++;
            if (!skipSpace() || !at("\"")) {
                throw fault(line, "a string in double quotes must follow the +");
            }
            readString(value);
        }
        return value.toString();
    }

    private void readString(StringBuilder value) {
        int firstLine = line;
        position++;
        while (position < text.length()) {
            char c = take();
            if (c == '"') {
                return;
            } else if (c == '\\' && at("\n")) {
                take();
            } else if (c == '\\' && at("\"")) {
                value.append(take());
            } else if (c == '\\' && at("\\")) {
                value.append(c).append(take());
            } else {
                value.append(c);
            }
        }
        throw fault(firstLine, "a string starts here and is not closed");
    }

    private String readHtml() {
        int firstLine = line;
        int start = position + 1;
        int depth = 0;
        while (position < text.length()) {
            char c = take();
            depth += c == '<' ? 1 : c == '>' ? -1 : 0;
            if (depth == 0) {
                return text.substring(start, position - 1);
            }
        }
        throw fault(firstLine, "an HTML string starts here and is not closed");
    }

    private boolean at(String prefix) {
        return text.startsWith(prefix, position);
    }

    private char take() {
        char c = text.charAt(position++);
        line += c == '\n' ? 1 : 0;
        return c;
    }
}
