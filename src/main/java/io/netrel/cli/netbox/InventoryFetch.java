package io.netrel.cli.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One fetch of an inventory: the list that the URL names, and then the objects that its items refer to. A cable names
 * its ports, but not what they lead to inside a panel, nor its devices' sites or its circuits' states.
 */
final class InventoryFetch {
    /** This many ids fit the 4,094 bytes that gunicorn allows for a request's line. */
    private static final int MAX_IDS_PER_REQUEST = 150;

    private final NetBoxConnection connection;
    private final NetBoxAddress address;
    private final BiConsumer<String, JsonNode> objects;

    /** For each further list, the ids by which to filter it. The lists are fetched in the order of their enum. */
    private final Map<NetBoxList, Set<Long>> wanted = new EnumMap<>(NetBoxList.class);

    InventoryFetch(NetBoxConnection connection, NetBoxAddress address, BiConsumer<String, JsonNode> objects) {
        this.connection = connection;
        this.address = address;
        this.objects = objects;
    }

    void run(Consumer<String> notes) throws InterruptedException {
        PagedList named = new PagedList(connection, address, address.list());
        named.forEach(address.filters(), object -> accept(address.list(), object));
        for (NetBoxList list : NetBoxList.values()) {
            if (list != address.list() && !fetchWanted(list)) {
                // A token that has just expired is refused in the same way, and that must fail the whole fetch.
                named.probe(address.filters());
                notes.accept("NetBox does not give " + list.path + " to this token, so " + list.consequence);
            }
        }
    }

    /** Returns false if NetBox gives nothing of the list. */
    private boolean fetchWanted(NetBoxList list) throws InterruptedException {
        PagedList pages = new PagedList(connection, address, list);
        AtomicBoolean hasReceived = new AtomicBoolean();
        for (List<String> filters : queriesFor(list)) {
            try {
                pages.forEach(filters, object -> {
                    hasReceived.set(true);
                    accept(list, object);
                });
            } catch (NetBoxConnection.Refusal refusal) {
                if (refusal.isUnavailable && !hasReceived.get()) {
                    return false;
                }
                throw refusal;
            }
        }
        return true;
    }

    private List<List<String>> queriesFor(NetBoxList list) {
        if (list == NetBoxList.WIRELESS_LINKS) {
            // No cable refers to them, and they do not take a cable's filters.
            boolean wantsAll = address.list() == NetBoxList.CABLES
                    && address.filters().stream().allMatch(filter -> filter.startsWith("limit="));
            return wantsAll ? List.of(List.of()) : List.of();
        }
        List<List<String>> queries = new ArrayList<>();
        int count = 0;
        for (long id : wanted.getOrDefault(list, Set.of())) {
            if (count++ % MAX_IDS_PER_REQUEST == 0) {
                queries.add(new ArrayList<>(list.filters));
            }
            queries.get(queries.size() - 1).add(list.idFilter + "=" + id);
        }
        return queries;
    }

    private void accept(NetBoxList list, JsonNode object) {
        objects.accept(list.noun, object);
        switch (list) {
            case CABLES ->
                List.of("a_terminations", "b_terminations")
                        .forEach(side -> object.path(side)
                                .forEach(end -> wantFor(end.path("object_type").asText(), end.path("object"))));
            case INTERFACES -> {
                if (address.list() == NetBoxList.INTERFACES
                        && object.path("connected_endpoints").size() > 0) {
                    want(NetBoxList.DEVICES, object.path("device"));
                    object.path("connected_endpoints").forEach(end -> want(NetBoxList.DEVICES, end.path("device")));
                    object.path("link_peers").forEach(peer -> want(NetBoxList.CIRCUITS, peer.path("circuit")));
                }
            }
            case WIRELESS_LINKS ->
                List.of("interface_a", "interface_b")
                        .forEach(
                                end -> want(NetBoxList.DEVICES, object.path(end).path("device")));
            case DEVICES -> want(NetBoxList.SITES, object.path("site"));
            case FRONT_PORTS, REAR_PORTS, SITES, CIRCUITS -> {}
        }
    }

    private void wantFor(String type, JsonNode port) {
        JsonNode device = port.path("device");
        switch (type) {
            case "dcim.interface" ->
                List.of(NetBoxList.DEVICES, NetBoxList.INTERFACES).forEach(list -> want(list, device));
            case "dcim.frontport", "dcim.rearport" ->
                List.of(NetBoxList.DEVICES, NetBoxList.FRONT_PORTS, NetBoxList.REAR_PORTS)
                        .forEach(list -> want(list, device));
            default -> want(NetBoxList.CIRCUITS, port.path("circuit"));
        }
    }

    private void want(NetBoxList list, JsonNode reference) {
        if (reference.path("id").canConvertToLong()) {
            wanted.computeIfAbsent(list, any -> new TreeSet<>())
                    .add(reference.path("id").asLong());
        }
    }
}
