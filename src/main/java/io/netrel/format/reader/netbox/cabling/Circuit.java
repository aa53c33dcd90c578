package io.netrel.format.reader.netbox.cabling;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A carrier's circuit, which joins its terminations A and Z. */
public final class Circuit implements Part {
    public String cid = "";
    public String provider = "";
    public Status status = Status.IN_SERVICE;
    public @Nullable BigDecimal gigabits;
    public @Nullable BigDecimal lengthKm;
    public boolean endsInProviderNetwork;

    private final Port endA = new Port(Port.Kind.CIRCUIT_END, this, "A");
    private final Port endZ = new Port(Port.Kind.CIRCUIT_END, this, "Z");

    /** Returns termination Z if {@code side} is "Z", and otherwise termination A. */
    public Port end(String side) {
        return side.equalsIgnoreCase("Z") ? endZ : endA;
    }

    Port otherEnd(Port end) {
        return end.equals(endA) ? endZ : endA;
    }

    @Override
    public Status status() {
        return status;
    }
}
