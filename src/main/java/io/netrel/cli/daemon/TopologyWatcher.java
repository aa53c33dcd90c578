package io.netrel.cli.daemon;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.format.Loaded;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import io.netrel.monitor.DaemonState;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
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

    private final Function<Path, Loaded> reader;
    private final List<WatchedFile> files = new ArrayList<>();

    private static final class WatchedFile {
        final Path path;
        volatile Loaded loaded;
        Object versionLastRead;
        Object versionLastPolled;

        /** Why the last reload failed, or null if it did not. */
        volatile @Nullable String failure;

        /** Counts down to a retry; 0 if none is planned. */
        int pollsUntilRetry;

        WatchedFile(Path path, Loaded loaded) {
            this.path = path;
            this.loaded = loaded;
            versionLastRead = version(loaded);
            versionLastPolled = versionLastRead;
        }

        String network() {
            return loaded.topology().network();
        }
    }

    /**
     * Reads each file once.
     *
     * @throws BadInputException if a file cannot be used, or two define the same network
     */
    TopologyWatcher(List<Path> paths, Function<Path, Loaded> reader) {
        this.reader = reader;
        paths.forEach(path -> files.add(new WatchedFile(path, read(path, null))));
    }

    List<Topology> topologies() {
        return files.stream().map(file -> file.loaded.topology()).toList();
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
                .callback(samples -> files.forEach(file -> {
                    String network = file.network();
                    boolean failed = file.failure != null || isUnpublished.test(network);
                    if (failed || !isRemoved(network, state)) {
                        samples.call(failed ? 1 : 0, file.path.toString(), network);
                    }
                }))
                .register(registry.getPrometheusRegistry());
    }

    /**
     * Reloads each changed file, and passes its topology to {@code onChange}. A file must have stayed the same since
     * the previous call, so that one that is still being written is not read.
     */
    void poll(Consumer<Topology> onChange) {
        for (WatchedFile file : files) {
            Object version = version(file.loaded);
            if (version.equals(file.versionLastPolled)) {
                boolean changed = !version.equals(file.versionLastRead);
                if (changed || (file.pollsUntilRetry > 0 && --file.pollsUntilRetry == 0)) {
                    file.versionLastRead = version;
                    reload(file, changed, onChange);
                }
            }
            file.versionLastPolled = version;
        }
    }

    private void reload(WatchedFile file, boolean changed, Consumer<Topology> onChange) {
        String network = file.network();
        file.pollsUntilRetry = 0;
        try {
            file.loaded = read(file.path, file);
            if (!file.network().equals(network)) {
                LOG.warn(
                        "{} now names another network; {} stays until a network.remove event",
                        file.path,
                        Text.quote(network));
            }
            onChange.accept(file.loaded.topology());
            file.failure = null;
        } catch (RuntimeException | Error e) {
            String failure = e instanceof BadInputException ? String.valueOf(e.getMessage()) : file.path + ": " + e;
            if (changed || !failure.equals(file.failure)) {
                LOG.error("{}; the network {} stays as it was", failure, Text.quote(network));
            }
            file.failure = failure;
            file.pollsUntilRetry = e instanceof RuntimeException ? POLLS_BETWEEN_RETRIES : 0;
        }
    }

    private Loaded read(Path path, @Nullable WatchedFile replaced) {
        Loaded loaded = reader.apply(path);
        Topology topology = loaded.topology();
        for (WatchedFile other : files) {
            if (other != replaced && other.network().equals(topology.network())) {
                throw new BadInputException(
                        path + ": " + other.path + " also defines the network " + Text.quote(topology.network()));
            }
        }
        loaded.notes().forEach(LOG::warn);
        LOG.info(
                "{} defines {}: nodes {}, links {}, targets {}",
                path,
                Text.quote(topology.network()),
                topology.nodes().size(),
                topology.links().size(),
                topology.targets().size());
        return loaded;
    }

    private static boolean isRemoved(String network, DaemonState state) {
        return state.whyNotReady().isEmpty()
                && state.remoteOwner(network).isEmpty()
                && state.network(network).isEmpty();
    }

    /** Returns a value that changes whenever the file, or any file that it includes, changes. */
    private static Object version(Loaded loaded) {
        return loaded.files().stream().map(TopologyWatcher::version).toList();
    }

    private static Object version(Path path) {
        try {
            BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
            return Arrays.asList(file.fileKey(), file.lastModifiedTime(), file.size());
        } catch (IOException missing) {
            return List.of();
        }
    }
}
