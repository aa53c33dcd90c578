package io.netrel.history.report;

import io.netrel.model.ElementRef;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One outage that a report lists. Times are those of {@link Span}. {@link CauseFinder} fills in the causes. */
final class Outage {
    /** How often an outage's causes are looked for at most. */
    static final int MAX_CUTS = 20;

    long start;
    long end;

    /** The time out, which leaves out time with no data. */
    long length;

    long planned;
    boolean ongoing;

    /** The times at which it changed between planned and unplanned. */
    long[] turns = {};

    final Set<ElementRef> causes = new LinkedHashSet<>();
    final Set<String> maintenances = new LinkedHashSet<>();

    /** Of the causes at the start, the one that went down last. */
    @Nullable
    ElementRef lastDown;

    boolean beganEarlier;

    /** Whether at some time the target would have been out even with every element up. */
    boolean byDefinition;

    boolean hasMoreCauses;
}
