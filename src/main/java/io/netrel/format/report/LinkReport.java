package io.netrel.format.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One statement that two ports are joined, such as a row of an LLDP table. A link usually has one from each end.
 *
 * @param local the end that reports
 * @param protocol such as LLDP or CDP, or empty
 * @param label what the file calls the link, or empty. Reports with different labels are never one link
 * @param fields the link's other fields, in netrel's JSON form
 */
public record LinkReport(
        SourceLocation location, End local, End remote, String protocol, String label, ObjectNode fields) {
    private static final Set<String> TWO_WAY = Set.of("false", "no", "0");

    /** Where a device's name comes from. */
    public enum Naming {
        /** The file lists the device under this name. */
        LISTED,
        /** The reader made the name up, as from the file's name. */
        GUESSED,
        /** A neighbour calls the device so. */
        REPORTED
    }

    /**
     * A port of a device, as the file states it. Text that the file lacks is empty.
     *
     * @param ports what may be the port's name, with the likeliest first
     * @param details the node's aliases and coordinates, in netrel's JSON form
     */
    public record End(String device, Naming naming, List<String> ports, String chassisId, JsonNode details) {
        public static End of(String device, Naming naming, String port) {
            return new End(device, naming, List.of(port), "", MissingNode.getInstance());
        }

        /** Returns an end as LLDP describes it. */
        public static End neighbour(String name, String chassisId, String address, String port, String description) {
            List<String> aliases =
                    Stream.of(address).filter(HostName::isAddress).toList();
            return new End(
                    name,
                    Naming.REPORTED,
                    List.of(port, description),
                    chassisId,
                    aliases.isEmpty()
                            ? MissingNode.getInstance()
                            : Json.object().set("aliases", Json.texts(aliases)));
        }
    }

    /** Creates a report that has no label and no fields. */
    public LinkReport(SourceLocation location, End local, End remote, String protocol) {
        this(location, local, remote, protocol, "", Json.object());
    }

    /** Returns the report of a device that has no neighbour. It gives a node and no link. */
    public static LinkReport ofLoneDevice(SourceLocation location, String device, Naming naming) {
        End end = new End(device, naming, List.of(), "", MissingNode.getInstance());
        return new LinkReport(location, end, end, "");
    }

    /** Returns true if a link's fields say that it is one-way. */
    public static boolean isOneWay(JsonNode link) {
        // Any other word is refused later, so its row must not be merged away.
        return link.hasNonNull("directed")
                && !TWO_WAY.contains(link.get("directed").asText().toLowerCase(Locale.ROOT));
    }

    boolean isLoneDevice() {
        return local.ports().isEmpty();
    }
}
