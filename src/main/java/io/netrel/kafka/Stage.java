package io.netrel.kafka;

import io.netrel.monitor.Meters;
import java.util.concurrent.Executor;

/** What the processors of one run of the stream share. */
record Stage(PipelineSettings settings, PipelineState state, Meters meters, Executor workers) {}
