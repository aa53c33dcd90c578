package io.netrel.format.reader.netbox.cabling;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A cable or a wireless link, with any number of ports at each of its two ends. */
public final class Cable implements Part {
    public final SourceLocation location;
    public final String label;
    public Status status = Status.IN_SERVICE;
    public @Nullable BigDecimal lengthKm;
    /** Null if the cable has no profile, or if the order of its ports is not known. */
    public @Nullable CableProfile profile;
    /** A link's fields that a table's other columns state for this cable, such as its probability. */
    public @Nullable ObjectNode stated;

    final List<Port> sideA = new ArrayList<>(1);
    final List<Port> sideB = new ArrayList<>(1);

    public Cable(String label, SourceLocation location) {
        this.label = label;
        this.location = location;
    }

    /** Adds a port to one end. The ports of an end come in the order of its connectors. */
    public void attach(Port port, boolean isSideA) {
        List<Port> side = side(isSideA);
        port.cable = this;
        port.isOnSideA = isSideA;
        port.connector = side.size();
        side.add(port);
    }

    List<Port> side(boolean isSideA) {
        return isSideA ? sideA : sideB;
    }

    Stream<Port> ports() {
        // The usual cable gets the stream that is quickest to make.
        return sideA.size() == 1 && sideB.size() == 1
                ? Stream.of(sideA.get(0), sideB.get(0))
                : Stream.concat(sideA.stream(), sideB.stream());
    }

    /** Returns the cable as notes name it. */
    String title() {
        return label.isEmpty() ? ports().findFirst().map(Port::title).orElse("") : label;
    }

    @Override
    public Status status() {
        return status;
    }
}
