package io.netrel.monitor;

import static io.netrel.monitor.EventHistory.NETWORK;
import static net.jqwik.api.Combinators.combine;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.EventHistory.Afterwards;
import io.netrel.monitor.EventHistory.Delivery;
import io.netrel.monitor.Plant.Action;
import io.netrel.monitor.Plant.Move;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.Tuple;

/** Checks that a link's state stays with its cable through any edits, in any order of delivery and across restarts. */
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
@Tag("slow")
class EditPropertiesTest {
    /** What the daemon keeps for one id, and so how many reports may overtake an edit. */
    private static final int KEPT_REPORTS = 4;

    @Property(tries = 400, seed = "21")
    void exactlyTheCablesThatAreDownShowAsDown(@ForAll("shuffled") Plant plant) {
        LocalDaemon daemon = plant.history().deliver();
        assertThat(daemon.linksDown(NETWORK)).containsExactlyInAnyOrderElementsOf(plant.down());
        daemon.outliveHistory();
        assertThat(daemon.linksDown(NETWORK)).containsExactlyInAnyOrderElementsOf(plant.down());
    }

    @Property(tries = 60, seed = "22")
    void theyDoWithAnyNumberOfReportsAndEditsThatArriveInOrder(@ForAll("longAndInOrder") Plant plant) {
        assertThat(plant.history().deliver().linksDown(NETWORK)).containsExactlyInAnyOrderElementsOf(plant.down());
    }

    @Property(tries = 400, seed = "23")
    void whereCablesCannotBeToldApartAnOutageIsShownOrHeldButNeverMoved(@ForAll("withoutPorts") Plant plant) {
        LocalDaemon daemon = plant.history().deliver();
        assertThat(daemon.linksDown(NETWORK)).isSubsetOf(plant.down());
        if (!daemon.linksDown(NETWORK).containsAll(plant.down())) {
            assertThat(daemon.network(NETWORK).orElseThrow().held()).isNotEmpty();
        }
    }

    @Provide
    Arbitrary<Plant> shuffled() {
        return plants(true, KEPT_REPORTS, EnumSet.allOf(Action.class), EventHistories.deliveries(), 0, 30);
    }

    /** Rows are not restored, because a deleted row is forgotten once many more topologies have followed. */
    @Provide
    Arbitrary<Plant> longAndInOrder() {
        Arbitrary<List<Delivery>> inOrder = Arbitraries.frequency(
                        Tuple.of(10, Afterwards.NOTHING), Tuple.of(5, Afterwards.TICK), Tuple.of(1, Afterwards.RESTART))
                .map(afterwards -> List.of(new Delivery(0, 0, afterwards)));
        Set<Action> actions = EnumSet.complementOf(EnumSet.of(Action.DELETE_ROW, Action.RESTORE_ROW));
        return plants(true, Integer.MAX_VALUE, actions, inOrder, 100, 200);
    }

    @Provide
    Arbitrary<Plant> withoutPorts() {
        Set<Action> actions = EnumSet.range(Action.REPORT_DOWN, Action.RENUMBER_SITES);
        return plants(false, KEPT_REPORTS, actions, EventHistories.deliveries(), 0, 20);
    }

    private static Arbitrary<Plant> plants(
            boolean statesPorts,
            int maxReports,
            Set<Action> actions,
            Arbitrary<List<Delivery>> deliveries,
            int minMoves,
            int maxMoves) {
        Arbitrary<Action> action =
                Arbitraries.oneOf(Arbitraries.of(Action.REPORT_DOWN, Action.REPORT_UP), Arbitraries.of(actions));
        Arbitrary<Integer> row = Arbitraries.of(0, 1, 2, 3, 4, 5, 6);
        Arbitrary<Move> moves =
                combine(action, row, row, deliveries, deliveries).as(Move::new);
        return combine(moves.list().ofMinSize(minMoves).ofMaxSize(maxMoves), deliveries)
                .as((later, first) -> new Plant(statesPorts, maxReports, first, later));
    }
}
