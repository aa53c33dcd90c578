package io.netrel.classic;

import io.netrel.model.Budget;
import io.netrel.model.Figure;
import io.netrel.model.Method;
import io.netrel.model.Probability;
import io.netrel.model.RefusedException;
import io.netrel.model.Target;
import io.netrel.model.Topology;

/** Evaluates a target by one of the methods of the book and the papers. */
public final class Classic {
    private Classic() {}

    /**
     * The figure of a target that is not a family, with each element in the condition that the topology states.
     *
     * @throws RefusedException if the method does not fit the network, or would pass the budget
     */
    public static Figure evaluate(Topology topology, Target target, Method method, Budget budget) {
        Problem problem = new Problem(topology, target);
        if (!problem.test().test(problem.failed())) {
            return Figure.DISCONNECTED;
        }
        Probability result = switch (method) {
            case ENUMERATION -> Enumeration.evaluate(problem, budget);
            default -> throw new RefusedException(method + " does not fit; use --method auto");
        };
        return Figure.exact(result.working(), result.failing());
    }
}
