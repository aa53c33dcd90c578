package io.netrel.maintenance;

/**
 * A name in a notice that means nothing in the network.
 *
 * @param kind {@code circuit}, or the kind of an element
 * @param name as the notice spells it
 * @param maintenance the id of the notice
 */
public record Unmatched(String kind, String name, String maintenance) {}
