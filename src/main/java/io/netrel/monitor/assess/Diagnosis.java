package io.netrel.monitor.assess;

import io.netrel.model.ElementRef;
import io.netrel.model.Figure;
import java.util.List;
import java.util.Map;

/**
 * What causes the alerts of one revision, and what each repair would do. Unconfirmed reports play no part in it.
 *
 * @param causes for each target that meets a condition which its baseline does not, its causes, most important first. A
 *     target is missing while they are not known yet, and has none if nothing is worse than defined
 * @param repairs for a cause, what repairing it alone would do to each target that it is a cause of. A cause is missing
 *     while that is not known yet
 * @param isComplete false if another assessment of the same revision would add to this
 */
public record Diagnosis(
        Map<String, List<ElementRef>> causes, Map<ElementRef, Map<String, Prospect>> repairs, boolean isComplete) {
    /** The limit on one target's causes. */
    public static final int MAX_CAUSES = 20;

    static final Diagnosis NONE = new Diagnosis(Map.of(), Map.of(), true);

    /**
     * One target before and after one repair.
     *
     * @param causes the target's causes when the repair was tried
     * @param isSafe whether it would then be connected, within its objective, and as redundant as defined
     */
    public record Prospect(Figure before, List<ElementRef> causes, Figure after, boolean isSafe) {}
}
