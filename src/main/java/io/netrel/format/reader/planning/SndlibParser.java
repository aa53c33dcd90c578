package io.netrel.format.reader.planning;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses SNDlib's native format, which is words and nested brackets. Line breaks may stand between any two. */
final class SndlibParser {
    /** Comments and the header line match without a group. */
    private static final Pattern TOKEN = Pattern.compile("(?m)^[ \\t]*+\\?[^\\n]*+|#[^\\n]*+|(\\n)|([()]|[^\\s()#]++)");

    private static final Pattern NUMBER = Pattern.compile("[+-]?[\\d.,]++([eE][+-]?\\d++)?|UNLIMITED");
    private static final Pattern SECTION = Pattern.compile("[A-Za-z_-]++");
    private static final String NODE_FORM = "ID ( LONGITUDE LATITUDE )";
    private static final String LINK_FORM = "ID ( FROM TO ) CAPACITY ...";
    /** A link's ends are followed by its capacity and three costs, and then by its modules in brackets. */
    private static final int LINK_VALUES = 4;

    /** @param bracket the first three words in the brackets after it, or null if none follow */
    private record Entry(
            String word,
            SourceLocation location,
            boolean startsLine,
            @Nullable List<String> bracket) {
        BadInputException notOfForm(String form) {
            String shown = word + (bracket == null ? "" : " ( " + String.join(" ", bracket) + " )");
            return location.fault(Text.quote(shown.strip()) + " is not of the form " + form);
        }
    }

    private final InputFile input;
    private final SndlibNetwork network;
    private final Matcher tokens;
    /** The next token, which is empty at the end of the file. */
    private String token = "";

    private int line = 1;
    private boolean startsLine;
    private String section = "";

    SndlibParser(InputFile input, SndlibNetwork network) {
        this.input = input;
        this.network = network;
        tokens = TOKEN.matcher(input.text());
    }

    void parse() {
        take();
        while (!token.isEmpty()) {
            SourceLocation location = input.locationOf(line);
            String word = take();
            if (!token.equals("(")) {
                continue;
            }
            // The values of META are free text, so its brackets need not match. It lasts until the nodes or links.
            if (section.equals("META") && !word.equalsIgnoreCase("NODES") && !word.equalsIgnoreCase("LINKS")) {
                continue;
            }
            section = word.toUpperCase(Locale.ROOT);
            take();
            boolean hasOwnLine = startsLine || token.equals(")");
            switch (section) {
                case "NODES" -> readNodes();
                case "LINKS" -> readLinks();
                case "META" -> {}
                case "DEMANDS", "ADMISSIBLE_PATHS" -> skipSection();
                default -> {
                    if (!hasOwnLine || !SECTION.matcher(word).matches()) {
                        throw location.fault(Text.quote(word) + " is outside NODES ( ... ) and LINKS ( ... )");
                    }
                    skipSection();
                }
            }
        }
    }

    private void readNodes() {
        for (Entry node = nextEntry(); node != null; node = nextEntry()) {
            List<String> position = node.bracket() == null ? List.of("", "") : node.bracket();
            if (node.word().isEmpty() || position.size() != 2) {
                throw node.notOfForm(NODE_FORM);
            }
            network.addNode(node.location(), node.word(), position.get(0), position.get(1));
        }
    }

    private void readLinks() {
        Entry link = nextEntry();
        while (link != null) {
            List<String> ends = link.bracket();
            if (link.word().isEmpty() || ends == null || ends.size() != 2) {
                throw link.notOfForm(LINK_FORM);
            }
            String capacity = "";
            Entry next = nextEntry();
            for (int count = 0; next != null && isValue(next, count); next = nextEntry()) {
                capacity = count == 0 ? next.word() : capacity;
                count = next.bracket() == null ? count + 1 : LINK_VALUES;
            }
            network.addLink(link.location(), link.word(), ends.get(0), ends.get(1), capacity);
            link = next;
        }
    }

    /**
     * Returns true if the entry belongs to a link that has {@code count} values so far. Values may be left out and ids
     * may be numbers, so {@code 2 ( 1 3 )} can be a cost with a module, or the next link.
     */
    private boolean isValue(Entry entry, int count) {
        List<String> bracket = entry.bracket();
        if (bracket != null && !bracket.stream().allMatch(SndlibParser::isNumber)) {
            return false;
        }
        if (entry.word().isEmpty()) {
            return true;
        }
        boolean isNextLink = bracket != null
                && bracket.size() == 2
                && entry.startsLine()
                && (count < LINK_VALUES - 1 || network.hasNodes(bracket));
        return count < LINK_VALUES && isNumber(entry.word()) && !isNextLink;
    }

    private static boolean isNumber(String word) {
        return NUMBER.matcher(word).matches();
    }

    /** Returns the next word, brackets, or word with brackets. Returns null after the bracket that ends the section. */
    private @Nullable Entry nextEntry() {
        SourceLocation location = input.locationOf(line);
        boolean isFirst = startsLine;
        String word = token.equals("(") ? "" : takeInSection();
        if (word.equals(")")) {
            return null;
        }
        if (!token.equals("(")) {
            return new Entry(word, location, isFirst, null);
        }
        take();
        List<String> bracket = new ArrayList<>();
        for (String inner = takeInSection(); !inner.equals(")"); inner = takeInSection()) {
            if (inner.equals("(")) {
                throw location.fault("a bracket in " + section + " is not closed");
            } else if (bracket.size() < 3) {
                bracket.add(inner);
            }
        }
        return new Entry(word, location, isFirst, bracket);
    }

    private void skipSection() {
        for (int depth = 1; depth > 0; ) {
            if (token.equals("(") && depth++ == 1 && section.equals("DEMANDS")) {
                network.skipDemand(input.locationOf(line));
            }
            depth -= takeInSection().equals(")") ? 1 : 0;
        }
    }

    private String takeInSection() {
        if (token.isEmpty()) {
            throw input.locationOf(line).fault("the file ends before its " + section + " do");
        }
        return take();
    }

    /** Returns the next token, and moves on. */
    private String take() {
        String taken = token;
        token = "";
        int breaks = 0;
        while (token.isEmpty() && tokens.find()) {
            breaks += tokens.start(1) < 0 ? 0 : 1;
            token = tokens.start(2) < 0 ? "" : tokens.group(2);
        }
        startsLine = breaks > 0;
        line += token.isEmpty() ? 0 : breaks;
        return taken;
    }
}
