package io.netrel.monitor.replay;

import io.netrel.history.History;
import io.netrel.maintenance.Window;
import io.netrel.model.RefusedException;
import io.netrel.model.Text;
import io.netrel.monitor.history.Edit;
import io.netrel.monitor.history.Past;
import io.netrel.monitor.history.Series;
import io.netrel.monitor.store.StateKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers each question about a past by replaying it. Any thread may use it. */
final class ReplayedHistory implements History {
    /** The limit on the changes of definition in one replay, times the elements, targets and reported names. */
    static final long MAX_REBUILT = 20_000_000;

    /** Later than any event, and early enough for arithmetic in milliseconds. */
    static final Instant FAR_FUTURE = Instant.parse("9999-12-31T23:59:59Z");

    private final Past past;
    private final Instant end;
    private final List<Gap> otherGaps;
    private final List<String> otherRemarks;
    private @Nullable Definitions definitions;

    /** Takes the gaps and remarks that the source knows of, beside those that the events show. */
    ReplayedHistory(Past past, Instant end, List<Gap> otherGaps, List<String> otherRemarks) {
        this.past = past;
        this.end = end;
        this.otherGaps = otherGaps;
        this.otherRemarks = otherRemarks;
    }

    @Override
    public String network() {
        return past.network();
    }

    @Override
    public Instant end() {
        return end;
    }

    @Override
    public List<Gap> gaps(Instant from, Instant to) {
        List<Gap> all = new ArrayList<>(
                List.of(new Gap(Instant.MIN, past.start().time(), past.start().reason().text)));
        all.addAll(definitions().removals());
        all.addAll(past.lost());
        all.addAll(otherGaps);
        all.sort(Comparator.comparing(Gap::from));
        List<Gap> gaps = new ArrayList<>();
        Instant reached = from;
        for (Gap gap : all) {
            Instant start = gap.from().isAfter(reached) ? gap.from() : reached;
            Instant stop = gap.to().isBefore(to) ? gap.to() : to;
            if (start.isBefore(stop)) {
                boolean continues = !gaps.isEmpty()
                        && start.equals(reached)
                        && gaps.get(gaps.size() - 1).reason().equals(gap.reason());
                gaps.add(new Gap(continues ? gaps.remove(gaps.size() - 1).from() : start, stop, gap.reason()));
                reached = stop;
            }
        }
        return gaps;
    }

    @Override
    public List<Window> plannedWork(Instant from, Instant to) {
        return pastWork(from, to).windows();
    }

    @Override
    public void replay(Instant from, Instant to, Listener listener) {
        replay(past.series(), from, to, listener);
    }

    @Override
    public List<String> remarks(Instant from, Instant to) {
        List<String> remarks = new ArrayList<>(otherRemarks);
        remarks.addAll(Remarks.of(past, definitions(), from, bounded(to)));
        remarks.addAll(pastWork(from, to).faults);
        return remarks;
    }

    private PastWork pastWork(Instant from, Instant to) {
        PastWork work = new PastWork(Notices.of(past.edits()));
        if (past.edits().stream().anyMatch(Edit::isOfPlannedWork)) {
            replay(List.of(), from, to, work);
            work.matchUntil(bounded(to));
        }
        return work;
    }

    private void replay(List<Series> series, Instant from, Instant to, Listener listener) {
        checkEdits(from, to);
        new Playback(past.network(), series, definitions()).play(bounded(from), bounded(to), listener);
    }

    private void checkEdits(Instant from, Instant to) {
        long changes = definitions().later().stream()
                .map(Edit::time)
                .filter(time -> time.isAfter(from) && time.isBefore(to))
                .distinct()
                .count();
        if (changes == 0) {
            return;
        }
        long largest = 0;
        Set<StateKey> upserted = new HashSet<>();
        for (Edit edit : past.edits()) {
            if (edit instanceof Edit.Whole whole) {
                largest = Math.max(largest, whole.topology().size);
            } else if (!edit.isOfPlannedWork()) {
                upserted.add(StateKey.of(((Edit.Single) edit).event()));
            }
        }
        long limit = Math.max(
                1,
                MAX_REBUILT / (1_000 + largest + upserted.size() + past.series().size()));
        if (changes > limit) {
            throw new RefusedException("the definition of network " + Text.quote(past.network()) + " changes " + changes
                    + " times in this period, and the limit for a network of its size is " + limit
                    + "; ask for a shorter period");
        }
    }

    private synchronized Definitions definitions() {
        if (definitions == null) {
            definitions = Definitions.of(past.edits());
        }
        return definitions;
    }

    private static Instant bounded(Instant time) {
        return time.isAfter(FAR_FUTURE) ? FAR_FUTURE : time;
    }
}
