package io.netrel.event;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;

/**
 * One record of an input topic.
 *
 * @param header gives the text of a header, if the record has it
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a copy for each record would cost.
public record Incoming(Origin origin, Instant timestamp, byte[] value, Function<String, Optional<String>> header) {}
