package io.netrel.monitor;

import org.jspecify.annotations.Nullable;

/** Where a monitor's writes go. Whatever one call into the monitor writes must be committed together. */
public interface Outbox {
    /** Null deletes. */
    void store(String key, byte @Nullable [] value);

    /** Null says that the target is gone. */
    void result(String key, byte @Nullable [] value);

    void alert(String key, byte[] value);

    void deadLetter(byte[] value);
}
