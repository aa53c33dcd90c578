package io.netrel.format.reader.netbox;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.reader.netbox.cabling.Cable;
import io.netrel.format.reader.netbox.cabling.CableProfile;
import io.netrel.format.reader.netbox.cabling.Cabling;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The cables and wireless links of the API. */
final class ApiCables {
    /** Orders ids that are numbers by their value. */
    static final Comparator<String> ID_ORDER =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private final Map<String, Cable> cables = new TreeMap<>(ID_ORDER);
    private final Map<String, Cable> wirelessLinks = new TreeMap<>(ID_ORDER);
    private final Set<String> seenIds = new HashSet<>();
    private final List<Port> ends = new ArrayList<>();
    private final ApiEquipment equipment;
    private final Remarks remarks;
    private int count;

    private record End(ApiKind kind, JsonNode object) {}

    ApiCables(ApiEquipment equipment, Remarks remarks) {
        this.equipment = equipment;
        this.remarks = remarks;
    }

    boolean hasCables() {
        return count > 0;
    }

    boolean hasWirelessLink(String id) {
        return wirelessLinks.containsKey(id);
    }

    boolean isEmpty() {
        return count == 0 && wirelessLinks.isEmpty();
    }

    void addCable(JsonNode object, SourceLocation location) {
        count++;
        String id = object.hasNonNull("id") ? ApiFields.idOf(object) : "row " + count;
        Cable cable = new Cable(ApiFields.text(object, "label"), location);
        String title = cable.label.isEmpty() ? "#" + id : cable.label;
        if (!seenIds.add(id)) {
            remarks.merged(location, "cable", title, "it is listed twice");
            return;
        }
        List<End> sideA = endsOf(object, "a");
        List<End> sideB = endsOf(object, "b");
        Set<ApiKind> kinds = EnumSet.noneOf(ApiKind.class);
        Stream.concat(sideA.stream(), sideB.stream()).forEach(end -> kinds.add(end.kind()));
        if (kinds.contains(ApiKind.POWER_OR_CONSOLE)
                || ApiFields.text(object, "type").equals("power")) {
            remarks.skipped(location, "cable", title, Cabling.NO_TRAFFIC);
        } else if (kinds.stream().anyMatch(kind -> kind.portKind() == null)) {
            remarks.suspect(location, "dropped cable", title, "netrel does not know the object_type of an end");
        } else {
            cable.status = ApiFields.status(object);
            cable.lengthKm = ApiFields.kilometres(object, "length");
            cable.profile = CableProfile.read(ApiFields.text(object, "profile"), location, remarks);
            sideA.forEach(end -> attach(cable, end, true));
            sideB.forEach(end -> attach(cable, end, false));
            cables.put(id, cable);
        }
    }

    void addWirelessLink(JsonNode object, SourceLocation location) {
        String id = ApiFields.idOf(object);
        if (id.isEmpty() || !wirelessLinks.containsKey(id)) {
            Cable link = new Cable("", location);
            link.status = ApiFields.status(object);
            link.lengthKm = ApiFields.kilometres(object, "distance");
            attach(link, new End(ApiKind.INTERFACE, object.path("interface_a")), true);
            attach(link, new End(ApiKind.INTERFACE, object.path("interface_b")), false);
            wirelessLinks.put(id.isEmpty() ? "row " + wirelessLinks.size() : id, link);
            remarks.assumed(location, "wireless link", ApiFields.text(object, "ssid"), TracedInterfaces.AS_A_CABLE);
        }
    }

    /** Before NetBox 3.3 a cable has one termination at each end. */
    private static List<End> endsOf(JsonNode cable, String side) {
        String old = "termination_" + side;
        if (cable.has(old + "_type")) {
            return List.of(endOf(cable, old + "_type", old, old + "_id"));
        }
        if (!cable.has(side + "_terminations")) {
            throw new BadInputException(
                    "a cable lacks " + side + "_terminations; ask the API for whole cables, without brief");
        }
        return ApiFields.items(cable.path(side + "_terminations")).stream()
                .map(end -> endOf(end, "object_type", "object", "object_id"))
                .toList();
    }

    private static End endOf(JsonNode holder, String typeField, String objectField, String idField) {
        JsonNode object = holder.path(holder.hasNonNull(objectField) ? objectField : idField);
        if (object instanceof ObjectNode nested && !nested.has("id") && holder.has(idField)) {
            object = nested.deepCopy().set("id", holder.get(idField));
        }
        return new End(ApiKind.ofType(ApiFields.text(holder, typeField)), object);
    }

    private void attach(Cable cable, End end, boolean isSideA) {
        Port port = equipment.port(requireNonNull(end.kind().portKind()), end.object(), cable.location);
        Cable other = port.cable();
        if (other != null) {
            throw new BadInputException(
                    "the port " + Text.quote(port.owner == null ? port.name : port.title()) + " has a second cable at "
                            + other.location + ", which NetBox does not allow; fetch all pages again, from one NetBox");
        }
        cable.attach(port, isSideA);
        ends.add(port);
    }

    /** Returns the cables in the order of their ids, so that the links' ids do not depend on the order of the pages. */
    List<Cable> toList() {
        ends.forEach(port -> ApiEquipment.checkOwner(port, requireNonNull(port.cable()).location));
        return Stream.concat(cables.values().stream(), wirelessLinks.values().stream())
                .toList();
    }
}
