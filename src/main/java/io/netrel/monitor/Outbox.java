package io.netrel.monitor;

import org.jspecify.annotations.Nullable;

/** Receives a monitor's writes. All the writes of one call into the monitor must be committed together. */
public interface Outbox {
    /** Writes a record of the stored state. A null value deletes the record. */
    void store(String key, byte @Nullable [] value);

    /** Writes a target's result. A null value is the tombstone of a removed target. */
    void result(String key, byte @Nullable [] value);

    void alert(String key, byte[] value);

    /** Writes a change of an incident. */
    default void incident(String key, byte[] value) {}

    void deadLetter(byte[] value);

    /** Identifies what holds the results. A monitor that starts with another identity writes every result again. */
    default String resultsIdentity() {
        return "";
    }

    /** Passes on a receipt. It is not stored. */
    default void receipt(Receipt receipt) {}
}
