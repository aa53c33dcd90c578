package io.netrel.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A site or device. Without a failure model it never fails, though it can still be reported down.
 *
 * @param nativeInterfaces for an interface as links name it, the names that the device itself reports it by
 */
public record Node(
        String id,
        @Nullable String name,
        @Nullable Coordinates coordinates,
        List<String> aliases,
        @Nullable FailureModel failureModel,
        boolean down,
        Map<String, List<String>> nativeInterfaces)
        implements Element {
    public Node {
        Limits.checkId("a node's id", id);
        aliases = List.copyOf(aliases);
        aliases.forEach(alias -> Limits.checkId("an alias", alias));
        nativeInterfaces = nativeInterfaces.isEmpty() ? Map.of() : checked(nativeInterfaces);
    }

    /** Creates a node whose interfaces have no other names. */
    public Node(
            String id,
            @Nullable String name,
            @Nullable Coordinates coordinates,
            List<String> aliases,
            @Nullable FailureModel failureModel,
            boolean down) {
        this(id, name, coordinates, aliases, failureModel, down, Map.of());
    }

    /** Returns a node that is up and has only an id. */
    public static Node of(String id) {
        return new Node(id, null, null, List.of(), null, false);
    }

    @Override
    public ElementRef ref() {
        return ElementRef.node(id);
    }

    @Override
    public Node withFailureModel(@Nullable FailureModel model) {
        return new Node(id, name, coordinates, aliases, model, down, nativeInterfaces);
    }

    @Override
    public Node withDown(boolean isDown) {
        return new Node(id, name, coordinates, aliases, failureModel, isDown, nativeInterfaces);
    }

    /** The copy keeps the order, so that a topology is always written as the same text. */
    private static Map<String, List<String>> checked(Map<String, List<String>> nativeInterfaces) {
        Map<String, List<String>> copy = new LinkedHashMap<>();
        nativeInterfaces.forEach((stated, names) -> {
            Limits.checkId("a key of native_interfaces", stated);
            names.forEach(name -> Limits.checkId("a name in native_interfaces", name));
            copy.put(stated, List.copyOf(names));
        });
        return Collections.unmodifiableMap(copy);
    }
}
