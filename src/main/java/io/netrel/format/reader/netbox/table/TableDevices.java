package io.netrel.format.reader.netbox.table;

import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.reader.netbox.cabling.Cabling;
import io.netrel.format.reader.netbox.cabling.Device;
import io.netrel.format.table.LinkField;
import io.netrel.model.Text;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the device that a cell names. A name is unique only within a site. */
final class TableDevices {
    private final Map<String, Map<String, Device>> byNameAndSite = new HashMap<>();
    private final Map<String, Device> withoutSite = new HashMap<>();
    private final Map<Device, String> places = new HashMap<>();
    private final Set<Device> inSeveralPlaces = new HashSet<>();
    private final Remarks remarks;

    /** Learns the sites of the devices first, since another row may give the site that one row lacks. */
    TableDevices(List<CableRow> rows, Remarks remarks) {
        this.remarks = remarks;
        for (CableRow row : rows) {
            for (CableRow.End end : row.ends()) {
                if (sitesOf(end).size() == 1) {
                    end.devices()
                            .forEach(name -> byNameAndSite
                                    .computeIfAbsent(name, any -> new HashMap<>(2))
                                    .computeIfAbsent(end.site(), site -> newDevice(name, site, row.location())));
                }
            }
        }
    }

    /** A site that is spelt in two ways splits its devices in two. */
    void noteSimilarSites() {
        byNameAndSite.forEach((name, bySite) -> {
            if (bySite.size() > 1
                    && bySite.keySet().stream()
                                    .map(site -> LinkField.normalise(Normalizer.normalize(site, Normalizer.Form.NFKC)))
                                    .distinct()
                                    .count()
                            < bySite.size()) {
                remarks.suspect(
                        bySite.values().iterator().next().location,
                        "device",
                        name,
                        "it counts as two, at sites whose names differ only in case or marks; spell them alike if they are one");
            }
        });
    }

    private static List<String> sitesOf(CableRow.End end) {
        if (end.site().isEmpty()) {
            return List.of();
        }
        return end.devices().size() == 1 ? List.of(end.site()) : Cells.split(end.site());
    }

    private static Device newDevice(String name, String site, SourceLocation location) {
        Device device = new Device("", location);
        device.name = name;
        device.site = site;
        return device;
    }

    Device find(String name, CableRow.End end, SourceLocation location) {
        Map<String, Device> bySite = byNameAndSite.getOrDefault(name, Map.of());
        Device atOneSite = bySite.get(end.site());
        Device device =
                atOneSite != null && end.devices().size() == 1 ? atOneSite : choose(name, bySite, end, location);
        checkPlace(device, end, location);
        return device;
    }

    private Device choose(String name, Map<String, Device> bySite, CableRow.End end, SourceLocation location) {
        List<String> sites = sitesOf(end);
        Collection<Device> candidates = sites.isEmpty()
                ? bySite.values()
                : sites.stream()
                        .map(bySite::get)
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
        if (candidates.size() > 1) {
            throw location.fault("there is a device " + Text.quote(name) + " at each of the sites "
                    + Text.quoteAll(candidates.stream()
                            .map(device -> device.site)
                            .sorted()
                            .toList())
                    + ", and this row does not say which it means; give the row one site, or " + Cabling.TRUE_MAPPINGS);
        }
        return candidates.isEmpty()
                ? withoutSite.computeIfAbsent(name, any -> newDevice(name, "", location))
                : candidates.iterator().next();
    }

    /** NetBox allows one name twice at a site if the tenants differ, and a table does not show a device's tenant. */
    private void checkPlace(Device device, CableRow.End end, SourceLocation location) {
        if (end.devices().size() == 1
                && !end.place().isEmpty()
                && end.layout() != CableRow.Layout.SITES_AS_NODES
                && !places.computeIfAbsent(device, any -> end.place()).equals(end.place())
                && inSeveralPlaces.add(device)) {
            remarks.suspect(
                    location,
                    "device",
                    device.name,
                    "it stands in two racks or locations, so two devices may share the name and count as one; the API tells them apart");
        }
    }
}
