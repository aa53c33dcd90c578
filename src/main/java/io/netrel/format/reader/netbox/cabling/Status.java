package io.netrel.format.reader.netbox.cabling;

/**
 * The status of a cable, a circuit or a device.
 *
 * @param word the status as the inventory has it
 */
public record Status(Effect effect, String word) {
    public static final Status IN_SERVICE = new Status(Effect.UP, "");

    /** What a status means for the paths through its object. */
    public enum Effect {
        UP,
        /** The object is installed but does not work, so its links are down. */
        DOWN,
        /** The object is not yet or no longer installed, so it gives no link. */
        ABSENT
    }

    public boolean isAbsent() {
        return effect == Effect.ABSENT;
    }

    boolean isDown() {
        return effect == Effect.DOWN;
    }
}
