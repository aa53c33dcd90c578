package io.netrel.model;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outcome for a target that was evaluated.
 *
 * @param method the method that computed the figure, never {@code auto}
 * @param pairs the figure of each pair. It is empty unless the target is a family
 * @param frequency how often the target goes out; for a family, its worst pair. It is null unless it was asked for
 */
public record Result(
        Target target,
        Method method,
        Figure figure,
        List<PairResult> pairs,
        @Nullable Frequency frequency) implements Outcome {
    /**
     * Orders figures from best to worst. Reliability breaks ties, because unreliabilities near 1 round to the same
     * value.
     */
    public static final Comparator<Figure> WORSE = Comparator.comparing(Figure::disconnected)
            .thenComparingDouble(Figure::unreliability)
            .thenComparingDouble(figure -> -figure.reliability());

    public Result {
        pairs = List.copyOf(pairs);
    }

    /** Creates a result whose frequency was not asked for. */
    public Result(Target target, Method method, Figure figure, List<PairResult> pairs) {
        this(target, method, figure, pairs, null);
    }

    public static Result of(Target target, Method method, Figure figure) {
        return new Result(target, method, figure, List.of());
    }

    /**
     * Returns the result of a family, which has the figure of its worst pair. Unless that pair is disconnected, the
     * bounds cover all pairs, and the figure is exact only if every pair's is.
     */
    public static Result ofFamily(Target target, Method method, List<PairResult> pairs) {
        Figure worst = Figure.exact(1, 0);
        Figure.Basis basis = Figure.Basis.EXACT;
        double lower = 0;
        double upper = 0;
        for (PairResult pair : pairs) {
            Figure figure = pair.figure();
            worst = WORSE.compare(figure, worst) > 0 ? figure : worst;
            basis = figure.basis().compareTo(basis) > 0 ? figure.basis() : basis;
            lower = Math.max(lower, figure.lower());
            upper = Math.max(upper, figure.upper());
        }
        Figure familyFigure = worst.disconnected()
                ? worst
                : new Figure(worst.reliability(), worst.unreliability(), lower, upper, basis, false);
        return new Result(target, method, familyFigure, pairs);
    }

    public Result withFrequency(Frequency other) {
        return new Result(target, method, figure, pairs, other);
    }

    /** Returns the mean reliability of a family's pairs, or the reliability of any other target. */
    public double meanReliability() {
        return pairs.stream()
                .mapToDouble(pair -> pair.figure().reliability())
                .average()
                .orElse(figure.reliability());
    }
}
