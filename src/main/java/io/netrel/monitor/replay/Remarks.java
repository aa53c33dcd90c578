package io.netrel.monitor.replay;

import io.netrel.model.Text;
import io.netrel.monitor.history.Edit;
import io.netrel.monitor.history.Past;
import io.netrel.monitor.history.Report;
import io.netrel.monitor.history.Series;
import io.netrel.monitor.history.Subject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says which events of a period did not count, or counted only roughly. */
final class Remarks {
    private static final int MAX_LISTED = 10;

    private Remarks() {}

    static List<String> of(Past past, Definitions definitions, Instant from, Instant to) {
        List<String> remarks = new ArrayList<>();
        if (!to.isAfter(from) || !to.isAfter(Instant.EPOCH)) {
            return remarks;
        }
        Playback playback = new Playback(past.network(), past.series(), definitions);
        playback.skipTo(to.minusNanos(1));
        List<String> elements = new ArrayList<>();
        List<String> ports = new ArrayList<>();
        playback.unmatched.forEach((subject, last) -> {
            if ((last.down() || !last.time().isBefore(from))
                    && !playback.state.knows(subject.report(past.network(), true))) {
                (subject instanceof Subject.OfPort ? ports : elements).add(subject.toString());
            }
        });
        add("events of elements that were not defined count for nothing", elements, remarks);
        add("events of ports that matched no link count for nothing", ports, remarks);
        add(
                "edits that could not be applied",
                playback.refused.entrySet().stream()
                        .map(refused -> ((Edit.Single) refused.getKey()).event().type() + " at "
                                + refused.getKey().time() + " (" + refused.getValue() + ")")
                        .toList(),
                remarks);
        Map<Report.Doubt, List<String>> doubts = doubts(past, from, to);
        add(
                "a down and an up at one instant leave the state as it was",
                doubts.getOrDefault(Report.Doubt.CONTRADICTED, List.of()),
                remarks);
        add(
                "a late event fell among folded repeats, so the time at which the next one undid it is an estimate",
                doubts.getOrDefault(Report.Doubt.AMONG_REPEATS, List.of()),
                remarks);
        return remarks;
    }

    /** Returns the first report of each name with each doubt. */
    private static Map<Report.Doubt, List<String>> doubts(Past past, Instant from, Instant to) {
        Map<Report.Doubt, List<String>> doubts = new EnumMap<>(Report.Doubt.class);
        for (Series series : past.series()) {
            Set<Report.Doubt> seen = EnumSet.of(Report.Doubt.NONE);
            Iterator<Report> reports = series.after(from.isAfter(Instant.MIN) ? from.minusNanos(1) : from);
            while (reports.hasNext()) {
                Report report = reports.next();
                if (!report.time().isBefore(to)) {
                    break;
                }
                if (seen.add(report.doubt())) {
                    doubts.computeIfAbsent(report.doubt(), unused -> new ArrayList<>())
                            .add(series.subject + " at " + report.time());
                }
            }
        }
        return doubts;
    }

    private static void add(String remark, List<String> items, List<String> remarks) {
        if (!items.isEmpty()) {
            remarks.add(remark + ": " + Text.listFirst(items.stream().sorted().toList(), MAX_LISTED, item -> item));
        }
    }
}
