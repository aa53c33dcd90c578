package io.netrel.cli.maintenance;

import io.netrel.cli.output.ProgressLine;
import io.netrel.maintenance.Interval;
import io.netrel.maintenance.IntervalRisk;
import io.netrel.maintenance.Plan;
import io.netrel.maintenance.RiskAssessor;
import io.netrel.model.BadInputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel maintenance check}: evaluates each interval of planned work, and finds the conflicts. */
@Command(
        name = "check",
        description = "Show what planned work does to the sites and targets, conflicts first.",
        footer = {
            "",
            "Examples:",
            "  netrel maintenance check backbone.yaml notices/*.ics",
            "  netrel maintenance check backbone.yaml works.csv --from 2031-03-01 --to 2031-04-01 --check"
        })
final class CheckWorkCommand implements Callable<Integer> {
    private static final long MAX_FIGURES = 500_000;

    @Parameters(index = "0", paramLabel = "TOPOLOGY", description = "A topology file of any format, or a NetBox URL.")
    private String file = "";

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "NOTICE",
            description = "A file or folder of notices: iCalendar, JSON or tables.")
    private List<Path> notices = new ArrayList<>();

    @Option(names = "--check", description = "Exit with 1 if a target would be out or under its objective, or may be.")
    private boolean check;

    @Option(names = "--full", description = "Print every target and name, however many there are.")
    private boolean full;

    @Mixin
    private final PlanOptions options = new PlanOptions();

    @Override
    public Integer call() {
        PlannedWork work = options.read(file, notices);
        Plan plan = work.plan(Duration.ZERO);
        List<Interval> intervals = work.intervals(plan);
        List<IntervalRisk> risks = new ArrayList<>();
        RiskAssessor assessor;
        try (ProgressLine progress = new ProgressLine(options.err())) {
            assessor = options.assessor(work.topology(), true, progress);
            if ((long) assessor.figures() * intervals.size() > MAX_FIGURES) {
                throw new BadInputException(intervals.size() + " intervals with " + assessor.figures()
                        + " targets and pairs each pass the limit of " + MAX_FIGURES
                        + " figures; ask for a shorter period, or choose targets with --target");
            }
            for (Interval interval : intervals) {
                progress.accept("interval " + (risks.size() + 1) + " of " + intervals.size());
                risks.add(assessor.assess(interval));
            }
        }
        Wording wording = new Wording(work, full);
        CheckReport report = CheckReport.of(work, plan, risks, assessor);
        Omissions omissions = report.omissions(wording);
        return options.print(
                omissions,
                check ? report.failure(wording) : null,
                report::json,
                () -> CheckCsv.write(report, omissions),
                out -> new CheckText(report, wording, full, out).print(omissions));
    }
}
