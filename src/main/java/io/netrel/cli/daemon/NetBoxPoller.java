package io.netrel.cli.daemon;

import io.netrel.cli.config.Setting;
import io.netrel.cli.config.SettingValues;
import io.netrel.format.Loaded;
import io.netrel.format.NetBoxSource;
import io.netrel.model.Link;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.NetworkView;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Fetches the topologies that need NetBox, and publishes those that have changed.
 *
 * <p>Only the replica that owns a network publishes it, and only while it is ready. It alone can compare a fetch with
 * the network as it is, also after a restart, and two replicas would overwrite each other's newer fetches.
 */
final class NetBoxPoller {
    private static final Logger LOG = LoggerFactory.getLogger(NetBoxPoller.class);
    private static final Duration MAX_PAUSE_AFTER_FAILURE = Duration.ofSeconds(30);

    /** In a small network, an ordinary edit is a large share. */
    private static final int MIN_LINKS_HELD_BACK = 3;

    private final TopologyWatcher watcher;
    private final NetBoxSource netBox;
    private final DaemonState state;
    private final InstantSource clock;
    private final Duration interval;
    private final int maxRemovedPercent;

    NetBoxPoller(
            TopologyWatcher watcher,
            NetBoxSource netBox,
            DaemonState state,
            SettingValues settings,
            InstantSource clock) {
        this.watcher = watcher;
        this.netBox = netBox;
        this.state = state;
        this.clock = clock;
        interval = settings.duration(Setting.NETBOX_POLL_INTERVAL, Duration.ofSeconds(1));
        maxRemovedPercent = settings.number(Setting.NETBOX_MAX_REMOVED_PERCENT, 0, 100);
    }

    /**
     * Fetches each topology whose interval has passed, or whose files have changed.
     *
     * @param onHandOver takes the name of a network that this replica must no longer publish
     */
    void poll(Consumer<Topology> onChange, Consumer<String> onHandOver) {
        for (WatchedTopology source : watcher.watched()) {
            if (!source.needsNetBox || state.whyNotReady().isPresent()) {
                continue;
            }
            WatchedTopology.Change change = source.pollFiles();
            boolean wasEdited = change == WatchedTopology.Change.DONE;
            if (!wasEdited && isOwnedElsewhere(source)) {
                handOver(source, onHandOver);
            } else if (wasEdited
                    || (change == WatchedTopology.Change.NONE
                            && !clock.instant().isBefore(source.nextFetch))) {
                fetch(source, wasEdited, onChange);
            }
        }
    }

    private boolean isOwnedElsewhere(WatchedTopology source) {
        return !source.network.isEmpty() && state.remoteOwner(source.network).isPresent();
    }

    private static void handOver(WatchedTopology source, Consumer<String> onHandOver) {
        if (!source.nextFetch.equals(Instant.MIN)) {
            LOG.info(
                    "another replica owns {}, and must have {} as a topology too",
                    Text.quote(source.network),
                    source.source);
            onHandOver.accept(source.network);
            source.published = null;
            source.failure = null;
            source.nextFetch = Instant.MIN;
        }
    }

    private void fetch(WatchedTopology source, boolean wasEdited, Consumer<Topology> onChange) {
        Duration pause = interval;
        AtomicBoolean hasAsked = new AtomicBoolean();
        try {
            Loaded loaded = watcher.read(source, (url, objects, notes) -> {
                hasAsked.set(true);
                netBox.fetch(url, objects, notes);
            });
            if (!hasAsked.get()) {
                source.published = null;
                TopologyWatcher.accept(source, loaded, onChange);
                source.needsNetBox = false;
                return;
            } else if (state.whyNotReady().isPresent()) {
                pause = Duration.ZERO;
            } else if (!isOwnedElsewhere(source)) {
                publishUnlessHeldBack(source, loaded, onChange);
            }
        } catch (RuntimeException | Error e) {
            if (!Thread.currentThread().isInterrupted()) {
                TopologyWatcher.fail(source, e, wasEdited);
            }
            pause = interval.compareTo(MAX_PAUSE_AFTER_FAILURE) < 0 ? interval : MAX_PAUSE_AFTER_FAILURE;
        }
        source.nextFetch = clock.instant().plus(pause);
    }

    private void publishUnlessHeldBack(WatchedTopology source, Loaded loaded, Consumer<Topology> onChange) {
        Topology fetched = loaded.topology();
        if (fetched.equals(source.published)) {
            if (source.failure != null) {
                LOG.info("{} can be used again, and has not changed", source.source);
            }
            source.failure = null;
            return;
        }
        Optional<String> objection = state.network(fetched.network())
                .map(NetworkView::definition)
                .flatMap(current -> objection(current, fetched));
        if (objection.isEmpty()) {
            TopologyWatcher.accept(source, loaded, onChange);
            source.published = fetched;
        } else if (!objection.get().equals(source.failure)) {
            source.failure = objection.get();
            LOG.warn("{}: {}. If that is right, send it with netrel publish topology", source.source, objection.get());
        }
    }

    private Optional<String> objection(Topology current, Topology fetched) {
        Set<String> kept = fetched.links().stream().map(Link::id).collect(Collectors.toSet());
        List<String> removed = current.links().stream()
                .map(Link::id)
                .filter(id -> !kept.contains(id))
                .toList();
        if (removed.size() < MIN_LINKS_HELD_BACK
                || removed.size() * 100L
                        <= (long) maxRemovedPercent * current.links().size()) {
            return Optional.empty();
        }
        return Optional.of("the fetch is held back, because it would remove " + removed.size() + " of the "
                + current.links().size() + " links of " + Text.quote(current.network()) + " (" + Text.quoteAll(removed)
                + "), and netbox.max_removed_percent is " + maxRemovedPercent);
    }
}
