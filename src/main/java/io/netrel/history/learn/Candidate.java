package io.netrel.history.learn;

import io.netrel.model.RiskGroup;
import java.util.List;

/**
 * Links that fail together too often for chance.
 *
 * @param occasions for each joint failure, in order, the failures of the links
 * @param expected the joint failures that chance would give the two of the links that fail most
 * @param pValue corrected for the number of pairs of links
 */
record Candidate(List<Observed> links, List<List<Failure>> occasions, double expected, double pValue) {
    /** Returns the candidate as a risk group. It is exposed while at least two of its links are. */
    Observed asGroup(String id) {
        Spans one = Spans.NONE;
        Spans two = Spans.NONE;
        for (Observed link : links) {
            two = two.plus(one.within(link.exposure()));
            one = one.plus(link.exposure());
        }
        RiskGroup group = RiskGroup.of(id);
        List<Failure> failures = occasions.stream()
                .map(together -> Failure.joint(group.ref(), together))
                .toList();
        return new Observed(
                group,
                two,
                failures,
                Observed.LeftOut.NONE,
                failures.get(failures.size() - 1).end());
    }
}
