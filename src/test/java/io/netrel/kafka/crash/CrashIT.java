package io.netrel.kafka.crash;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.DaemonProcess;
import io.netrel.cli.RunningDaemon;
import io.netrel.kafka.Installation;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the daemon at random points under a steady {@link Load}, while an {@link Audit} checks all that it commits. The
 * properties {@code netrel.kills} and {@code netrel.seed} set the number of kills and the random choices.
 */
class CrashIT {
    private static final int KILLS = Integer.getInteger("netrel.kills", Boolean.getBoolean("netrel.long") ? 20 : 2);
    private static final long SEED = Long.getLong("netrel.seed", 1);

    /** With this many kills, the quicker starts repay the run that writes a {@link ClassArchive}. */
    private static final int KILLS_WORTH_AN_ARCHIVE = 10;

    @TempDir
    Path folder;

    @Test
    void nothingIsLostOrRepeated() {
        List<String> jvmOptions = List.of();
        if (KILLS >= KILLS_WORTH_AN_ARCHIVE) {
            ClassArchive archive = new ClassArchive(folder);
            runAndAudit(0, archive.optionsToWrite());
            jvmOptions = archive.optionsToRead();
        }
        System.out.println(runAndAudit(KILLS, jvmOptions));
    }

    /** Returns the figures of the run. */
    private String runAndAudit(int kills, List<String> jvmOptions) {
        Instant start = Instant.now();
        Random random = new Random(SEED);
        try (Installation kafka = new Installation();
                DaemonProcess daemon = daemon(kafka, jvmOptions).start()) {
            daemon.awaitReady();
            compactOften(kafka);
            Killer killer = new Killer(daemon, kafka, new Random(random.nextLong()));
            try (Load load = new Load(kafka, random);
                    Audit audit = new Audit(kafka, load)) {
                Runnable work = () -> {
                    load.sendDue();
                    audit.poll();
                };
                workUntilAlertsFire(work, load);
                killer.run(kills, work);
                workUntilAlertsFire(work, load);
                audit.awaitMissing();
                // A repeat could still follow the last record that was awaited.
                daemon.terminate();
                audit.readToEnd();
                String summary = "Seed %d, %d s%n%s%n%s"
                        .formatted(
                                SEED,
                                Duration.between(start, Instant.now()).toSeconds(),
                                killer.summary(),
                                audit.summary());
                assertThat(audit.unexpected()).as(summary).isEmpty();
                assertThat(audit.missing()).as(summary).isEmpty();
                assertThat(load.witnessedOutages()).as(summary).isPositive();
                assertThat(daemon.log().lines().filter(line -> line.contains(" ERROR ")))
                        .as(summary)
                        .isEmpty();
                return summary;
            }
        }
    }

    /** Gives the daemon time to commit some work, however slow the machine is. The audit reports it if none comes. */
    private static void workUntilAlertsFire(Runnable work, Load load) {
        Instant deadline = Instant.now().plus(RunningDaemon.AWAIT_TIMEOUT);
        int enough = load.witnessedOutages() + 20;
        while (load.witnessedOutages() < enough && Instant.now().isBefore(deadline)) {
            work.run();
        }
    }

    private DaemonProcess daemon(Installation kafka, List<String> jvmOptions) {
        Map<String, String> settings = Map.of(
                "alerts.keep_firing_for",
                "0s",
                "feeds",
                Load.feed(kafka),
                // Kafka Streams would otherwise delete records of the repartition topic before the audit has read them.
                "kafka.properties.repartition.purge.interval.ms",
                String.valueOf(Duration.ofDays(1).toMillis()));
        List<String> options = new ArrayList<>(DaemonProcess.QUICK_JVM);
        options.addAll(List.of("-Xmn128m", "-Djava.io.tmpdir=" + folder));
        options.addAll(jvmOptions);
        return new DaemonProcess(folder, options, List.of(kafka.settings(), settings));
    }

    /** Makes the changelog's segments small, so that Kafka compacts it within minutes and restoring stays quick. */
    private static void compactOften(Installation kafka) {
        AlterConfigOp small =
                new AlterConfigOp(new ConfigEntry("segment.bytes", String.valueOf(1 << 20)), AlterConfigOp.OpType.SET);
        Installation.done(kafka.admin()
                .incrementalAlterConfigs(
                        Map.of(new ConfigResource(ConfigResource.Type.TOPIC, kafka.changelog()), List.of(small)))
                .all());
    }
}
