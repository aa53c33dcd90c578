package io.netrel.analysis;

import io.netrel.model.Condition;
import io.netrel.model.Element;
import io.netrel.model.ElementRef;
import io.netrel.model.Explanation;
import io.netrel.model.Frequency;
import io.netrel.model.Outcome;
import io.netrel.model.Result;
import java.util.List;
import java.util.Set;

/**
 * Keeps the figures of one network up to date while its elements change. A change is cheap, because the work is done
 * when figures are next asked for. Not thread-safe.
 */
public interface Evaluator {
    /** The number of cuts that an explanation lists at most, unless the user asks for another number. */
    int DEFAULT_CUTS = 10;

    /**
     * Changes one element of the topology. Setting the condition that it already has costs nothing. An element that has
     * no figure may go down, but the network must be compiled again before it can have a probability.
     */
    void set(ElementRef element, Condition condition);

    /**
     * Gives one element the condition and the failure rates of this definition of it. With {@link #set(ElementRef,
     * Condition)}, an element has no rates while its probability differs from its own.
     */
    default void set(Element element) {
        set(element.ref(), element.condition());
    }

    /**
     * Returns one outcome for each target, in the topology's order. A target that no change could affect is not
     * recomputed, and has the same instance as before.
     */
    List<Outcome> outcomes();

    /**
     * Returns how often a target goes out and for how long, or why that is not known. This costs about one full
     * evaluation, so {@link #outcomes} and {@link #explain} leave it out.
     */
    default Frequency frequency(String target) {
        return new Frequency.Unknown("this evaluator gives no frequencies");
    }

    /** Returns the {@link #outcomes}, each result with its {@link #frequency}. */
    default List<Outcome> outcomesWithFrequencies() {
        return outcomes().stream()
                .map(outcome -> outcome instanceof Result result
                        ? result.withFrequency(frequency(result.target().id()))
                        : outcome)
                .toList();
    }

    /**
     * Returns the elements that can fail and work now, and whose failure alone would disconnect the target (for a
     * family, any of its pairs). The set is empty if the target is disconnected already. It is computed from the graph,
     * and is cheap enough to ask for after each batch of changes.
     */
    Set<ElementRef> singlePointsOfFailure(String target);

    /**
     * Explains a target's figure. This costs a few full evaluations, and one search for each cut that is asked for.
     *
     * @throws io.netrel.model.RefusedException if the target has no figure
     */
    Explanation explain(String target, int maxCuts);

    /**
     * Returns whether changes have moved the bounds of a target without an exact figure far apart. The bounds are still
     * valid. {@link #tightenBounds} narrows them again, as does {@link CompiledNetwork#recompile} on the changed
     * topology.
     */
    boolean hasLooseBounds();

    /** Tunes loose bounds for the present conditions. This may take seconds, and costs nothing if none are loose. */
    void tightenBounds();
}
