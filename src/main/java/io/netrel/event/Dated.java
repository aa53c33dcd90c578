package io.netrel.event;

import java.time.Instant;

/** An event with its time. */
public record Dated(Event event, Instant time) {}
