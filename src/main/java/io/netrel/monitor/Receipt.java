package io.netrel.monitor;

import org.jspecify.annotations.Nullable;

/**
 * What became of an event whose producer asked to be told.
 *
 * @param id the word that the producer chose
 * @param detail why the event was not applied, or what holds its element down although it was
 */
public record Receipt(String id, Fate fate, @Nullable String detail) {}
