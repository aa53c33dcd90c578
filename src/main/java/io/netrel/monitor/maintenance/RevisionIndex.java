package io.netrel.monitor.maintenance;

import static java.util.Objects.requireNonNull;

import io.netrel.maintenance.Schedule;
import io.netrel.model.Maintenance;
import io.netrel.monitor.store.StateKey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored revisions by key, id and ticket, so that an event costs no scan of them all. */
final class RevisionIndex {
    private final Map<StateKey, Revision> byKey = new HashMap<>();
    private final Map<String, Set<StateKey>> keysByName = new HashMap<>();
    private long version;

    static Stream<String> namesOf(Maintenance work) {
        return Stream.of(work.id(), work.revision().ticket()).filter(name -> !name.isEmpty());
    }

    /** Returns a number that rises with each change of the work. A repeat is none. */
    long version() {
        return version;
    }

    boolean isEmpty() {
        return byKey.isEmpty();
    }

    List<Revision> all() {
        return List.copyOf(byKey.values());
    }

    @Nullable
    Revision get(StateKey key) {
        return byKey.get(key);
    }

    /** Returns the revisions that a removal with this id is about. */
    List<Revision> named(String id) {
        return under(id)
                .filter(revision -> Schedule.isNamedBy(revision.work(), id))
                .toList();
    }

    boolean hasLaterThan(Revision revision) {
        return namesOf(revision.work()).flatMap(this::under).anyMatch(other -> other.outranks(revision));
    }

    void put(Revision revision) {
        Revision before = byKey.get(revision.key());
        if (before == null || !before.work().equals(revision.work())) {
            remove(revision.key());
            namesOf(revision.work())
                    .forEach(name -> keysByName
                            .computeIfAbsent(name, unused -> new HashSet<>())
                            .add(revision.key()));
            version++;
        }
        byKey.put(revision.key(), revision);
    }

    void remove(StateKey key) {
        Revision revision = byKey.remove(key);
        if (revision != null) {
            namesOf(revision.work())
                    .forEach(name -> keysByName.computeIfPresent(
                            name, (same, keys) -> keys.remove(key) && keys.isEmpty() ? null : keys));
            version++;
        }
    }

    private Stream<Revision> under(String name) {
        return keysByName.getOrDefault(name, Set.of()).stream().map(key -> requireNonNull(byKey.get(key)));
    }
}
