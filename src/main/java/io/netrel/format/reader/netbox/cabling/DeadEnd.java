package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;

/** Why a path from an interface reaches no other. If it forks, the last of these that applies is reported. */
enum DeadEnd {
    OPEN(Cabling.NO_FAR_END),
    HALF_CIRCUIT("it enters a circuit that is cabled at one end only"),
    PROVIDER_NETWORK(Cabling.PROVIDER_NETWORK),
    LOOP("it runs in a loop"),
    UNKNOWN_MAPPING("it enters a panel, and the file does not say which front port leads to which rear port there; "
            + Cabling.TRUE_MAPPINGS);

    private final String reason;

    DeadEnd(String reason) {
        this.reason = reason;
    }

    void report(Port origin, Remarks remarks) {
        SourceLocation location = requireNonNull(origin.cable).location;
        if (this == LOOP || this == UNKNOWN_MAPPING) {
            remarks.suspect(location, "dropped path", origin.title(), reason);
        } else {
            remarks.skipped(location, "path", origin.title(), reason);
        }
    }
}
