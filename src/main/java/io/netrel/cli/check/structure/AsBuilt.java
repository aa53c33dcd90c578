package io.netrel.cli.check.structure;

import io.netrel.format.Reading;
import io.netrel.model.Element;

/** What a topology says of an element, where the element may have no probability. */
public final class AsBuilt {
    private AsBuilt() {}

    public static boolean lacksProbability(Element element) {
        return Reading.UNSTATED.equals(element.failureModel());
    }

    /** Returns false for an element that is marked down, or whose probability of working is 0. */
    public static boolean works(Element element) {
        return !element.down()
                && (lacksProbability(element) || element.condition().whenUp().working() > 0);
    }
}
