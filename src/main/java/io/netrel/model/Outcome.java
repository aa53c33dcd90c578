package io.netrel.model;

/** What became of one target: a result, or the reason that there is none. */
public sealed interface Outcome permits Result, Refusal {
    Target target();
}
