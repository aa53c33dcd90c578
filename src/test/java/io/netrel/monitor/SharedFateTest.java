package io.netrel.monitor;

import static io.netrel.testing.networks.Cases.assertMatches;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.analysis.Analysis;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.Budget;
import io.netrel.model.Defaults;
import io.netrel.model.FailureModel;
import io.netrel.model.Link;
import io.netrel.model.Method;
import io.netrel.model.Result;
import io.netrel.model.RiskGroup;
import io.netrel.model.Target;
import io.netrel.model.Topology;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Risk groups that have no figure, as inventories give them for panels and trunks. */
class SharedFateTest {
    private static Topology twoPathsIn(String group) {
        return TopologyJson.read(Json.parse(("{'network':'n','defaults':{'probability':0.9},"
                        + "'links':[{'from':'a','to':'b','risk_groups':['trunk']},{'from':'a','to':'b','risk_groups':['trunk']},{'from':'a','to':'b'}],"
                        + "'risk_groups':[{'id':'trunk'," + group + "}],'targets':[{'id':'t','terminals':['a','b']}]}")
                .replace('\'', '"')));
    }

    @Test
    void aGroupWithoutAFigureCanBeReportedDownAndBeGivenOne() {
        LocalDaemon daemon =
                new LocalDaemon().load(twoPathsIn("'never_fails':true")).settle();
        assertMatches("as built", daemon.unreliability("n", "t"), 0.001);

        daemon.send("{'type':'risk_group.down','network':'n','risk_group':'trunk'}")
                .settle();
        assertMatches("down", daemon.unreliability("n", "t"), 0.1);
        daemon.restart();
        assertMatches("after a restart", daemon.settle().unreliability("n", "t"), 0.1);

        daemon.send(
                        "{'type':'risk_group.up','network':'n','risk_group':'trunk'}",
                        "{'type':'risk_group.probability','network':'n','risk_group':'trunk','probability':0.5}")
                .settle();
        assertMatches("with a figure", daemon.unreliability("n", "t"), 0.1 * (0.5 + 0.5 * 0.01));
    }

    @Test
    void aGroupCannotBothHaveAFigureAndNeverFail() {
        assertThatThrownBy(() -> twoPathsIn("'never_fails':true,'probability':0.9"))
                .hasMessageContaining("never_fails");
    }

    @Test
    void groupsWithoutAFigureLeaveAnExactAnswerWithinASmallBudget() {
        Random random = new Random(1);
        List<RiskGroup> groups =
                IntStream.range(0, 60).mapToObj(i -> RiskGroup.of("panel" + i)).toList();
        List<Link> ring = IntStream.range(0, 200)
                .mapToObj(i -> Link.of(
                                "l" + i,
                                "n" + i,
                                "n" + (i + 1) % 200,
                                new FailureModel.Working(new BigDecimal("0.999")))
                        .withRiskGroups(random.ints(3, 0, 60)
                                .mapToObj(group -> "panel" + group)
                                .toList()))
                .toList();
        Topology topology = new Topology(
                "n", Defaults.NONE, List.of(), ring, groups, List.of(Target.connecting("t", List.of("n0", "n100"))));

        Result result = (Result) Analysis.compile(topology, new Budget(100_000))
                .evaluator(topology)
                .outcomes()
                .get(0);

        assertThat(result.method()).isEqualTo(Method.JOIN_TREE);
        assertMatches("either half", result.figure().unreliability(), Math.pow(1 - Math.pow(0.999, 100), 2));
    }
}
