package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a cable can end at: a port of a device, or a termination of a circuit. */
public final class Port {
    /** The kinds of port that carry traffic. */
    public enum Kind {
        INTERFACE,
        FRONT,
        REAR,
        CIRCUIT_END
    }

    public final Kind kind;
    /** The device or circuit. It is null while the API has named the port only by its id. */
    public @Nullable Part owner;
    /** Empty if it is not known. */
    public String name;

    public @Nullable BigDecimal gigabits;
    public boolean isDisabled;
    public boolean isForManagement;
    /** How many paths a front or rear port keeps apart. It is 0 if the inventory does not say. */
    public int positions;
    /** Whether the inventory says where this front or rear port leads, even if that is nowhere. */
    public boolean isMapped;

    /** Whether {@link PanelAssumptions} mapped this port. */
    boolean isAssumed;

    @Nullable
    Cable cable;

    boolean isOnSideA;
    /** The place among the ports at its end of the cable, from 0. */
    int connector;

    /** For each position of this port, the port on the panel's other face and the position there. */
    private Map<String, Lane> inside = Map.of();

    /** One position of a port. */
    record Lane(Port port, String position) {}

    public Port(Kind kind, @Nullable Part owner, String name) {
        this.kind = kind;
        this.owner = owner;
        this.name = name;
    }

    /** Joins a position of a front port to a position of a rear port. */
    public static void map(Port front, String frontPosition, Port rear, String rearPosition) {
        front.lead(frontPosition, new Lane(rear, rearPosition));
        rear.lead(rearPosition, new Lane(front, frontPosition));
    }

    private void lead(String position, Lane lane) {
        if (inside.isEmpty()) {
            inside = new LinkedHashMap<>(2);
        }
        inside.put(position, lane);
        isMapped = true;
    }

    Map<String, Lane> inside() {
        return inside;
    }

    /** Returns true if a path needs a position to find its way from this port through the panel. */
    boolean hasSeveralPositions() {
        return positions > 1 || inside.size() > 1 || (inside.size() == 1 && !inside.containsKey("1"));
    }

    public @Nullable Cable cable() {
        return cable;
    }

    /** Returns the device of a port that is no circuit's termination. */
    public Device device() {
        return (Device) requireNonNull(owner);
    }

    /** Returns the port as notes name it. */
    public String title() {
        return owner instanceof Circuit circuit
                ? circuit.cid + ": Termination " + name
                : (device().name + " " + name).strip();
    }
}
