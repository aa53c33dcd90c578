package io.netrel.cli.maintenance;

import io.netrel.cli.maintenance.suggest.AllowedHours;
import io.netrel.cli.maintenance.suggest.Suggestion;
import io.netrel.cli.maintenance.suggest.WindowSearch;
import io.netrel.cli.output.ProgressLine;
import io.netrel.json.Durations;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.maintenance.Window;
import io.netrel.model.BadInputException;
import io.netrel.model.ElementRef;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel maintenance suggest}: ranks the windows for a piece of work by their risk. */
@Command(
        name = "suggest",
        description = "Find the safest windows for a piece of work, given the other planned work.",
        footer = {
            "",
            "Examples:",
            "  netrel maintenance suggest backbone.yaml notices/*.ics --link a--b --duration 4h \\",
            "      --hours 22:00-06:00 --days mon-thu --zone Europe/Berlin"
        })
final class SuggestCommand implements Callable<Integer> {
    private static final Duration MAX_PERIOD = Duration.ofDays(400);
    private static final int MAX_TOP = 100;

    @Parameters(index = "0", paramLabel = "TOPOLOGY", description = "A topology file of any format, or a NetBox URL.")
    private String file = "";

    @Parameters(index = "1..*", paramLabel = "NOTICE", description = "Notices of the other work.")
    private List<Path> notices = new ArrayList<>();

    @Mixin
    private final WorkOptions workOptions = new WorkOptions();

    @Option(names = "--duration", required = true, paramLabel = "D", description = "How long it takes, as 4h or 1h30m.")
    private String duration = "";

    @Option(
            names = "--hours",
            paramLabel = "HH:MM-HH:MM",
            description = "The allowed hours in --zone, as 22:00-06:00; or a list. Default: all")
    private String hours = "00:00-24:00";

    @Option(
            names = "--days",
            paramLabel = "DAYS",
            description = "The days on which those hours begin, as mon-thu,sun. Default: all")
    private String days = "mon-sun";

    @Option(names = "--top", paramLabel = "N", description = "How many windows to list. Default: ${DEFAULT-VALUE}")
    private int top = 5;

    @Mixin
    private final PlanOptions options = new PlanOptions();

    @Override
    public Integer call() {
        workOptions.requireAny();
        Duration length = Durations.parse("--duration", duration);
        List<AllowedHours.Span> spans = allowedSpans(length);
        PlannedWork work = options.read(file, notices);
        List<ElementRef> elements = workOptions.elements(work.topology());
        Plan plan = work.plan(WindowSearch.FAR);
        int intervals = work.intervals(plan).size();
        SuggestReport report;
        try (ProgressLine progress = new ProgressLine(options.err())) {
            RiskAssessor assessor = options.assessor(work.topology(), false, progress);
            progress.accept("ranking windows among " + Wording.count(intervals, "interval"));
            WindowSearch search = new WindowSearch(assessor, elements, length, plan.windows());
            List<Suggestion> best = search.best(spans, top);
            if (best.isEmpty()) {
                throw doesNotFit(length, spans);
            }
            Window own = search.windowAt(work.period().from());
            report = new SuggestReport(
                    work,
                    plan,
                    length,
                    assessor.assess(new Interval(own.start(), own.end(), elements, List.of(own))),
                    assessor.risksWithout(List.of()),
                    best,
                    new Wording(work, false));
        }
        Omissions omissions = Omissions.of(work.topology(), plan, report.remarks());
        return options.print(
                omissions,
                null,
                () -> report.json(omissions),
                () -> report.csv(omissions),
                out -> new SuggestText(report, out).print(hours + " on " + days, omissions));
    }

    private List<AllowedHours.Span> allowedSpans(Duration length) {
        Period period = options.period();
        if (length.compareTo(Duration.ofMinutes(1)) < 0) {
            throw new BadInputException("--duration must be at least 1m, but is " + Durations.format(length));
        }
        if (top < 1 || top > MAX_TOP) {
            throw new BadInputException("--top must be from 1 to " + MAX_TOP + ", but is " + top);
        }
        if (period.to().isAfter(period.from().plus(MAX_PERIOD))) {
            throw new BadInputException(
                    "--from and --to may be at most " + MAX_PERIOD.toDays() + " days apart; ask for a shorter period");
        }
        List<AllowedHours.Span> spans = new AllowedHours(hours, days, period.zone()).spans(period.from(), period.to());
        if (longest(spans).compareTo(length) < 0) {
            throw doesNotFit(length, spans);
        }
        return spans;
    }

    private BadInputException doesNotFit(Duration length, List<AllowedHours.Span> spans) {
        return new BadInputException("no window of " + Durations.format(length) + " fits the hours " + hours + " on "
                + days + " " + options.period().describe()
                + (spans.isEmpty()
                        ? ", which has none of them"
                        : ", where the longest is " + Durations.format(longest(spans)))
                + "; change --duration, --hours, --days or the period");
    }

    private static Duration longest(List<AllowedHours.Span> spans) {
        return spans.stream()
                .map(AllowedHours.Span::room)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
    }
}
