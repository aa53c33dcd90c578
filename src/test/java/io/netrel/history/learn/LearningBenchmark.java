package io.netrel.history.learn;

import static io.netrel.history.learn.Simulation.Lengths.IRRELEVANT;
import static io.netrel.history.learn.Simulation.Lengths.NONE;
import static io.netrel.history.learn.Simulation.Lengths.PROPORTIONAL;
import static io.netrel.history.learn.Simulation.Repairs.EXPONENTIAL;
import static io.netrel.history.learn.Simulation.Repairs.LOGNORMAL;
import static io.netrel.history.learn.Simulation.Repairs.WIDE_LOGNORMAL;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.history.History;
import io.netrel.history.Learning;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;

/**
 * Measures on simulated histories how often the intervals hold the true figures, which planted risk groups are found,
 * and the time for a million transitions. Its arguments are the runs for each row, the first seed, and the parts to
 * run: {@code coverage}, {@code groups} and {@code size}.
 */
public final class LearningBenchmark {
    private final int runs;
    private final long firstSeed;

    private LearningBenchmark(int runs, long firstSeed) {
        this.runs = runs;
        this.firstSeed = firstSeed;
    }

    public static void main(String[] arguments) {
        LearningBenchmark benchmark = new LearningBenchmark(
                arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200,
                arguments.length > 1 ? Long.parseLong(arguments[1]) : 200_000);
        List<String> parts = arguments.length > 2
                ? Arrays.asList(arguments).subList(2, arguments.length)
                : List.of("coverage", "groups", "size");
        for (String part : parts) {
            switch (part) {
                case "coverage" -> benchmark.coverage();
                case "groups" -> benchmark.groups();
                case "size" -> benchmark.size();
                default -> throw new IllegalArgumentException("there is no part " + part);
            }
        }
    }

    private void coverage() {
        print(
                "| Links, failures of the median link | MTBF own, pooled | MTTR own, pooled | MTBF's error own, pooled | Downtime | False groups |");
        cover("50, 0.2, equal", seed -> new Simulation(seed, 50, 0.2, 0, NONE).failures(EXPONENTIAL));
        cover("50, 2, equal", seed -> new Simulation(seed, 50, 2, 0, NONE).failures(LOGNORMAL));
        cover("50, 30, equal", seed -> new Simulation(seed, 50, 30, 0, NONE).failures(LOGNORMAL));
        cover("6, 2, spread 0.7", seed -> new Simulation(seed, 6, 2, 0.7, NONE).failures(LOGNORMAL));
        cover("50, 5, spread 0.3", seed -> new Simulation(seed, 50, 5, 0.3, NONE).failures(LOGNORMAL));
        cover("50, 0.2, spread 1.5", seed -> new Simulation(seed, 50, 0.2, 1.5, NONE).failures(LOGNORMAL));
        cover("50, 2, spread 1.5", seed -> new Simulation(seed, 50, 2, 1.5, NONE).failures(LOGNORMAL));
        cover("50, 30, spread 0.7", seed -> new Simulation(seed, 50, 30, 0.7, NONE).failures(EXPONENTIAL));
        cover(
                "50, 1, spread 0.7, by length",
                seed -> new Simulation(seed, 50, 1, 0.7, PROPORTIONAL).failures(LOGNORMAL));
        cover(
                "50, 2, spread 0.7, lengths without effect",
                seed -> new Simulation(seed, 50, 2, 0.7, IRRELEVANT).failures(LOGNORMAL));
        cover(
                "50, 5, spread 0.7, repairs with sigma 1.5",
                seed -> new Simulation(seed, 50, 5, 0.7, NONE).failures(WIDE_LOGNORMAL));
        cover(
                "50, 2, spread 0.7, flaps, planned work, ducts",
                seed -> withDucts(seed, 50, 2, 6).flaps().plannedWork());
    }

    private void groups() {
        print("| History | Ducts planted | Found | In part | False groups |");
        group("2 cuts", seed -> withDucts(seed, 100, 2, 2));
        group("3 cuts", seed -> withDucts(seed, 100, 2, 3));
        group("6 cuts", seed -> withDucts(seed, 100, 2, 6));
        group("6 cuts, 50 failures a link", seed -> withDucts(seed, 100, 50, 6));
        group("6 cuts, storms", seed -> withStorms(withDucts(seed, 100, 2, 6)));
        group("No duct, storms", seed -> withStorms(plain(seed, 100, 2)));
        group("No duct, 50 failures a link", seed -> plain(seed, 100, 50));
        group(
                "No duct, 50 failures a link, polled",
                seed -> plain(seed, 100, 50).polled());
    }

    private static Simulation plain(long seed, int links, double failures) {
        return new Simulation(seed, links, failures, 0.7, NONE).failures(LOGNORMAL);
    }

    /** Plants four ducts, of which two share a link. */
    static Simulation withDucts(long seed, int links, double failures, int cuts) {
        return plain(seed, links, failures)
                .duct(cuts, 0, 10)
                .duct(cuts, 10, 20, 25)
                .duct(cuts, 3, 13)
                .duct(cuts, 5, 8, 15, 18, 28);
    }

    static Simulation withStorms(Simulation simulation) {
        return simulation.storm(6, 2).storm(0.1, 0.3).storm(0.1, 0.3).blackout().blackout();
    }

    private void cover(String name, LongFunction<Simulation> simulate) {
        Score score = Score.of(firstSeed, runs, simulate);
        print(
                "| %s | %.1f, %.1f | %.1f, %.1f | %.2f, %.2f | %.2f | %d |",
                name,
                100 * score.ownMtbf.share(),
                100 * score.mtbf.share(),
                100 * score.ownMttr.share(),
                100 * score.mttr.share(),
                score.ownMtbf.error(),
                score.mtbf.error(),
                score.learntDowntime / score.trueDowntime,
                score.partial + score.wrong);
    }

    private void group(String name, LongFunction<Simulation> simulate) {
        Score score = Score.of(firstSeed, runs, simulate);
        print("| %s | %d | %d | %d | %d |", name, score.planted, score.found, score.partial, score.wrong);
    }

    private void size() {
        History history = new Simulation(firstSeed, 900, 750, 0, IRRELEVANT)
                .failures(LOGNORMAL)
                .duct(30, 0, 10)
                .duct(30, 10, 20, 25)
                .finish();
        long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        JsonNode learnt = Learning.write(history, Simulation.START, history.end(), Learning.Options.DEFAULT);
        double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e9;
        int outages = learnt.get("elements")
                .valueStream()
                .mapToInt(link -> link.get("failures").asInt()
                        + link.at("/left_out/flaps").asInt())
                .sum();
        print(
                "%d transitions on 900 links: %.1f s of CPU in a heap of %d MB; candidates: %s",
                2 * outages,
                seconds,
                Runtime.getRuntime().maxMemory() >> 20,
                learnt.get("candidate_risk_groups").findValues("links"));
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
