package io.netrel.monitor;

import io.netrel.event.DeadLetter;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.event.Origin;
import io.netrel.json.Json;
import java.time.Clock;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What all the networks of one monitor share. */
record Surroundings(MonitorSettings settings, Outbox outbox, Meters meters, Executor workers, Clock clock) {
    void reject(String type, Origin origin, String reason, @Nullable Event event) {
        meters.event(type, Fate.REJECTED);
        meters.input(origin.topic()).deadLetter();
        outbox.deadLetter(DeadLetter.of(
                origin, reason, event == null ? null : Json.bytes(EventJson.write(event)), clock.instant()));
    }
}
