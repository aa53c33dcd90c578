package io.netrel.cli.daemon;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.format.Loaded;
import io.netrel.format.NetBoxSource;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.DaemonState;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the daemon's topology files, and again whenever one changes. It polls, which also works where change
 * notifications do not: on network file systems, and for the symbolic links by which Kubernetes swaps a ConfigMap.
 */
final class TopologyWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(TopologyWatcher.class);

    /**
     * A file that was refused is read again after this many polls, even if it looks the same. The cure may be where no
     * poll looks: in its permissions, in a file that it has begun to include, or in another watched file.
     */
    static final int POLLS_BETWEEN_RETRIES = 20;

    private final BiFunction<String, NetBoxSource, Loaded> reader;
    private final Consumer<URI> urlCheck;
    private final List<WatchedTopology> watched = new ArrayList<>();
    private final List<Topology> initial = new ArrayList<>();

    /** Ends a reading that has reached a NetBox URL. A fetch can take minutes, so {@link NetBoxPoller} does it. */
    private static final class NeedsNetBox extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /**
     * Reads each source once, unless it needs NetBox.
     *
     * @param urlCheck refuses a NetBox URL that could never be fetched
     * @throws BadInputException if a file cannot be used, or two define the same network
     */
    TopologyWatcher(List<String> sources, BiFunction<String, NetBoxSource, Loaded> reader, Consumer<URI> urlCheck) {
        this.reader = reader;
        this.urlCheck = urlCheck;
        for (String source : sources) {
            WatchedTopology file = new WatchedTopology(source);
            try {
                Loaded loaded = read(file, this::defer);
                accept(file, loaded, initial::add);
                file.markRead();
            } catch (NeedsNetBox e) {
                file.needsNetBox = true;
            }
            watched.add(file);
        }
    }

    /** Passes on the topologies that the constructor has read, once. */
    void takeInitial(Consumer<Topology> onLoad) {
        initial.forEach(onLoad);
        initial.clear();
    }

    /** Returns the networks that the sources have defined so far. */
    Stream<String> networks() {
        return watched.stream().map(source -> source.network).filter(network -> !network.isEmpty());
    }

    List<WatchedTopology> watched() {
        return watched;
    }

    /**
     * Exports for each file whether its network lacks the file's present content. Like the network's other series, a
     * file's ends when an event removes the network, unless the file has failed.
     *
     * @param isUnpublished tells whether a network's topology was read but could not be published
     */
    void export(PrometheusMeterRegistry registry, DaemonState state, Predicate<String> isUnpublished) {
        GaugeWithCallback.builder()
                .name("netrel_topology_reload_failed")
                .help("1 while a topology file cannot be loaded, so that its network stays as it was.")
                .labelNames("file", "network")
                .callback(samples -> watched.forEach(file -> {
                    String network = file.network;
                    boolean failed = file.failure != null || isUnpublished.test(network);
                    if (failed || (!network.isEmpty() && !isRemoved(network, state))) {
                        samples.call(failed ? 1 : 0, file.source, network);
                    }
                }))
                .register(registry.getPrometheusRegistry());
    }

    /**
     * Reloads each changed file, and passes its topology to {@code onChange}. A file must have stayed the same since
     * the previous call, so that one that is still being written is not read.
     */
    void poll(Consumer<Topology> onChange) {
        for (WatchedTopology file : watched) {
            if (file.needsNetBox) {
                continue;
            }
            WatchedTopology.Change change = file.pollFiles();
            boolean changed = change == WatchedTopology.Change.DONE;
            if (changed
                    || (change == WatchedTopology.Change.NONE
                            && file.pollsUntilRetry > 0
                            && --file.pollsUntilRetry == 0)) {
                reload(file, changed, onChange);
            }
        }
    }

    private void reload(WatchedTopology file, boolean changed, Consumer<Topology> onChange) {
        file.pollsUntilRetry = 0;
        try {
            accept(file, read(file, this::defer), onChange);
        } catch (NeedsNetBox e) {
            file.nextFetch = Instant.MIN;
            file.needsNetBox = true;
        } catch (RuntimeException | Error e) {
            fail(file, e, changed);
            file.pollsUntilRetry = e instanceof RuntimeException ? POLLS_BETWEEN_RETRIES : 0;
        }
    }

    private void defer(URI url, BiConsumer<String, JsonNode> objects, Consumer<String> notes) {
        urlCheck.accept(url);
        throw new NeedsNetBox();
    }

    /** Reads a source, and claims its network's name for it. */
    Loaded read(WatchedTopology file, NetBoxSource netBox) {
        Loaded loaded = reader.apply(file.source, netBox);
        String network = loaded.topology().network();
        synchronized (this) {
            for (WatchedTopology other : watched) {
                if (other != file && other.network.equals(network)) {
                    throw new BadInputException(
                            file.source + ": " + other.source + " also defines the network " + Text.quote(network));
                }
            }
            if (!file.network.isEmpty() && !file.network.equals(network)) {
                LOG.warn(
                        "{} now names another network; {} stays until a network.remove event",
                        file.source,
                        Text.quote(file.network));
            }
            file.network = network;
        }
        file.watchFilesOf(loaded);
        return loaded;
    }

    static void accept(WatchedTopology file, Loaded loaded, Consumer<Topology> onChange) {
        Topology topology = loaded.topology();
        loaded.notes().forEach(LOG::warn);
        LOG.info(
                "{} defines {}: nodes {}, links {}, targets {}",
                file.source,
                Text.quote(topology.network()),
                topology.nodes().size(),
                topology.links().size(),
                topology.targets().size());
        onChange.accept(topology);
        file.failure = null;
    }

    /** Records a failure. It is logged if it is new, or if the user has just edited the file. */
    static void fail(WatchedTopology file, Throwable cause, boolean wasEdited) {
        boolean isForUsers = cause instanceof BadInputException || cause instanceof UncheckedIOException;
        String failure = isForUsers ? String.valueOf(cause.getMessage()) : file.source + ": " + cause;
        if (wasEdited || !failure.equals(file.failure)) {
            LOG.error(
                    "{}; {} stays as it was",
                    failure,
                    file.network.isEmpty() ? "its network" : "the network " + Text.quote(file.network));
        }
        file.failure = failure;
    }

    private static boolean isRemoved(String network, DaemonState state) {
        return state.whyNotReady().isEmpty()
                && state.remoteOwner(network).isEmpty()
                && state.network(network).isEmpty();
    }
}
