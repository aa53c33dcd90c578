package io.netrel.maintenance;

import java.util.List;

/**
 * The planned work on one network in one period.
 *
 * @param windows those that overlap the period, by start. They are not cut to it
 * @param unmatched sorted by name
 * @param faults for each notice whose windows are not all listed, the reason
 */
public record Plan(List<Window> windows, List<Unmatched> unmatched, List<String> faults) {
    public static final Plan EMPTY = new Plan(List.of(), List.of(), List.of());
}
