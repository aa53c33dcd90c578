package io.netrel.monitor.incident;

import io.netrel.monitor.Incident.Work.Role;
import io.netrel.monitor.maintenance.Concern;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the connected components of members, concerns, causes and open incidents, with a union-find (Tarjan, J. ACM 22, 1975).
 * An incident holds its members together, so it never splits and no one is paged again for half an old trouble.
 *
 * <p>Cost: nearly linear in the members' causes.
 */
final class Grouping {
    /** The one cause that all members without any have in common. */
    private static final Object AS_DEFINED = new Object();

    /** Maps a cause or an incident's id to another of its component. A root has no entry. */
    private final Map<Object, Object> parents = new HashMap<>();

    /**
     * The members and concerns of one incident.
     *
     * @param earlier the open incidents that it continues, with the one whose id it keeps first
     */
    record Group(List<TrackedIncident> earlier, List<Member> members, List<Concern> concerns) {
        boolean hasEnded() {
            return members.isEmpty() && concerns.isEmpty();
        }
    }

    private Grouping() {}

    /** Returns a group for each component. */
    static Collection<Group> of(List<Member> members, List<Concern> concerns, List<TrackedIncident> open) {
        Grouping components = new Grouping();
        Map<Object, String> incidentOf = new HashMap<>();
        for (TrackedIncident tracked : open) {
            tracked.members().keySet().forEach(key -> incidentOf.put(key, tracked.id()));
            tracked.concerns().keySet().forEach(key -> incidentOf.put(key, tracked.id()));
            // This keeps the id if all its targets are replaced at once, as by a renaming.
            tracked.incident().causes().forEach(cause -> components.join(tracked.id(), cause.element()));
        }
        for (Member member : members) {
            Object first = firstCause(member);
            member.causes().forEach(cause -> components.join(first, cause));
            String incident = incidentOf.get(member.key());
            if (incident != null) {
                components.join(first, incident);
            }
        }
        for (Concern concern : concerns) {
            List<Object> ties = tiesOf(concern);
            ties.forEach(tie -> components.join(ties.get(0), tie));
            String incident = incidentOf.get(concern.key());
            if (incident != null) {
                components.join(ties.get(0), incident);
            }
        }
        Map<Object, Group> groups = new LinkedHashMap<>();
        Function<Object, Group> groupOf = item -> groups.computeIfAbsent(
                components.root(item), unused -> new Group(new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
        open.stream()
                .sorted(TrackedIncident.WORST_FIRST)
                .forEach(tracked -> groupOf.apply(tracked.id()).earlier().add(tracked));
        members.forEach(member -> groupOf.apply(firstCause(member)).members().add(member));
        concerns.forEach(
                concern -> groupOf.apply(tiesOf(concern).get(0)).concerns().add(concern));
        return groups.values();
    }

    /** The failures under one piece of work are one incident, and so are its conflicts. Unsafe work goes with its fault. */
    private static List<Object> tiesOf(Concern concern) {
        Stream<Object> work = concern.role() == Role.PUT_OFF
                ? Stream.empty()
                : concern.workIds().stream().map(id -> List.of(concern.role() == Role.CONFLICTS, id));
        return Stream.concat(concern.causes().stream(), work).toList();
    }

    private static Object firstCause(Member member) {
        return member.causes().isEmpty() ? AS_DEFINED : member.causes().get(0);
    }

    private void join(Object one, Object other) {
        Object root = root(one);
        Object otherRoot = root(other);
        if (!root.equals(otherRoot)) {
            parents.put(otherRoot, root);
        }
    }

    private Object root(Object item) {
        Object current = item;
        for (Object parent = parents.get(current); parent != null; parent = parents.get(current)) {
            // Path halving keeps the trees shallow.
            Object next = parents.getOrDefault(parent, parent);
            parents.put(current, next);
            current = next;
        }
        return current;
    }
}
