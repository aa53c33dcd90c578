package io.netrel.format.reader.graph.dot;

/**
 * A word, a string or a mark of the DOT language.
 *
 * @param text a string has no quotes here, and of its escapes only {@code \"} is replaced
 */
public record DotToken(Kind kind, String text, int line) {
    /** The kinds of token. Only a word can be a keyword. */
    public enum Kind {
        WORD,
        STRING,
        HTML,
        MARK,
        END
    }

    boolean is(String markOrKeyword) {
        return (kind == Kind.MARK || kind == Kind.WORD) && text.equalsIgnoreCase(markOrKeyword);
    }

    boolean isId() {
        return kind == Kind.STRING
                || kind == Kind.HTML
                || (kind == Kind.WORD
                        && !(is("node")
                                || is("edge")
                                || is("graph")
                                || is("digraph")
                                || is("subgraph")
                                || is("strict")));
    }
}
