package io.netrel.history.learn;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Compares what was learnt from simulations with their truth. */
final class Score {
    /** How often one kind of interval held the true value, and how far off its estimate was. */
    static final class Coverage {
        private int intervals;
        private int held;
        private double squaredErrors;

        private void add(JsonNode figures, String name, double truth) {
            if (figures.has(name + "_hours")) {
                intervals++;
                boolean holds = figures.get(name + "_low_hours").asDouble() <= truth
                        && truth <= figures.get(name + "_high_hours").asDouble();
                held += holds ? 1 : 0;
                squaredErrors += Math.pow(Math.log(figures.get(name + "_hours").asDouble() / truth), 2);
            }
        }

        double share() {
            return (double) held / intervals;
        }

        /** Returns the usual factor between an estimate and the truth, as the root mean square of its logarithm. */
        double error() {
            return Math.exp(Math.sqrt(squaredErrors / intervals));
        }
    }

    final Coverage ownMtbf = new Coverage();
    final Coverage mtbf = new Coverage();
    final Coverage ownMttr = new Coverage();
    final Coverage mttr = new Coverage();
    int planted;
    int found;

    /** Candidates that are a part of a planted duct. */
    int partial;

    int wrong;
    double learntDowntime;
    double trueDowntime;

    /** Scores the simulations of the seeds from {@code firstSeed} on. */
    static Score of(long firstSeed, int runs, LongFunction<Simulation> simulate) {
        Score score = new Score();
        for (int run = 0; run < runs; run++) {
            Simulation simulation = simulate.apply(firstSeed + run);
            JsonNode learnt = simulation.learn();
            score.addLinks(simulation, learnt);
            score.addGroups(simulation, learnt);
        }
        return score;
    }

    private void addLinks(Simulation truth, JsonNode learnt) {
        JsonNode links =
                learnt.get(learnt.get("candidate_risk_groups").isEmpty() ? "elements" : "links_with_risk_groups");
        for (int link = 0; link < truth.mtbf.length; link++) {
            JsonNode figures = links.get(link);
            mtbf.add(figures, "mtbf", truth.mtbf[link]);
            mttr.add(figures, "mttr", truth.mttr[link]);
            ownMtbf.add(figures.get("own"), "mtbf", truth.mtbf[link]);
            ownMttr.add(figures.get("own"), "mttr", truth.mttr[link]);
            if (figures.has("mttr_hours")) {
                double repair = figures.get("mttr_hours").asDouble();
                learntDowntime += repair / (figures.get("mtbf_hours").asDouble() + repair);
                trueDowntime += truth.mttr[link] / (truth.mtbf[link] + truth.mttr[link]);
            }
        }
    }

    private void addGroups(Simulation truth, JsonNode learnt) {
        planted += truth.ducts.size();
        for (JsonNode group : learnt.get("candidate_risk_groups")) {
            Set<String> links =
                    group.get("links").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
            if (truth.ducts.contains(links)) {
                found++;
            } else if (truth.ducts.stream().anyMatch(duct -> duct.containsAll(links))) {
                partial++;
            } else {
                wrong++;
            }
        }
    }
}
