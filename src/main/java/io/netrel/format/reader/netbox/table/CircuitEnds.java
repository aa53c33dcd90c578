package io.netrel.format.reader.netbox.table;

import io.netrel.format.reader.netbox.cabling.Circuit;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.model.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the circuits' terminations among the ends of a table. A table knows a circuit only by its CID. */
final class CircuitEnds {
    private static final Pattern WITH_CID = Pattern.compile("(.+): Termination ([AZ])");
    /** Before NetBox 3.5 a termination reads "Termination A: SITE", and before 3.3 its parent is the circuit. */
    private static final Pattern WITH_SITE = Pattern.compile("Termination ([AZ]): .*");

    private final Map<String, Circuit> circuits = new HashMap<>();

    static boolean isAtCircuit(CableRow.End end) {
        if (end.kind() != null || end.ports().isEmpty()) {
            return end.kind() == Port.Kind.CIRCUIT_END;
        }
        String last = end.ports().get(end.ports().size() - 1);
        return last.contains("Termination ")
                && (WITH_CID.matcher(last).matches() || WITH_SITE.matcher(last).matches());
    }

    /** Returns the terminations at an end, or nothing if the table does not name their circuits. */
    List<Port> find(CableRow.End end) {
        List<Port> ports = new ArrayList<>();
        String pending = "";
        for (String name : end.ports()) {
            Matcher withCid = WITH_CID.matcher(name);
            Matcher withSite = WITH_SITE.matcher(name);
            if (withCid.matches()) {
                ports.add(circuit(pending + withCid.group(1)).end(withCid.group(2)));
                pending = "";
            } else if (end.devices().size() == 1 && (withSite.matches() || name.equals("A") || name.equals("Z"))) {
                ports.add(circuit(end.devices().get(0)).end(name.length() == 1 ? name : withSite.group(1)));
            } else if (pending.length() <= Limits.ID_LENGTH) {
                // The comma after this part is in a CID.
                pending += name + ",";
            }
        }
        return ports;
    }

    private Circuit circuit(String cid) {
        return circuits.computeIfAbsent(cid, any -> {
            Circuit circuit = new Circuit();
            circuit.cid = cid;
            return circuit;
        });
    }
}
