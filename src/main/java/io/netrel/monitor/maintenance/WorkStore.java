package io.netrel.monitor.maintenance;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.json.Json;
import io.netrel.maintenance.Schedule;
import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import io.netrel.monitor.Outbox;
import io.netrel.monitor.store.LatestEventStore;
import io.netrel.monitor.store.LatestEventStore.Entry;
import io.netrel.monitor.store.Rank;
import io.netrel.monitor.store.StateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The revisions and removals of one network's planned work. Only the stream thread may use it.
 *
 * <p>A revision that does not stand is kept too, unless a later event replaces it: a removal that comes late can hide
 * the one that stands and leave the other. So the work does not depend on the order of delivery.
 */
final class WorkStore {
    /** The limit on the stored events, of which each counts once more for each full {@link #BYTES_PER_COUNT}. */
    static final int MAX_COUNT = 10_000;

    /** How long every event is kept at least, unless a later one replaces it. An event that is delayed for longer may undo one. */
    static final Duration RETENTION = Duration.ofDays(7);

    private static final int BYTES_PER_COUNT = 1_000;

    final RevisionIndex revisions = new RevisionIndex();

    private final String network;
    private final Outbox outbox;
    private final LatestEventStore store;
    private final Map<StateKey, Integer> counts = new HashMap<>();
    private int count;
    private @Nullable Rank networkRemoval;

    WorkStore(String network, Outbox outbox) {
        this.network = network;
        this.outbox = outbox;
        store = new LatestEventStore(network, outbox);
    }

    static int countOf(Event event) {
        return 1 + Json.bytes(EventJson.write(event)).length / BYTES_PER_COUNT;
    }

    void restore(StateKey key, JsonNode value) {
        store.restore(key, value);
        Entry entry = Objects.requireNonNull(store.get(key));
        index(key, entry.event(), entry.rank());
    }

    /** Loads the network's removal, which the network's state stores. */
    void restoreNetworkRemoval(JsonNode value) {
        LatestEventStore reader = new LatestEventStore(network, outbox);
        reader.restore(StateKey.NETWORK_REMOVAL, value);
        networkRemoval = reader.all().get(0).rank();
    }

    int count() {
        return count;
    }

    /**
     * Stores a revision, and returns why it has no effect if it has none.
     *
     * @throws BadInputException if there is no room for it
     */
    Optional<String> upsert(Event.MaintenanceUpsert event, Rank rank) {
        Maintenance work = Schedule.stamped(event.maintenance(), rank.time());
        Optional<String> whyRemoved = whyRemoved(work, rank);
        if (whyRemoved.isPresent()) {
            return whyRemoved;
        }
        Revision given = new Revision(keyOf(event.maintenance(), rank), work, rank);
        Revision same = revisions.get(given.key());
        if (same != null && !rank.isAfter(same.rank())) {
            return Optional.of("it repeats a revision of " + name(work.id()) + ", or a later event has replaced it");
        }
        List<Revision> others = revisions.named(work.id());
        if (others.stream().noneMatch(other -> other.replaces(given))) {
            List<Revision> replaced = others.stream()
                    .filter(other -> !other.equals(same) && given.replaces(other))
                    .toList();
            checkRoom(event, given.key(), replaced);
            replaced.forEach(old -> delete(old.key()));
            put(given.key(), event, rank);
        }
        if (same != null && same.work().equals(work)) {
            return Optional.of("it repeats a revision of " + name(work.id()) + " that is already stored");
        }
        return revisions.hasLaterThan(given)
                ? Optional.of("a later revision of " + name(work.id()) + " stands; the higher sequence counts, and"
                        + " then the later stamp")
                : Optional.empty();
    }

    /** Stores a removal, and returns why it has no effect if a later event stands. */
    Optional<String> remove(Event.MaintenanceRemove event, Rank rank) {
        StateKey key = removalKey(event.maintenance());
        if (!store.isNewerThanStored(key, rank) || isBeforeNetworkRemoval(rank)) {
            return Optional.of(name(event.maintenance()) + " has been removed already");
        }
        List<Revision> named = revisions.named(event.maintenance());
        List<Revision> hidden =
                named.stream().filter(revision -> rank.isAfter(revision.rank())).toList();
        checkRoom(event, key, hidden);
        hidden.forEach(old -> delete(old.key()));
        put(key, event, rank);
        return named.stream()
                .filter(revision -> revision.rank().isAfter(rank))
                .findAny()
                .map(later -> "a revision of " + name(event.maintenance()) + " is dated "
                        + later.rank().time() + ", and this removal " + rank.time() + "; the later one stands");
    }

    /** Takes a removal of the network that has been applied. */
    void removeNetwork(Rank rank) {
        networkRemoval = rank;
        store.all().stream().filter(entry -> rank.isAfter(entry.rank())).forEach(entry -> delete(entry.key()));
    }

    /** Deletes old removals, and those of these revisions whose latest events are old. */
    void expire(List<Revision> ended, Instant now) {
        ended.stream()
                .filter(revision -> revision.equals(revisions.get(revision.key())) && isOld(revision.rank(), now))
                .forEach(revision -> delete(revision.key()));
        store.all().stream()
                .filter(entry -> revisions.get(entry.key()) == null && isOld(entry.rank(), now))
                .forEach(entry -> delete(entry.key()));
    }

    private static boolean isOld(Rank rank, Instant now) {
        return now.minus(RETENTION).isAfter(rank.time());
    }

    static String name(String id) {
        return "maintenance " + Text.quote(id);
    }

    private Optional<String> whyRemoved(Maintenance work, Rank rank) {
        if (isBeforeNetworkRemoval(rank)) {
            return Optional.of("it is dated before the removal of network " + Text.quote(network));
        }
        return RevisionIndex.namesOf(work)
                .filter(name -> Schedule.isNamedBy(work, name))
                .map(name -> store.get(removalKey(name)))
                .filter(Objects::nonNull)
                .filter(removal -> removal.rank().isAfter(rank))
                .findAny()
                .map(removal -> "a removal of " + name(work.id()) + " is dated "
                        + removal.rank().time() + ", and this revision " + rank.time() + "; the later one stands");
    }

    private boolean isBeforeNetworkRemoval(Rank rank) {
        return networkRemoval != null && !rank.isAfter(networkRemoval);
    }

    /** Repeats share a key. So do revisions that only their events' equal times would order, where the rank decides. */
    private StateKey keyOf(Maintenance work, Rank rank) {
        ObjectNode identity = EventJson.write(new Event.MaintenanceUpsert(network, work));
        if (work.revision().stamp() == null) {
            identity.retain("sequence", "occurrence").put("time", rank.time().toString());
        }
        return new StateKey(
                StateKey.Kind.MAINTENANCE,
                work.id(),
                UUID.nameUUIDFromBytes(Json.bytes(identity)).toString());
    }

    private static StateKey removalKey(String id) {
        return new StateKey(StateKey.Kind.MAINTENANCE, id, "");
    }

    private void checkRoom(Event event, StateKey key, List<Revision> replaced) {
        int freed = counts.getOrDefault(key, 0)
                + replaced.stream()
                        .mapToInt(old -> counts.getOrDefault(old.key(), 0))
                        .sum();
        if (count - freed + countOf(event) > MAX_COUNT) {
            throw new BadInputException("network " + Text.quote(network) + " has reached the limit of " + MAX_COUNT
                    + " stored revisions and removals of planned work; remove some with maintenance.remove");
        }
    }

    private void put(StateKey key, Event event, Rank rank) {
        store.put(key, event, rank);
        index(key, event, rank);
    }

    private void index(StateKey key, Event event, Rank rank) {
        int own = countOf(event);
        count += own - counts.getOrDefault(key, 0);
        counts.put(key, own);
        if (event instanceof Event.MaintenanceUpsert upsert) {
            revisions.put(new Revision(key, Schedule.stamped(upsert.maintenance(), rank.time()), rank));
        }
    }

    private void delete(StateKey key) {
        store.delete(Objects.requireNonNull(store.get(key)));
        count -= Objects.requireNonNull(counts.remove(key));
        revisions.remove(key);
    }
}
