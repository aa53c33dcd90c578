package io.netrel.format.reader.netbox.table;

import io.netrel.format.reader.netbox.cabling.Device;
import io.netrel.format.reader.netbox.cabling.Port;
import org.jspecify.annotations.Nullable;

/** One end of one cable at one port of a device. Its kind is null until a type or {@link PanelDetector} gives it. */
final class PortUse {
    final CableRow row;
    final boolean isSideA;
    final Device device;
    /** Empty if the table does not say which port it is. */
    final String name;

    Port.@Nullable Kind kind;

    PortUse(CableRow row, boolean isSideA, Device device, String name) {
        this.row = row;
        this.isSideA = isSideA;
        this.device = device;
        this.name = name;
        kind = end().layout() == CableRow.Layout.SITES_AS_NODES ? Port.Kind.INTERFACE : end().kind();
    }

    CableRow.End end() {
        return isSideA ? row.sideA() : row.sideB();
    }

    CableRow.End farEnd() {
        return isSideA ? row.sideB() : row.sideA();
    }
}
