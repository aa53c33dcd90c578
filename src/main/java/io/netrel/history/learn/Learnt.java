package io.netrel.history.learn;

import io.netrel.history.History;
import io.netrel.history.Learning.Options;
import io.netrel.model.ElementRef;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** All that one period of a history shows of its elements' failures. */
public final class Learnt {
    /** A candidate, with the figures that it would have as a risk group. */
    record Group(Candidate candidate, Observed observed, Figures.Times times) {}

    final String network;
    final Options options;
    final Instant from;
    final Instant to;
    final List<History.Gap> gaps;
    final List<String> remarks;
    final Spans data;
    final List<Figures> elements;
    final List<Onsets.MassOutage> massOutages;
    final List<Group> groups;

    /** The links' figures if the candidates' failures do not count for them. It is empty if there is no candidate. */
    final List<Figures> linksBesideGroups;

    private Learnt(History history, Instant from, Instant to, Options options) {
        this.network = history.network();
        this.options = options;
        this.from = from;
        this.to = to;
        this.gaps = from.isBefore(to) ? history.gaps(from, to) : List.of();
        this.remarks = from.isBefore(to) ? history.remarks(from, to) : List.of();
        Spans.Builder unknown = new Spans.Builder();
        gaps.forEach(gap -> unknown.add(gap.from().toEpochMilli(), gap.to().toEpochMilli()));
        this.data = new Spans.Builder()
                .add(from.toEpochMilli(), to.toEpochMilli())
                .build()
                .minus(unknown.build());
        List<Observed> observed = Observations.of(history, data, options);
        this.elements = Figures.of(observed, options.confidence());

        List<Observed> links = Observed.links(observed);
        long within = options.togetherWithin().toMillis();
        Onsets onsets = Onsets.of(links, within);
        this.massOutages = onsets.massOutages();
        List<Candidate> candidates = Candidates.find(links, onsets.all(), within);
        this.groups = groups(candidates, observed, options.confidence());
        Set<Failure> shared = new HashSet<>();
        candidates.forEach(candidate -> candidate.occasions().forEach(shared::addAll));
        this.linksBesideGroups = candidates.isEmpty()
                ? List.of()
                : Figures.of(links.stream().map(link -> link.without(shared)).toList(), options.confidence());
    }

    /** Learns from the part of the period that has passed and has data. */
    public static Learnt from(History history, Instant from, Instant to, Options options) {
        Instant end = to.isAfter(history.end()) ? history.end() : to;
        return new Learnt(history, from, end.isBefore(from) ? from : end, options);
    }

    /** Candidates were chosen for having failed, so their rates are not pooled. */
    private static List<Group> groups(List<Candidate> candidates, List<Observed> elements, double confidence) {
        Set<ElementRef> taken = new HashSet<>();
        elements.forEach(observed -> taken.add(observed.element().ref()));
        List<Observed> observed = new ArrayList<>();
        int number = 1;
        for (Candidate candidate : candidates) {
            while (!taken.add(ElementRef.riskGroup("learnt-" + number))) {
                number++;
            }
            observed.add(candidate.asGroup("learnt-" + number));
        }
        RepairTimes repairs = RepairTimes.of(observed, confidence);
        List<Group> groups = new ArrayList<>();
        for (Observed group : observed) {
            Figures.Times times =
                    new Figures.Times(FailureRates.own(group, confidence), repairs == null ? null : repairs.own(group));
            groups.add(new Group(candidates.get(groups.size()), group, times));
        }
        return groups;
    }
}
