package io.netrel.format.reader.containerlab;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Expands environment variables as containerlab does, which is with version 0.2.0 of github.com/hellt/envsubst.
 *
 * <p>That library differs from a shell. A variable that is unset or empty is left in the text, an empty default is no
 * default, {@code :+} takes an empty variable for set, and a default is either plain text or one {@code $NAME}. Where
 * it would leave a variable, or garble nested braces, this class writes the name between two marks.
 */
final class VariableExpander {
    /** Private-use characters, which YAML allows wherever it allows a letter. */
    static final char UNSET_MARK = '\uE000';

    static final char NESTED_MARK = '\uE001';
    static final char END_MARK = '\uE002';

    private static final String NAME = "(?!_(?![\\p{L}\\p{Nd}_]))([\\p{L}_][\\p{L}\\p{Nd}_]*+)";
    private static final Pattern REFERENCE = Pattern.compile("\\$(?:\\$|" + NAME + "|\\{" + NAME + "([^}\\n]*+)(})?)");
    private static final Pattern OPERATOR_OR_VARIABLE = Pattern.compile("(:?[-=+])|\\$([\\p{L}\\p{Nd}_]*+)");

    /** Where a variable's value came from. */
    enum Origin {
        ENVIRONMENT,
        DEFAULT,
        NOWHERE
    }

    record Use(String variable, Origin origin) {}

    private final InputFile input;
    private final Map<String, String> environment;
    private final Map<Use, SourceLocation> uses = new LinkedHashMap<>();
    private int lineNumber;
    private boolean isInComment;

    VariableExpander(InputFile input, Map<String, String> environment) {
        this.input = input;
        this.environment = environment;
    }

    /** Returns the first place of each use that {@link #expand} has met outside a line of comment. */
    Map<Use, SourceLocation> uses() {
        return uses;
    }

    String expand() {
        StringBuilder out = new StringBuilder();
        input.text().lines().forEach(line -> {
            lineNumber++;
            isInComment = line.stripLeading().startsWith("#");
            expandLine(line, out);
        });
        return out.toString();
    }

    private void expandLine(String line, StringBuilder out) {
        Matcher reference = REFERENCE.matcher(line);
        int done = 0;
        while (reference.find(done)) {
            out.append(line, done, reference.start());
            done = reference.end();
            String name = reference.group(2);
            if (name == null) {
                out.append(reference.group(1) == null ? "$" : valueOf(reference.group(1)));
            } else if (reference.group(4) == null) {
                throw input.locationOf(lineNumber).fault("a variable has no closing brace; write $$ for a plain $");
            } else if (reference.group(3).contains("${")) {
                out.append(NESTED_MARK).append(name).append(END_MARK);
                done = afterNestedBraces(line, reference.start());
            } else {
                out.append(substitute(name, reference.group(3)));
            }
            if (out.length() > InputFile.MAX_FILE_BYTES) {
                throw input.fault(
                        "its variables expand to more than the limit of " + (InputFile.MAX_FILE_BYTES >> 20) + " MiB");
            }
        }
        out.append(line, done, line.length()).append('\n');
    }

    private static int afterNestedBraces(String line, int dollar) {
        int end = dollar + 2;
        for (int depth = 1; depth > 0 && end < line.length(); end++) {
            depth += line.charAt(end) == '{' ? 1 : line.charAt(end) == '}' ? -1 : 0;
        }
        return end;
    }

    /** Of what follows the name, the last operator before any text counts, and the text, else the last variable. */
    private String substitute(String name, String rest) {
        String operator = "";
        String otherVariable = null;
        Matcher part = OPERATOR_OR_VARIABLE.matcher(rest);
        while (part.lookingAt()) {
            if (part.group(1) != null) {
                operator = part.group(1);
            } else {
                otherVariable = part.group(2);
            }
            part.region(part.end(), rest.length());
        }
        String text = rest.substring(part.regionStart());
        if (operator.isEmpty() || (text.isEmpty() && otherVariable == null)) {
            return valueOf(name);
        }
        String value = environment.get(name);
        if (operator.endsWith("+")) {
            record(name, value == null ? Origin.DEFAULT : Origin.ENVIRONMENT);
            return value == null ? "" : alternative(text, otherVariable);
        }
        if (value == null || (value.isEmpty() && operator.startsWith(":"))) {
            record(name, Origin.DEFAULT);
            return alternative(text, otherVariable);
        }
        return valueOf(name);
    }

    private String alternative(String text, @Nullable String variable) {
        return text.isEmpty() && variable != null ? valueOf(variable) : text;
    }

    private String valueOf(String name) {
        String value = environment.getOrDefault(name, "");
        record(name, value.isEmpty() ? Origin.NOWHERE : Origin.ENVIRONMENT);
        return value.isEmpty() ? UNSET_MARK + name + END_MARK : value;
    }

    private void record(String name, Origin origin) {
        if (!isInComment) {
            uses.putIfAbsent(new Use(name, origin), input.locationOf(lineNumber));
        }
    }
}
