package io.netrel.format.calendar;

import io.netrel.format.draft.SourceLocation;
import io.netrel.model.BadInputException;
import io.netrel.model.Maintenance;
import io.netrel.model.Text;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects notices and faults, so that a bad notice does not stop the others. */
public final class Findings {
    private static final int MAX_NOTICES = 100_000;
    private static final int MAX_LISTED_FAULTS = 1_000;

    private final Instant now;
    private final Set<Maintenance> notices = new LinkedHashSet<>();
    private final List<String> faults = new ArrayList<>();
    private int unlistedFaults;

    /** Starts with nothing. A notice without a stamp gets {@code now}. */
    public Findings(Instant now) {
        this.now = now;
    }

    /** Runs a step whose faults name their own place. */
    public void attempt(Runnable step) {
        try {
            step.run();
        } catch (BadInputException fault) {
            addFault(fault);
        }
    }

    /** Runs a step, and puts a place in front of its fault. */
    void attempt(SourceLocation place, Runnable step) {
        try {
            step.run();
        } catch (BadInputException fault) {
            addFault(fault.at(place.toString()));
        }
    }

    void add(NoticeDraft draft) {
        if (notices.size() >= MAX_NOTICES) {
            throw new BadInputException("there are more notices than the limit of " + MAX_NOTICES);
        }
        notices.add(draft.build(now));
    }

    void addFault(BadInputException fault) {
        if (faults.size() < MAX_LISTED_FAULTS) {
            faults.add(Text.printable(String.valueOf(fault.getMessage())));
        } else {
            unlistedFaults++;
        }
    }

    public List<Maintenance> notices() {
        return List.copyOf(notices);
    }

    public List<String> faults() {
        List<String> all = new ArrayList<>(faults);
        if (unlistedFaults > 0) {
            all.add("and " + unlistedFaults + " more faults");
        }
        return List.copyOf(all);
    }
}
