package io.netrel.format.reader.netbox.table;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.reader.netbox.cabling.Cable;
import io.netrel.format.reader.netbox.cabling.Port;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table of cables, with its ends still as text.
 *
 * @param id NetBox's id of the cable, or empty
 */
record CableRow(String id, Cable cable, End sideA, End sideB) {
    /**
     * One end. An export lists several devices, ports and sites in no set order, and an import pairs them by place.
     *
     * @param devices empty at a circuit or a power feed
     * @param type the normalised type of the ports, such as {@code dcimfrontport}. An export has none
     * @param place the rack and location, as far as the table has them
     * @param layout what the table's ends have in common
     */
    record End(List<String> devices, List<String> ports, String type, String site, String place, Layout layout) {
        /** Returns the kind of the ports, or null if the table does not say. */
        Port.@Nullable Kind kind() {
            if (type.endsWith("interface")) {
                return Port.Kind.INTERFACE;
            } else if (type.endsWith("frontport")) {
                return Port.Kind.FRONT;
            } else if (type.endsWith("rearport")) {
                return Port.Kind.REAR;
            }
            return type.endsWith("circuittermination") ? Port.Kind.CIRCUIT_END : null;
        }
    }

    /** How a table names the ends of its cables. */
    enum Layout {
        EXPORT,
        IMPORT,
        /** The user has made the sites the nodes, so a port's name may occur any number of times at a node. */
        SITES_AS_NODES
    }

    List<End> ends() {
        return List.of(sideA, sideB);
    }

    SourceLocation location() {
        return cable.location;
    }

    /** Returns the cable as notes name it, before it has been attached to its ports. */
    String title() {
        if (!cable.label.isEmpty()) {
            return cable.label;
        }
        End end = sideA.devices().isEmpty() ? sideB : sideA;
        return (String.join(",", end.devices()) + " " + String.join(",", end.ports())).strip();
    }
}
