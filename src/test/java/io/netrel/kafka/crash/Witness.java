package io.netrel.kafka.crash;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;

/**
 * A spur with a target of its own, which changes only when the result and alert of its last change have been committed.
 * No later event can therefore hide the loss of an earlier one, and every record of the target is known in advance.
 */
final class Witness {
    private final Input input;
    private final String id;
    private final boolean hasTimers;
    private double failing = 0.01;
    private boolean down;
    private boolean byPort;
    private boolean awaitsResult = true;
    private boolean awaitsAlert;
    private int outages;

    /** With timers, the target's alert is pending for a while before it fires, and clearing before it resolves. */
    Witness(Input input, String id, boolean hasTimers) {
        this.input = input;
        this.id = id;
        this.hasTimers = hasTimers;
    }

    String key() {
        return input.network() + "/" + id;
    }

    ObjectNode link() {
        return input.upsertLink(id, "a", id, failing);
    }

    ObjectNode target() {
        ObjectNode target = input.upsertTarget(id, List.of("a", id));
        return hasTimers ? target.put("for", "300ms").put("keep_firing_for", "300ms") : target;
    }

    boolean isSettled() {
        return !awaitsResult && !awaitsAlert;
    }

    /** Returns an event that edits the spur, cuts it, or repairs it in the way that it was cut. */
    ObjectNode change(Random random) {
        awaitsResult = true;
        if (!down && random.nextInt(5) == 0) {
            failing = failing > 0.1 ? 0.01 : failing + 0.001;
            return link();
        }
        awaitsAlert = true;
        down = !down;
        byPort = down ? random.nextBoolean() : byPort;
        return byPort ? input.port(id, id, down) : input.link(id, down);
    }

    /** Takes a result, and returns whether it is the one that was due. */
    boolean acceptResult(double unreliability) {
        boolean due = awaitsResult && Mesh.isClose(unreliability, down ? 1 : failing);
        awaitsResult &= !due;
        return due;
    }

    /** Takes a change of an alert, and returns whether it is the one that was due. */
    boolean acceptAlert(String name, boolean firing) {
        boolean due = awaitsAlert && name.equals("TargetDisconnected") && firing == down;
        awaitsAlert &= !due;
        outages += due && firing ? 1 : 0;
        return due;
    }

    int outages() {
        return outages;
    }

    @Override
    public String toString() {
        return "%s, which is %s and awaits [%s%s]"
                .formatted(key(), down ? "down" : "up", awaitsResult ? "result " : "", awaitsAlert ? "alert" : "");
    }
}
