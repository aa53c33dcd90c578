package io.netrel.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.Refusal;
import io.netrel.model.Result;
import io.netrel.model.Target;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResultJsonTest {
    private static final Target PAIR = Target.connecting("t", List.of("a", "b"));

    @Test
    void anExactResultIsItsOwnBounds() {
        assertThat(ResultJson.write(Result.of(PAIR, Method.JOIN_TREE, Figure.exact(0.75, 0.25))))
                .hasToString("""
                        {"target":"t","kind":"two-terminal","terminals":["a","b"],"method":"join-tree",\
                        "reliability":0.75,"unreliability":0.25,"exact":true,"unreliability_bounds":[0.25,0.25],\
                        "disconnected":false}""");
    }

    @Test
    void anEstimateHasAnIntervalButNoBounds() {
        JsonNode json = ResultJson.write(Result.of(PAIR, Method.MONTE_CARLO, Figure.estimated(0.2, 0.1, 0.3)));
        assertThat(json.get("exact").asBoolean()).isFalse();
        assertThat(json.get("confidence_interval")).hasToString("[0.1,0.3]");
        assertThat(json.has("unreliability_bounds")).isFalse();
    }

    @Test
    void aRefusalHasAReasonButNoFigure() {
        JsonNode json = ResultJson.write(new Refusal(PAIR, "too wide"));
        assertThat(json.fieldNames()).toIterable().containsExactly("target", "kind", "terminals", "refused");
    }

    @Test
    void whatIsNotANumberIsLeftOut() {
        Explanation explanation = new Explanation(
                Result.of(PAIR, Method.JOIN_TREE, Figure.exact(1, 0)),
                null,
                List.of(new Explanation.Importance(ElementRef.link("l"), 1, Double.NaN, 1)),
                List.of(),
                List.of(),
                List.of(),
                true);
        assertThat(ResultJson.write("n", explanation).get("importances"))
                .hasToString("[{\"link\":\"l\",\"birnbaum\":1,\"unreliability_if_down\":1}]");
    }
}
