package io.netrel.format.source;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A kind of file that netrel knows and cannot read.
 *
 * @param sign what such a file has and a readable one has not
 * @param what the kind, as it follows "it is"
 * @param advice how to get a file that netrel can read
 */
record UnreadableKind(Pattern sign, String what, String advice) {
    static final String SAVE_AS_TABLE = "save it as xlsx or CSV";
    static final String LIST_THE_LINKS = "list the links in a CSV or xlsx table with the columns from and to";
    static final String EXPORT_GRAPHML = "export the graph as GraphML";
    static final String EXPORT_ROUTES =
            "export the routes as CSV with the columns from and to, or as Open Fibre Data JSON";

    static UnreadableKind kind(String sign, String what, String advice) {
        return new UnreadableKind(Pattern.compile(sign, Pattern.UNIX_LINES), what, advice);
    }

    /** Returns the first of the kinds whose sign is in the text. */
    static Optional<UnreadableKind> find(List<UnreadableKind> kinds, String text) {
        return kinds.stream().filter(kind -> kind.sign().matcher(text).find()).findFirst();
    }

    String message() {
        return "it is " + what + ", which netrel cannot read; " + advice;
    }
}
