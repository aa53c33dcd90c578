package io.netrel.cli.daemon;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.kafka.KafkaFault;
import io.netrel.model.Text;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.NetworkView;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.ObjectUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes the notices of a folder's new and changed files. It polls, as {@link TopologyWatcher} does. Every replica
 * with the folder publishes all of it, since an event that comes twice changes nothing.
 */
final class NoticeWatcher {
    static final Duration POLL_INTERVAL = Duration.ofSeconds(1);

    private static final Logger LOG = LoggerFactory.getLogger(NoticeWatcher.class);

    /** Sending the whole folder can itself make the daemon lag, which must not cause the next sending. */
    private static final Duration MIN_RESEND_INTERVAL = Duration.ofMinutes(10);

    private record Delivery(WatchedNotices file, String network) {}

    private final NoticeFolder folder;
    private final Supplier<List<String>> ownNetworks;
    private final DaemonState state;
    private final InstantSource clock;
    private final Map<Path, WatchedNotices> files = new TreeMap<>();
    private final Map<String, Instant> lastMissing = new HashMap<>();
    private volatile Set<String> faults = Set.of();
    private boolean mayHaveLostState;
    private Instant nextResend = Instant.MIN;

    /** {@code ownNetworks} gives the networks that the files at the top of the folder are about. */
    NoticeWatcher(NoticeFolder folder, Supplier<List<String>> ownNetworks, DaemonState state, InstantSource clock) {
        this.folder = folder;
        this.ownNetworks = ownNetworks;
        this.state = state;
        this.clock = clock;
    }

    void export(PrometheusMeterRegistry registry) {
        GaugeWithCallback.builder()
                .name("netrel_maintenance_folder_faults")
                .help("The notices and files in maintenance.folder that cannot be read or sent.")
                .callback(samples -> samples.call(faults.size()))
                .register(registry.getPrometheusRegistry());
    }

    /** Looks at the folder. What {@code send} refuses with a {@link KafkaFault} is offered again at the next call. */
    void poll(Consumer<List<Dated>> send) {
        if (state.whyNotReady().isPresent()) {
            mayHaveLostState = true;
            return;
        }
        Instant now = clock.instant();
        if (mayHaveLostState && !now.isBefore(nextResend)) {
            files.values().forEach(file -> file.sentTo.clear());
            nextResend = files.isEmpty() ? now : now.plus(MIN_RESEND_INTERVAL);
            mayHaveLostState = false;
        }
        Set<String> found = new LinkedHashSet<>();
        Map<Path, NoticeFolder.Version> listed = folder.list(found::add);
        files.keySet().retainAll(listed.keySet());
        List<Delivery> due = new ArrayList<>();
        listed.forEach((name, version) -> {
            WatchedNotices file = files.computeIfAbsent(name, any -> new WatchedNotices(folder.path(), name));
            file.poll(version, now);
            found.addAll(file.faults);
            for (String network : networksOf(name, found)) {
                if (!isDefined(network)) {
                    lastMissing.put(network, now);
                    file.sentTo.remove(network);
                    found.add(folder.path() + ": notices wait for the network " + Text.quote(network)
                            + ", which is not defined");
                } else if (!file.notices.isEmpty() && !file.sentTo.contains(network)) {
                    due.add(new Delivery(file, network));
                }
            }
        });
        deliver(due, send, found);
        found.stream().filter(fault -> !faults.contains(fault)).forEach(fault -> LOG.error(Text.printable(fault)));
        faults = found;
    }

    private List<String> networksOf(Path name, Set<String> found) {
        List<String> networks =
                name.getNameCount() > 1 ? List.of(name.getName(0).toString()) : ownNetworks.get();
        if (networks.isEmpty()) {
            found.add(folder.path() + ": its own files are about no network, since no topology of the daemon has"
                    + " defined one; put them in a subfolder with the network's name");
        }
        return networks;
    }

    /** Only its owner can tell, so a network of another replica counts as defined. */
    private boolean isDefined(String network) {
        return state.network(network).filter(NetworkView::isDefined).isPresent()
                || state.remoteOwner(network).isPresent();
    }

    private void deliver(List<Delivery> due, Consumer<List<Dated>> send, Set<String> found) {
        if (due.isEmpty()) {
            return;
        }
        try {
            send.accept(due.stream().flatMap(one -> eventsOf(one).stream()).toList());
        } catch (KafkaFault e) {
            found.add(folder.path() + ": its notices cannot be sent yet: " + e.getMessage());
            return;
        }
        for (Delivery one : due) {
            one.file().sentTo.add(one.network());
            LOG.info(
                    "{} has notices for {}: {}",
                    Text.printable(one.file().path.toString()),
                    Text.quote(one.network()),
                    one.file().notices.size());
        }
    }

    private List<Dated> eventsOf(Delivery delivery) {
        // An event that is dated before its network's removal would have no effect.
        Instant time = ObjectUtils.max(delivery.file().time, lastMissing.getOrDefault(delivery.network(), Instant.MIN));
        return delivery.file().notices.stream()
                .map(work -> new Dated(new Event.MaintenanceUpsert(delivery.network(), work), time))
                .toList();
    }
}
