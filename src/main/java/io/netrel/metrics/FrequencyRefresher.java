package io.netrel.metrics;

import io.netrel.monitor.DaemonState;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.NetworkView;
import java.time.Duration;

/** Has the {@link Inspector} compute each network's frequencies after it changes, so that a scrape only reads them. */
record FrequencyRefresher(DaemonState state, Inspector inspector) {
    /** The time that each network gets in a round. It is short, because explanations wait for the same evaluator. */
    private static final Duration TIME_PER_NETWORK = Duration.ofMillis(25);

    private static final Duration MIN_DELAY = Duration.ofMillis(200);

    /** Works on every network that lacks some frequency, and returns the delay before the next call. */
    Duration refresh() {
        long start = System.nanoTime();
        for (NetworkView view : state.networks()) {
            view.evaluated().ifPresent(network -> inspector.frequencies(network, TIME_PER_NETWORK));
        }
        Duration delay = Duration.ofNanos(System.nanoTime() - start).multipliedBy(ImportanceCache.DELAY_PER_WORK_TIME);
        return delay.compareTo(MIN_DELAY) > 0 ? delay : MIN_DELAY;
    }
}
