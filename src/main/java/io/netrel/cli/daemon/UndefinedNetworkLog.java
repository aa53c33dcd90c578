package io.netrel.cli.daemon;

import io.netrel.model.Text;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.NetworkView;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Warns of each network that has events but no definition, which usually means a misspelt name. It reads the views of
 * the whole replica, because the network that was meant is most often in another partition.
 */
final class UndefinedNetworkLog {
    /** The time between polls. A network that is defined within it is not logged. */
    static final Duration INTERVAL = Duration.ofSeconds(2);

    private static final Logger LOG = LoggerFactory.getLogger(UndefinedNetworkLog.class);
    private static final int MAX_NAMES_PER_MINUTE = 10;
    private static final long POLLS_PER_MINUTE = Duration.ofMinutes(1).dividedBy(INTERVAL);

    private final DaemonState state;
    private final Set<String> reported = new HashSet<>();
    private Set<String> lastUndefined = Set.of();
    private long polls;
    private int namesThisMinute;

    UndefinedNetworkLog(DaemonState state) {
        this.state = state;
    }

    void poll() {
        List<NetworkView> views = List.copyOf(state.networks());
        List<String> defined = views.stream()
                .filter(NetworkView::isDefined)
                .map(NetworkView::network)
                .toList();
        Set<String> undefined = new TreeSet<>();
        views.stream().filter(view -> !view.isDefined()).forEach(view -> undefined.add(view.network()));
        reported.retainAll(undefined);
        // In a backlog, the definition may still be unread.
        if (state.whyNotReady().isEmpty()) {
            for (String name : undefined) {
                if (lastUndefined.contains(name) && reported.add(name) && ++namesThisMinute <= MAX_NAMES_PER_MINUTE) {
                    LOG.warn(
                            "the network {} has events but no topology, so nothing in it is monitored{}",
                            Text.quote(name),
                            Text.suggestion(name, defined));
                }
            }
        }
        lastUndefined = undefined;
        if (++polls % POLLS_PER_MINUTE == 0) {
            if (namesThisMinute > MAX_NAMES_PER_MINUTE) {
                LOG.warn(
                        "further networks with events but no topology: {}; netrel status lists them",
                        namesThisMinute - MAX_NAMES_PER_MINUTE);
            }
            namesThisMinute = 0;
        }
    }
}
