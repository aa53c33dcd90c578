package io.netrel.cli.publish;

import io.netrel.cli.config.SettingFlags;
import io.netrel.cli.config.SettingValues;
import io.netrel.event.Dated;
import io.netrel.event.Event;
import io.netrel.format.NoticeFiles;
import io.netrel.kafka.Publisher;
import io.netrel.model.BadInputException;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code netrel publish maintenance}: sends the notices of files, or withdraws work. */
@Command(
        name = "maintenance",
        description = "Send notices of planned work, or withdraw work.",
        modelTransformer = SettingFlags.KafkaConnection.class,
        footer = {
            "",
            "A bad notice is named and left out, the others are sent, and the exit status is 2. A notice that the daemon"
                    + " has already, or has a later revision of, is no failure."
        })
public final class NoticesCommand extends PublishSubcommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..*",
            description = "iCalendar, circuit-maintenance-parser's JSON, a table, or a folder of those.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--network", paramLabel = "NAME", required = true, description = "The network.")
    private String network = "";

    @Option(
            names = "--remove",
            paramLabel = "ID",
            description = "Withdraw the work with this id, with all its revisions. May be repeated.")
    private List<String> removed = new ArrayList<>();

    @Option(names = "--dry-run", description = "Print the events as they would be sent, and send nothing.")
    private boolean dryRun;

    @Mixin
    private final WaitOptions waiting = new WaitOptions();

    private boolean hasFaults;

    @Override
    public Integer call() throws InterruptedException {
        List<Dated> events = events();
        int status = ExitCode.OK;
        if (dryRun) {
            print(events);
        } else if (events.isEmpty()) {
            err().println("netrel: there is no notice to send");
        } else {
            status = sendAndReport(events);
        }
        return status == ExitCode.OK && hasFaults ? ExitCode.USAGE : status;
    }

    @Override
    protected List<Dated> events() {
        Limits.checkId("--network", network);
        if (files.isEmpty() == removed.isEmpty()) {
            throw new BadInputException("give either files of notices or --remove ID");
        }
        Instant now = Instant.now();
        List<Dated> events = new ArrayList<>();
        for (String id : removed) {
            Limits.checkId("--remove", id);
            events.add(new Dated(new Event.MaintenanceRemove(network, id), now));
        }
        NoticeFiles.Notices read = NoticeFiles.read(files, now);
        read.faults().forEach(fault -> err().println("netrel: " + fault));
        hasFaults = !read.faults().isEmpty();
        read.notices().forEach(work -> events.add(new Dated(new Event.MaintenanceUpsert(network, work), now)));
        return events;
    }

    private int sendAndReport(List<Dated> events) throws InterruptedException {
        SettingValues settings = settings();
        OutcomeReporter reporter = waiting.reporter(settings, err());
        if (!waiting.waits()) {
            String receiptId = UUID.randomUUID().toString();
            return reporter.report(events.get(events.size() - 1).event(), receiptId, send(settings, events, receiptId));
        }
        int status = ExitCode.OK;
        try (Publisher publisher = connect(settings)) {
            for (int i = 0; i < events.size(); i++) {
                Event event = events.get(i).event();
                String receiptId = UUID.randomUUID().toString();
                publisher.send(List.of(events.get(i)), receiptId);
                int own = reporter.report(event, receiptId, "sent " + nameOf(event));
                if (own == ExitCode.SOFTWARE) {
                    sendWithoutAsking(publisher, events.subList(i + 1, events.size()));
                    return own;
                }
                status = Math.max(status, own);
            }
        }
        return status;
    }

    /** A daemon that does not answer for one event would take as long for each. */
    private void sendWithoutAsking(Publisher publisher, List<Dated> rest) {
        if (!rest.isEmpty()) {
            publisher.send(rest);
            err().println("netrel: sent " + rest.size() + " more without waiting");
        }
    }

    private static String nameOf(Event event) {
        return event instanceof Event.MaintenanceUpsert upsert
                ? "maintenance " + Text.quote(upsert.maintenance().id())
                : "the removal of " + Text.quote(((Event.MaintenanceRemove) event).maintenance());
    }
}
