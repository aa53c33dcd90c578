package io.netrel.cli.history;

import io.netrel.history.History;
import java.time.Instant;

/** The history in a file of events, with the period to look at and the faults that were found in reading it. */
public record Recording(History history, Instant from, Instant to, Faults faults) {}
