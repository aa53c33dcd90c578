package io.netrel.monitor.store;

import io.netrel.monitor.Fate;
import io.netrel.monitor.Meters;
import io.netrel.monitor.Outbox;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The outbox and the meters of a replay, which keep nothing. */
public enum Discard implements Outbox, Meters, Meters.Input {
    ALL;

    @Override
    public void store(String key, byte @Nullable [] value) {}

    @Override
    public void result(String key, byte @Nullable [] value) {}

    @Override
    public void alert(String key, byte[] value) {}

    @Override
    public void deadLetter(byte[] value) {}

    @Override
    public void deadLetter() {}

    @Override
    public Input input(String topic) {
        return this;
    }

    @Override
    public void event(String type, Fate fate) {}

    @Override
    public void evaluation(String network, Duration took) {}

    @Override
    public void eventLatency(String network, Duration took) {}

    @Override
    public void recordRead() {}

    @Override
    public void skipped(int measurements) {}

    @Override
    public void gap() {}
}
