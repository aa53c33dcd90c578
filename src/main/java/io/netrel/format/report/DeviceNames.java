package io.netrel.format.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import io.netrel.format.draft.Remarks;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Decides which ends of neighbour reports are on one device, and gives each device one of its names as its id. */
final class DeviceNames {
    /** One device's MAC addresses are taken to share this many leading digits. NX-OS has a chassis id for each port. */
    private static final int SHARED_MAC_DIGITS = 8;

    private final List<ReportEnd> ends;
    private final Remarks remarks;
    /** The guessed names of devices that their neighbours call something else. */
    private final Set<String> wrongGuesses = new HashSet<>();

    private DeviceNames(List<ReportEnd> ends, Remarks remarks) {
        this.ends = ends;
        this.remarks = remarks;
    }

    /** Sets each end's device to a node's id. */
    static void resolve(List<ReportEnd> ends, Remarks remarks) {
        DeviceNames names = new DeviceNames(ends, remarks);
        names.nameByChassis();
        names.foldSpellings();
        ShortNames.resolve(ends, remarks);
        names.separateNamesakes();
        names.matchAddresses();
        names.chooseIds();
    }

    /** Gives a neighbour with no name the name that its chassis has in another report, or else the chassis's id. */
    private void nameByChassis() {
        Map<String, Set<String>> names = ends.stream()
                .filter(end ->
                        !end.spelling.isEmpty() && !end.stated.chassisId().isEmpty())
                .collect(groupingBy(DeviceNames::chassisOf, mapping(end -> end.spelling, toSet())));
        for (ReportEnd end : ends) {
            if (end.spelling.isEmpty()) {
                Set<String> known = names.getOrDefault(chassisOf(end), Set.of());
                end.spelling = known.size() == 1 ? known.iterator().next() : end.stated.chassisId();
                remarks.assumed(
                        end.location(), "neighbour", end.spelling, "the chassis id stands for the missing name");
            }
        }
    }

    /** Ignores case, and a serial number unless it tells two devices apart. */
    private void foldSpellings() {
        Map<String, Set<String>> withSerials = new HashMap<>();
        for (ReportEnd end : ends) {
            end.device = HostName.fold(end.spelling);
            String name = HostName.withoutSerial(end.device);
            if (!name.equals(end.device)) {
                withSerials.computeIfAbsent(name, any -> new HashSet<>()).add(end.device);
            }
        }
        for (ReportEnd end : ends) {
            String name = HostName.withoutSerial(end.device);
            if (withSerials.getOrDefault(name, Set.of()).size() == 1) {
                end.device = name;
            }
        }
    }

    /** Separates neighbours that have one name but are several devices, since one node would join their links. */
    private void separateNamesakes() {
        for (List<ReportEnd> named : group(ends, end -> end.device)) {
            List<ReportEnd> withMac = named.stream()
                    .filter(end -> HostName.isMacAddress(end.stated.chassisId()))
                    .toList();
            boolean hasSeveralChassis = differ(withMac, DeviceNames::chassisOf);
            boolean areSeveral = HostName.withoutDomain(named.get(0).device).equals("localhost")
                    ? differ(named, DeviceNames::identityOf)
                    : hasSeveralChassis && areSeveralDevices(withMac);
            if (areSeveral && named.stream().noneMatch(ReportEnd::isListed)) {
                for (ReportEnd end : named) {
                    end.spelling += " (" + identityOf(end) + ")";
                    end.device = HostName.fold(end.spelling);
                    remarks.assumed(end.location(), "neighbour", end.spelling, "several devices share the name");
                }
            } else if (hasSeveralChassis) {
                remarks.suspect(
                        withMac.get(0).location(),
                        "device",
                        withMac.get(0).spelling,
                        "one name has several chassis ids; it is read as one node, which is wrong if they are several");
            }
        }
    }

    private static boolean areSeveralDevices(List<ReportEnd> withMac) {
        return differ(withMac, end -> chassisOf(end).substring(0, SHARED_MAC_DIGITS))
                || group(withMac.stream().filter(ReportEnd::hasSurePort).toList(), ReportEnd::sureKey).stream()
                        .anyMatch(onPort -> differ(onPort, DeviceNames::chassisOf));
    }

    /**
     * Joins a listed device with a neighbour that is not listed, where each is all that is known of the far end of one
     * port. One of the two names must be an address or a guess, since two real names may be two devices on a hub.
     */
    private void matchAddresses() {
        Set<String> listed =
                ends.stream().filter(ReportEnd::isListed).map(end -> end.device).collect(toSet());
        Map<String, Set<String>> matches = new HashMap<>();
        List<ReportEnd> facing =
                ends.stream().filter(end -> end.other.hasSurePort()).toList();
        for (List<ReportEnd> far : group(facing, end -> List.of(end.other.device, end.other.sureKey()))) {
            Map<String, ReportEnd> devices = new HashMap<>();
            far.forEach(end -> devices.putIfAbsent(end.device, end));
            Map<Boolean, List<ReportEnd>> byListing =
                    devices.values().stream().collect(groupingBy(end -> listed.contains(end.device)));
            if (devices.size() == 2 && byListing.size() == 2) {
                ReportEnd known = byListing.getOrDefault(true, far).get(0);
                ReportEnd seen = byListing.getOrDefault(false, far).get(0);
                boolean isGuess = known.stated.naming() == LinkReport.Naming.GUESSED
                        && !HostName.withoutDomain(known.device).equals(HostName.withoutDomain(seen.device));
                if ((isGuess || HostName.isAddress(known.device) || HostName.isAddress(seen.device))
                        && !known.isSurelyOtherPortThan(seen)) {
                    matches.computeIfAbsent(seen.device, any -> new HashSet<>()).add(known.device);
                    if (isGuess && !HostName.isAddress(seen.device)) {
                        wrongGuesses.add(known.spelling);
                    }
                }
            }
        }
        for (ReportEnd end : ends) {
            Set<String> found = matches.getOrDefault(end.device, Set.of());
            if (found.size() == 1) {
                end.device = found.iterator().next();
            }
        }
    }

    /** Prefers a name that no other device has, then the one that the file lists, and then the fullest. */
    private void chooseIds() {
        Set<String> shared = group(ends, end -> end.spelling).stream()
                .filter(spelled -> differ(spelled, end -> end.device))
                .map(spelled -> spelled.get(0).spelling)
                .collect(toSet());
        Comparator<ReportEnd> preference = Comparator.<ReportEnd, Boolean>comparing(
                        end -> !shared.contains(end.spelling) && !wrongGuesses.contains(end.spelling))
                .thenComparing(ReportEnd::isListed)
                .thenComparing(end -> !end.spelling.endsWith(")") && !end.spelling.endsWith("."))
                .thenComparing(end -> end.spelling.length())
                .thenComparing(end -> end.spelling);
        for (List<ReportEnd> onDevice : group(ends, end -> end.device)) {
            String id = onDevice.stream().max(preference).orElseThrow().spelling;
            Set<String> counted = new HashSet<>(Set.of(id));
            for (ReportEnd end : onDevice) {
                end.device = id;
                if (counted.add(end.spelling)) {
                    remarks.merged(end.location(), "name", end.spelling + " = " + id, "both are names of one device");
                }
            }
        }
    }

    private static String chassisOf(ReportEnd end) {
        return HostName.fold(end.stated.chassisId());
    }

    private static String identityOf(ReportEnd end) {
        return end.stated.chassisId().isEmpty() ? "at " + end.other.describe() : chassisOf(end);
    }

    private static boolean differ(List<ReportEnd> ends, Function<ReportEnd, String> value) {
        return ends.stream().map(value).distinct().limit(2).count() > 1;
    }

    /** Groups the ends by a key, in the order of the file. */
    static Collection<List<ReportEnd>> group(List<ReportEnd> ends, Function<ReportEnd, Object> key) {
        return ends.stream()
                .collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
