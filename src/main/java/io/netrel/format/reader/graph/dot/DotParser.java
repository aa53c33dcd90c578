package io.netrel.format.reader.graph.dot;

import io.netrel.format.reader.graph.dot.DotGraph.Edge;
import io.netrel.format.reader.graph.dot.DotGraph.End;
import io.netrel.format.reader.graph.dot.DotGraph.Node;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Parses the grammar in Graphviz's "The DOT Language" by recursive descent. JGraphT's importer is not used, because it
 * gives no line numbers.
 */
final class DotParser {
    /** Defaults and sets of nodes multiply, so a small file could otherwise fill the memory. */
    private static final long MAX_EXPANDED_VALUES = 4L * Limits.ELEMENTS;

    private final InputFile input;
    private final DotLexer lexer;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();
    private final Set<String> clusters = new HashSet<>();
    private DotToken token;
    private boolean directed;
    private long expandedValues;

    /** What stands on one side of an edge's operator: a list of nodes, or else a subgraph. */
    private record Side(List<End> listed, @Nullable DotScope subgraph) {
        int size() {
            return subgraph == null ? listed.size() : subgraph.members.size();
        }

        List<End> ends() {
            return subgraph == null
                    ? listed
                    : subgraph.members.stream().map(id -> new End(id, null)).toList();
        }
    }

    DotParser(InputFile input) {
        this.input = input;
        lexer = new DotLexer(input);
        token = lexer.next();
    }

    DotGraph parse() {
        boolean strict = accept("strict");
        directed = accept("digraph");
        if (!directed) {
            expect("graph");
        }
        String name = token.isId() ? id().text() : null;
        DotScope root = new DotScope(null);
        body(root);
        accept(";");
        if (token.is("graph") || token.is("digraph") || token.is("strict")) {
            throw input.locationOf(token.line()).fault("a second graph starts here; keep one network in a file");
        } else if (token.kind() != DotToken.Kind.END) {
            throw unexpected("the end of the file");
        }
        return new DotGraph(name, strict, directed, root.attributes, nodes.values(), edges, clusters);
    }

    private void body(DotScope scope) {
        expect("{");
        while (!accept("}")) {
            if (accept("graph")) {
                scope.attributes.putAll(attributeLists());
            } else if (accept("node")) {
                scope.nodeDefaults.putAll(attributeLists());
            } else if (accept("edge")) {
                scope.edgeDefaults.putAll(attributeLists());
            } else if (!accept(";")) {
                statement(scope);
            }
        }
    }

    /** Reads {@code name = value}, or nodes with their attributes, or a chain of edges. */
    private void statement(DotScope scope) {
        DotToken first = token.isId() ? id() : null;
        if (first != null && accept("=")) {
            scope.attributes.put(first.text(), id());
            return;
        }
        List<Side> sides = new ArrayList<>(List.of(side(first, scope)));
        List<Integer> lines = new ArrayList<>();
        while (token.is("--") || token.is("->")) {
            if (token.is("->") != directed) {
                throw lexer.fault(
                        token.line(), directed ? "a digraph joins nodes with ->" : "a graph joins nodes with --");
            }
            lines.add(advance().line());
            sides.add(side(token.isId() ? id() : null, scope));
        }
        Map<String, DotToken> stated = attributeLists();
        if (sides.size() == 1) {
            for (End end : sides.get(0).listed()) {
                expand(sizeOf(stated));
                node(end.node(), token.line(), scope).attributes().putAll(stated);
            }
        }
        for (int i = 1; i < sides.size(); i++) {
            addEdges(lines.get(i - 1), sides.get(i - 1), sides.get(i), scope, stated);
        }
    }

    private void addEdges(int line, Side tails, Side heads, DotScope scope, Map<String, DotToken> stated) {
        long count = (long) tails.size() * heads.size();
        if (count == 0) {
            return;
        } else if (edges.size() + count > Limits.ELEMENTS) {
            throw input.locationOf(line).fault("there are more links than the limit of " + Limits.ELEMENTS);
        }
        Map<String, DotToken> defaults = scope.inherited(outer -> outer.edgeDefaults);
        expand(count * (sizeOf(defaults) + sizeOf(stated)));
        List<End> headEnds = heads.ends();
        for (End tail : tails.ends()) {
            headEnds.forEach(head -> edges.add(new Edge(line, tail, head, defaults, stated)));
        }
    }

    /** Reads a subgraph, or else nodes with commas between them, of which the first id has been read. */
    private Side side(@Nullable DotToken firstId, DotScope scope) {
        if (firstId == null) {
            return new Side(List.of(), subgraph(scope));
        }
        List<End> ends = new ArrayList<>();
        for (DotToken id = firstId; id != null; id = accept(",") ? id() : null) {
            String port = accept(":") ? id().text() : null;
            if (port != null && port.length() > Limits.ID_LENGTH) {
                throw lexer.fault(id.line(), "a port is longer than the limit of " + Limits.ID_LENGTH + " characters");
            } else if (port != null && accept(":")) {
                // A compass point after the port only places the line.
                id();
            }
            ends.add(new End(node(id.text(), id.line(), scope).id(), port));
        }
        return new Side(ends, null);
    }

    private DotScope subgraph(DotScope parent) {
        if (!token.is("subgraph") && !token.is("{")) {
            throw unexpected("a node or a subgraph");
        }
        input.locationOf(token.line()).checkDepth(parent.depth + 1);
        String name = accept("subgraph") && token.isId() ? id().text() : null;
        DotScope earlier = name == null ? null : parent.subgraphsByName.get(name);
        DotScope scope = earlier == null ? new DotScope(parent) : earlier;
        // Early versions of Graphviz let a subgraph's name stand for it, with no body.
        if (earlier == null || token.is("{")) {
            body(scope);
        }
        if (name != null) {
            parent.subgraphsByName.put(name, scope);
            if (name.startsWith("cluster")) {
                clusters.add(name);
            }
        }
        return scope;
    }

    /** Returns the node, and adds it to the scope. It takes the defaults that hold where it first appears. */
    private Node node(String id, int line, DotScope scope) {
        Node node = nodes.get(id);
        if (node == null) {
            if (nodes.size() >= Limits.ELEMENTS) {
                throw input.locationOf(line).fault("there are more nodes than the limit of " + Limits.ELEMENTS);
            }
            node = new Node(line, id, scope.inherited(outer -> outer.nodeDefaults));
            expand(sizeOf(node.attributes()));
            nodes.put(id, node);
        }
        for (DotScope outer = scope; outer.parent != null && outer.members.add(node.id()); outer = outer.parent) {
            expand(1);
        }
        return node;
    }

    private Map<String, DotToken> attributeLists() {
        Map<String, DotToken> attributes = new LinkedHashMap<>();
        while (accept("[")) {
            while (!accept("]")) {
                String name = id().text();
                expect("=");
                attributes.put(name, id());
                if (!accept(",")) {
                    accept(";");
                }
            }
        }
        return attributes;
    }

    /** A long value counts as several. */
    private static long sizeOf(Map<String, DotToken> attributes) {
        return attributes.entrySet().stream()
                .mapToLong(entry ->
                        1 + (entry.getKey().length() + entry.getValue().text().length()) / 64)
                .sum();
    }

    /** Counts values against the limit. A value that is spelt out takes at least 4 characters, and is free. */
    private void expand(long values) {
        expandedValues += values;
        if (expandedValues > MAX_EXPANDED_VALUES + input.text().length() / 4) {
            throw input.locationOf(token.line())
                    .fault("its defaults and subgraphs expand to more than the limit of " + MAX_EXPANDED_VALUES
                            + " values");
        }
    }

    private DotToken id() {
        if (!token.isId()) {
            throw unexpected("a name or a value");
        }
        return advance();
    }

    private void expect(String markOrKeyword) {
        if (!accept(markOrKeyword)) {
            throw unexpected(Text.quote(markOrKeyword));
        }
    }

    private boolean accept(String markOrKeyword) {
        boolean found = token.is(markOrKeyword);
        if (found) {
            advance();
        }
        return found;
    }

    private DotToken advance() {
        DotToken taken = token;
        token = lexer.next();
        return taken;
    }

    private BadInputException unexpected(String wanted) {
        return lexer.fault(
                token.line(),
                wanted + " must stand where "
                        + (token.kind() == DotToken.Kind.END ? "the file ends" : Text.quote(token.text()) + " is"));
    }
}
