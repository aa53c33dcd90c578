package io.netrel.monitor.assess;

import static io.netrel.testing.networks.ShapedNetworks.access;
import static io.netrel.testing.networks.ShapedNetworks.complete;
import static io.netrel.testing.networks.ShapedNetworks.grid;
import static io.netrel.testing.networks.ShapedNetworks.ring;
import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.Alerting;
import io.netrel.model.Target;
import io.netrel.model.TargetKind;
import io.netrel.model.Topology;
import io.netrel.monitor.Ring;
import io.netrel.task.CostedTask.Cost;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompileCostTest {
    private static Cost allTerminal(Topology topology) {
        return CompileCost.of(topology.withTargets(List.of(Target.allTerminal("all", null))));
    }

    @Test
    void widthCountsForMoreThanSize() {
        assertThat(CompileCost.of(Ring.named("n"))).isEqualTo(Cost.SMALL);
        assertThat(allTerminal(access(900, 0.01))).isEqualTo(Cost.SMALL);
        assertThat(allTerminal(access(10_000, 0.01))).isEqualTo(Cost.MEDIUM);
        assertThat(allTerminal(complete(12, 0.01))).isEqualTo(Cost.MEDIUM);
        assertThat(allTerminal(complete(14, 0.01))).isEqualTo(Cost.LARGE);
        assertThat(allTerminal(grid(30, 30, 0.01))).isEqualTo(Cost.LARGE);
    }

    @Test
    void manyPairsMakeANarrowNetworkCostly() {
        Topology ring = ring(600, 0.01);
        Target allPairs = new Target("pairs", TargetKind.ALL_PAIRS, List.of(), null, null, Alerting.NONE);
        assertThat(allTerminal(ring)).isEqualTo(Cost.SMALL);
        assertThat(CompileCost.of(ring.withTargets(List.of(allPairs)))).isEqualTo(Cost.MEDIUM);
    }
}
