package io.netrel.kafka.stream;

import io.netrel.event.Feed;
import io.netrel.kafka.Topics;
import io.netrel.kafka.recovery.UntoldLosses;
import io.netrel.kafka.status.LagPolicy;
import io.netrel.kafka.status.PartitionAssignment;
import io.netrel.monitor.Meters;
import io.netrel.monitor.MonitorSettings;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * The settings and services that the processors of one run of the stream share.
 *
 * @param feeds every input topic, the events topic included
 * @param resultsIdentity changes when the results topic may have lost its records
 * @param canWriteIncidents false if Kafka denies this user the incidents topic
 */
public record ProcessorDependencies(
        Topics topics,
        List<Feed> feeds,
        MonitorSettings monitorSettings,
        PartitionAssignment assignment,
        LagPolicy lagPolicy,
        Meters meters,
        Executor workers,
        Journal journal,
        UntoldLosses losses,
        String resultsIdentity,
        boolean canWriteIncidents) {}
