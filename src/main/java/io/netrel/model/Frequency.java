package io.netrel.model;

import org.jspecify.annotations.Nullable;

/** How often a target goes out in the long run and for how long, or the reason that this is not known. */
public sealed interface Frequency {
    /**
     * The long-run figures, with every element that is down now staying down.
     *
     * @param meanOutageHours null if the target has no outages
     */
    record Known(double outagesPerYear, @Nullable Double meanOutageHours) implements Frequency {}

    /** Why there are no figures, in words such as "the target is out now". */
    record Unknown(String reason) implements Frequency {}

    /** Returns the figures of a target that goes out this often. Its outages add up to its expected downtime. */
    static Frequency of(double outagesPerYear, double unreliability) {
        if (outagesPerYear == 0 && unreliability == 0) {
            return new Known(0, null);
        }
        double meanOutageHours = unreliability * Figure.HOURS_PER_YEAR / outagesPerYear;
        return outagesPerYear > 0 && Double.isFinite(outagesPerYear) && Double.isFinite(meanOutageHours)
                ? new Known(outagesPerYear, meanOutageHours)
                : new Unknown("the rates are too extreme to compute with");
    }
}
