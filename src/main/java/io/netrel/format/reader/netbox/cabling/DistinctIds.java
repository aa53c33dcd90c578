package io.netrel.format.reader.netbox.cabling;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Gives things the shortest ids that tell them apart. The ids do not depend on the order of the things. */
final class DistinctIds {
    private DistinctIds() {}

    /** A device is its name. Namesakes add their site, then their tenant, then NetBox's id. */
    static Map<Device, String> ofDevices(Collection<Device> devices) {
        Function<Device, String> atSite = device -> device.name + suffix("@", device.site);
        return of(
                devices,
                List.of(
                        device -> device.name,
                        device ->
                                device.site.isEmpty() ? device.name + suffix("#", device.number) : atSite.apply(device),
                        device -> atSite.apply(device) + suffix("/", device.tenant),
                        device -> atSite.apply(device) + suffix("#", device.number)));
    }

    /** Gives each thing the first of its forms that no other has. Things that no form tells apart are numbered. */
    static <T> Map<T, String> of(Collection<T> things, List<Function<T, String>> forms) {
        Map<T, String> ids = new HashMap<>();
        Set<String> taken = new HashSet<>();
        List<T> left = List.copyOf(things);
        for (Function<T, String> form : forms) {
            left.stream().collect(Collectors.groupingBy(form)).forEach((id, same) -> {
                if (same.size() == 1 && !id.isEmpty() && taken.add(id)) {
                    ids.put(same.get(0), id);
                }
            });
            left = left.stream().filter(thing -> !ids.containsKey(thing)).toList();
        }
        Map<String, Integer> counts = new HashMap<>();
        for (T thing : left) {
            String base = forms.get(forms.size() - 1).apply(thing);
            String id = base;
            while (!taken.add(id)) {
                id = base + "-" + (counts.merge(base, 1, Integer::sum) + 1);
            }
            ids.put(thing, id);
        }
        return ids;
    }

    static String suffix(String mark, String text) {
        return text.isEmpty() ? "" : mark + text;
    }
}
