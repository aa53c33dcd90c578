package io.netrel.monitor.incident;

import static java.util.Objects.requireNonNull;

import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import io.netrel.model.Node;
import io.netrel.model.Target;
import io.netrel.model.Text;
import io.netrel.monitor.state.NetworkDefinition;
import java.util.HashMap;
import java.util.Map;

/** Names the elements and targets of one definition as people know them. */
public final class Names {
    private static final int MAX_NAME_CHARS = 60;
    private static final int MAX_TERMINALS = 3;

    private final NetworkDefinition definition;
    private final Map<String, String> targetNames = new HashMap<>();

    public Names(NetworkDefinition definition) {
        this.definition = definition;
    }

    @SuppressWarnings("ReferenceEquality") // A new definition is built only after a change.
    boolean areOf(NetworkDefinition other) {
        return definition == other;
    }

    /** A link is named by its ends, and by its id too where another link would have the same name. */
    public String of(ElementRef element) {
        return switch (element.kind()) {
            case NODE -> node(element.id());
            case RISK_GROUP -> "Risk group " + shown(element.id());
            case LINK -> definition.element(element) instanceof Link link ? link(link) : shown(element.id());
        };
    }

    /** A target is named by what it connects. */
    String of(Target target) {
        return targetNames.computeIfAbsent(target.id(), unused -> switch (target.kind()) {
            case TWO_TERMINAL ->
                node(target.terminals().get(0)) + " to "
                        + node(target.terminals().get(1));
            case K_TERMINAL -> terminals(target);
            case ALL_TERMINAL -> "all sites";
            case ONE_TO_ALL -> node(requireNonNull(target.source())) + " to each site";
            case ALL_PAIRS -> "each pair of " + (target.terminals().isEmpty() ? "sites" : terminals(target));
        });
    }

    private String link(Link link) {
        return node(link.from()) + "–" + node(link.to())
                + (definition.hasParallel(link) ? " (" + shown(link.id()) + ")" : "");
    }

    private String terminals(Target target) {
        return Text.listFirst(target.terminals(), MAX_TERMINALS, this::node);
    }

    private String node(String id) {
        return shown(
                definition.element(ElementRef.node(id)) instanceof Node node
                                && node.name() != null
                                && !node.name().isBlank()
                        ? node.name()
                        : id);
    }

    static String shown(String text) {
        return Text.printable(
                text.codePointCount(0, text.length()) <= MAX_NAME_CHARS
                        ? text
                        : text.substring(0, text.offsetByCodePoints(0, MAX_NAME_CHARS - 1)) + "…");
    }
}
