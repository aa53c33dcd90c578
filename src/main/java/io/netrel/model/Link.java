package io.netrel.model;

import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection between two nodes. It carries traffic while it, both its ends and all its risk groups work.
 *
 * @param circuits the carriers' ids of the circuits that it runs over
 */
public record Link(
        String id,
        String from,
        String to,
        boolean directed,
        FailureModel failureModel,
        boolean down,
        List<String> riskGroups,
        @Nullable Double capacity,
        @Nullable Double lengthKm,
        @Nullable String fromInterface,
        @Nullable String toInterface,
        List<String> circuits)
        implements Element {
    public Link {
        Limits.checkId("a link's id", id);
        Limits.checkId("from", from);
        Limits.checkId("to", to);
        Limits.checkNotNegative("capacity", capacity);
        Limits.checkNotNegative("length_km", lengthKm);
        riskGroups = distinct(riskGroups);
        circuits = distinct(circuits);
        circuits.forEach(circuit -> Limits.checkId("an item of circuits", circuit));
    }

    /** Creates a link that names no circuit. */
    public Link(
            String id,
            String from,
            String to,
            boolean directed,
            FailureModel failureModel,
            boolean down,
            List<String> riskGroups,
            @Nullable Double capacity,
            @Nullable Double lengthKm,
            @Nullable String fromInterface,
            @Nullable String toInterface) {
        this(
                id,
                from,
                to,
                directed,
                failureModel,
                down,
                riskGroups,
                capacity,
                lengthKm,
                fromInterface,
                toInterface,
                List.of());
    }

    /** Returns a two-way link that is up and has no optional field. */
    public static Link of(String id, String from, String to, FailureModel model) {
        return new Link(id, from, to, false, model, false, List.of(), null, null, null, null);
    }

    @Override
    public ElementRef ref() {
        return ElementRef.link(id);
    }

    @Override
    public Link withFailureModel(FailureModel model) {
        return new Link(
                id,
                from,
                to,
                directed,
                model,
                down,
                riskGroups,
                capacity,
                lengthKm,
                fromInterface,
                toInterface,
                circuits);
    }

    @Override
    public Link withDown(boolean isDown) {
        return new Link(
                id,
                from,
                to,
                directed,
                failureModel,
                isDown,
                riskGroups,
                capacity,
                lengthKm,
                fromInterface,
                toInterface,
                circuits);
    }

    public Link withRiskGroups(List<String> groups) {
        return new Link(
                id,
                from,
                to,
                directed,
                failureModel,
                down,
                groups,
                capacity,
                lengthKm,
                fromInterface,
                toInterface,
                circuits);
    }

    public Link withEnds(String start, String end) {
        return new Link(
                id,
                start,
                end,
                directed,
                failureModel,
                down,
                riskGroups,
                capacity,
                lengthKm,
                fromInterface,
                toInterface,
                circuits);
    }

    private static List<String> distinct(List<String> ids) {
        return List.copyOf(ids.size() < 2 ? ids : new LinkedHashSet<>(ids));
    }
}
