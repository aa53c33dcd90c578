package io.netrel.format.reader.netbox.cabling;

import io.netrel.format.draft.SourceLocation;
import io.netrel.model.Coordinates;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A device, which may be a node, a panel or both. Readers fill it in as they learn of it, and make one of each. */
public final class Device implements Part {
    public final SourceLocation location;
    /** NetBox's id, or empty. */
    public final String number;

    public String name = "";
    /** Whether {@link #name} is only what NetBox displays for a device that has no name. */
    public boolean isUnnamed;

    public boolean isInVirtualChassis;
    public String site = "";
    public String tenant = "";
    public @Nullable Coordinates coordinates;
    public List<String> addresses = List.of();
    public Status status = Status.IN_SERVICE;

    public Device(String number, SourceLocation location) {
        this.number = number;
        this.location = location;
    }

    @Override
    public Status status() {
        return status;
    }
}
