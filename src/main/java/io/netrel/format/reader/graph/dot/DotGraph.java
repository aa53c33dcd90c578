package io.netrel.format.reader.graph.dot;

import io.netrel.format.source.InputFile;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The content of a DOT file, with its defaults applied and its chains and sets expanded to single edges. Edges that
 * repeat an earlier one are still there.
 *
 * @param clusters the names of the subgraphs that Graphviz draws as boxes
 */
public record DotGraph(
        @Nullable String name,
        boolean strict,
        boolean directed,
        Map<String, DotToken> attributes,
        Collection<Node> nodes,
        List<Edge> edges,
        Set<String> clusters) {
    /** A node, and the line on which it first appears. */
    public record Node(int line, String id, Map<String, DotToken> attributes) {}

    /** One end of an edge. Its port is null if it has none. */
    public record End(String node, @Nullable String port) {}

    /**
     * An edge.
     *
     * @param defaults the defaults that held where it stands
     * @param stated the attributes of its own statement
     */
    public record Edge(int line, End tail, End head, Map<String, DotToken> defaults, Map<String, DotToken> stated) {}

    /** Returns true if the file starts as DOT does, with {@code [strict] graph|digraph [NAME]} and a brace. */
    public static boolean startsIn(InputFile input) {
        DotLexer lexer = new DotLexer(input);
        String word = lexer.nextWordOrCharacter();
        word = word.equalsIgnoreCase("strict") ? lexer.nextWordOrCharacter() : word;
        if (!word.equalsIgnoreCase("graph") && !word.equalsIgnoreCase("digraph")) {
            return false;
        }
        String next = lexer.nextWordOrCharacter();
        if (next.equals("\"") || next.equals("<")) {
            // The title above a table may be Graph "NAME" too.
            return input.head().contains("{");
        }
        return next.equals("{")
                || (!next.equals(":") && lexer.nextWordOrCharacter().equals("{"));
    }

    public static DotGraph parse(InputFile input) {
        return new DotParser(input).parse();
    }
}
