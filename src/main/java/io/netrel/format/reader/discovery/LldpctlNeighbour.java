package io.netrel.format.reader.discovery;

import io.netrel.format.draft.SourceLocation;
import io.netrel.format.reader.ReportingHost;
import io.netrel.format.report.LinkReport;
import java.util.Map;

/** One neighbour in lldpctl's output, whatever its format. */
record LldpctlNeighbour(SourceLocation location, Map<Part, String> parts) {
    static final String NO_NEIGHBOURS =
            "this is lldpd's description of the host itself, or is incomplete, and is no list"
                    + " of neighbours; run lldpctl -f json";

    enum Part {
        LOCAL_PORT,
        PROTOCOL,
        NAME,
        CHASSIS_ID,
        ADDRESS,
        PORT,
        DESCRIPTION
    }

    LinkReport reportOf(ReportingHost host) {
        // The output of show interfaces has the same shape, but for the protocol.
        if (get(Part.PROTOCOL).isEmpty()) {
            throw location.fault(NO_NEIGHBOURS);
        }
        if (get(Part.NAME).isEmpty() && get(Part.CHASSIS_ID).isEmpty()) {
            throw location.fault("this neighbour has no chassis with a name or an id; run lldpctl -f json again");
        }
        return new LinkReport(
                location,
                host.end(get(Part.LOCAL_PORT)),
                LinkReport.End.neighbour(
                        get(Part.NAME), get(Part.CHASSIS_ID), get(Part.ADDRESS), get(Part.PORT), get(Part.DESCRIPTION)),
                get(Part.PROTOCOL));
    }

    /** Older versions of lldpd print "Not received" for what a neighbour leaves out. */
    private String get(Part part) {
        String value = parts.getOrDefault(part, "");
        return value.equals("Not received") ? "" : value;
    }
}
