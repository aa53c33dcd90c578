package io.netrel.cli.learn;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.cli.history.HistoryOptions;
import io.netrel.cli.history.Recording;
import io.netrel.cli.output.OutputOptions;
import io.netrel.format.Loaded;
import io.netrel.history.Learning;
import io.netrel.json.Durations;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrel learn}: estimates the elements' figures from a file of events or from the daemon's history. */
@Command(
        name = "learn",
        description = "Estimate each element's MTBF and MTTR from its history, and find links that fail together.",
        footer = {
            "",
            "It needs no probabilities, and changes nothing by itself. The period is by default all that is known.",
            "A daemon's token may also be in NETREL_HTTP_TOKEN.",
            "",
            "Examples:",
            "  netrel learn cables.csv --events events.jsonl",
            "  netrel learn --network backbone --with-risk-groups -o learnt.yaml"
        })
public final class LearnCommand implements Callable<Integer> {
    @Option(
            names = "--flap-gap",
            paramLabel = "DURATION",
            description = "Outages of an element this close are one failure. Default: ${DEFAULT-VALUE}")
    private String flapGap = Durations.format(Learning.Options.DEFAULT.flapGap());

    @Option(
            names = "--together-within",
            paramLabel = "DURATION",
            description = "Failures that begin this close are joint. Default: ${DEFAULT-VALUE}")
    private String togetherWithin = Durations.format(Learning.Options.DEFAULT.togetherWithin());

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "The level of the intervals. Default: ${DEFAULT-VALUE}")
    private String confidence = String.valueOf(Learning.Options.DEFAULT.confidence());

    @Option(names = "--no-pooling", description = "Estimate each element from its own failures alone.")
    private boolean noPooling;

    @Option(names = "--skip-silent", description = "Take an element that was never down as not watched.")
    private boolean skipSilent;

    @Option(
            names = "--with-risk-groups",
            description = "Count joint failures for the candidate risk groups, and write those too.")
    private boolean withRiskGroups;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the topology with the estimates, in the format of the extension, else as YAML.")
    private @Nullable Path destination;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final HistoryOptions source = new HistoryOptions();

    @Override
    public Integer call() throws IOException {
        Learning.Options options = new Learning.Options(
                Durations.parse("--flap-gap", flapGap),
                Durations.parse("--together-within", togetherWithin),
                Fields.ratio("--confidence", confidence).doubleValue(),
                skipSilent);
        if (!source.readsFile()) {
            source.refuseWithoutFile("--target");
            Answer answer = choose(fromDaemon(options));
            return finish(answer, destination == null ? null : source.definition(answer.text("network")));
        }
        Loaded loaded = source.topology();
        if (destination != null) {
            LearntFile.refuseInput(destination, source.files(loaded));
        }
        Recording recording = source.read(loaded.topology());
        ObjectNode learnt = Learning.write(recording.history(), recording.from(), recording.to(), options);
        recording.faults().addTo(learnt);
        return finish(choose(learnt), loaded.topology());
    }

    private ObjectNode fromDaemon(Learning.Options options) throws IOException {
        Map<String, String> query = new HashMap<>();
        query.put("flap_gap", Durations.format(options.flapGap()));
        query.put("together_within", Durations.format(options.togetherWithin()));
        query.put("confidence", String.valueOf(options.confidence()));
        if (skipSilent) {
            query.put("skip_silent", "true");
        }
        if (source.ask("learn", query) instanceof ObjectNode learnt
                && learnt.has("elements")
                && learnt.path("skip_silent").asBoolean() == skipSilent) {
            return learnt;
        }
        throw new IOException("the daemon's answer does not have the estimates that were asked for");
    }

    private Answer choose(ObjectNode learnt) {
        return Answer.choose(learnt, !noPooling, withRiskGroups);
    }

    private int finish(Answer answer, @Nullable Topology stated) throws IOException {
        List<String> warnings = new ArrayList<>(Warnings.of(answer));
        if (destination != null && stated != null) {
            LearntTopology learnt = LearntTopology.of(stated, answer);
            warnings.addAll(learnt.warnings());
            LearntFile.write(destination, learnt.topology(), answer, warnings);
            output.warn("wrote " + destination);
        }
        answer.json().set("warnings", Json.texts(warnings));
        if (output.format == OutputOptions.Format.CSV) {
            warnings.forEach(output::warn);
        }
        output.printUntilClosed(answer::json, () -> LearnCsv.write(answer), out -> LearnText.print(answer, out));
        return answer.list("faults").isEmpty() ? ExitCode.OK : ExitCode.USAGE;
    }
}
