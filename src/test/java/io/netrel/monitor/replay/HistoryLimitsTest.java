package io.netrel.monitor.replay;

import static io.netrel.monitor.Replays.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.event.Origin;
import io.netrel.event.Stamp;
import io.netrel.event.TopologyParts;
import io.netrel.history.History;
import io.netrel.history.Transitions;
import io.netrel.model.ElementRef;
import io.netrel.model.RefusedException;
import io.netrel.monitor.MonitorSettings;
import io.netrel.monitor.Replays;
import io.netrel.monitor.history.Room;
import io.netrel.monitor.state.NetworkState;
import io.netrel.monitor.store.Discard;
import io.netrel.monitor.store.MonitorContext;
import io.netrel.monitor.store.Rank;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryLimitsTest {
    private static final int LIMIT = 400_000;
    private static final int SECONDS = 30_000;

    private final Room room = new Room(LIMIT);
    private final MonitorContext context = new MonitorContext(
            MonitorSettings.DEFAULT, Discard.ALL, Discard.ALL, Runnable::run, Clock.fixed(at(SECONDS), ZoneOffset.UTC));

    /** Returns the keeper of a network whose link x is down in each even second, up to a time. */
    private HistoryKeeper flapping(String network, boolean isDefined, int seconds) {
        return flapping(network, isDefined, IntStream.range(0, seconds));
    }

    private HistoryKeeper flapping(String network, boolean isDefined, IntStream seconds) {
        NetworkState state = new NetworkState(network, context);
        HistoryKeeper keeper = new HistoryKeeper(network, state, context, room);
        List<Dated> events =
                new ArrayList<>(isDefined ? TopologyParts.split(Replays.TOPOLOGY, false, at(-1)) : List.of());
        seconds.forEach(i -> events.add(new Dated(new Event.State(network, ElementRef.link("x"), i % 2 == 0), at(i))));
        for (Dated dated : events) {
            Rank rank = Rank.of(new Stamp(dated.time(), new Origin("events", 0, 0), 0), dated.time());
            keeper.record(dated.event(), rank, state.apply(dated.event(), rank, () -> true));
        }
        keeper.tick(at(SECONDS), true, true);
        return keeper;
    }

    @Test
    void theLargestHistoryLosesItsOldestPartAndSaysSo() {
        HistoryKeeper small = flapping("small", true, 1_000);
        History large = flapping("large", true, SECONDS).view().orElseThrow();

        History.Gap gap = large.gaps(at(0), at(SECONDS)).get(0);
        assertThat(gap.reason()).contains("heap");
        int cut = (int) Duration.between(at(0), gap.to()).toSeconds();
        assertThat(cut).isBetween(SECONDS / 2, SECONDS - 5_000);
        assertThat(Replays.of(large, cut, SECONDS))
                .hasSize(SECONDS - cut)
                .startsWith(cut + " [x, y, z] {" + (cut % 2 == 0 ? "x=" + cut : "") + "}");
        assertThat(Replays.of(small.view().orElseThrow(), 0, SECONDS)).hasSize(1_000);
    }

    @Test
    void aStormLosesItsOwnTimeAndNotTheQuietYearBeforeIt() {
        int year = 365 * 86_400;
        IntStream quiet = IntStream.range(0, 100).map(i -> -year + i * 300_001);
        History history = flapping("stormy", true, IntStream.concat(quiet, IntStream.range(0, SECONDS)))
                .view()
                .orElseThrow();

        List<History.Gap> gaps = history.gaps(at(-year), at(SECONDS));
        assertThat(gaps).singleElement().satisfies(gap -> {
            assertThat(gap.reason()).contains("storm");
            assertThat(gap.from()).isAfterOrEqualTo(at(0));
        });
        assertThat(Replays.of(history, -year, 0)).hasSize(100);
        int end = (int) Duration.between(at(0), gaps.get(0).to()).toSeconds();
        assertThat(end).isBetween(SECONDS / 2, SECONDS - 4_000);
        assertThat(Replays.of(history, end, SECONDS))
                .hasSize(SECONDS - end)
                .startsWith(end + " [x, y, z] {" + (end % 2 == 0 ? "x=" + end : "") + "}");
    }

    @Test
    void anUndefinedNetworkGetsLittle() {
        History history = flapping("typo", false, 3_000).view().orElseThrow();
        assertThat(history.gaps(at(0), at(SECONDS)).get(0).reason()).contains("heap");
    }

    @Test
    void aPeriodWithTooManyEditsIsRefusedAndCanStillBePaged() {
        History history = Replays.file(IntStream.range(1, 20_001)
                .mapToObj(i ->
                        Replays.event(i, "link.upsert", "'link':'z','from':'b','to':'c','probability':0." + i + "1"))
                .toArray(String[]::new));
        assertThatThrownBy(() -> Replays.of(history, 0, SECONDS))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("changes 20000 times");
        assertThat(Transitions.page(history, at(0), at(SECONDS), null, null, 3).path("definition_changes"))
                .hasSize(3);
    }
}
