package io.netrel.format.report;

import io.netrel.format.draft.Remarks;
import io.netrel.model.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds the device that a short name such as {@code sw1} means, where reports also have full names such as {@code
 * sw1.a.net}. The evidence is a report of the same link under the full name. Two full names are never joined.
 */
final class ShortNames {
    /** The length at which IOS cuts a neighbour's name in its list. */
    private static final int CUT_LENGTH = 20;

    /** If more reports than this look like one link, they are no evidence. */
    private static final int MAX_LOOKALIKES = 64;

    private final List<ReportEnd> shortEnds;
    private final List<ReportEnd> fullEnds;
    private final Remarks remarks;
    private final Map<List<String>, List<ReportEnd>> fullEndsByClue = new HashMap<>();

    private ShortNames(List<ReportEnd> shortEnds, List<ReportEnd> fullEnds, Remarks remarks) {
        this.shortEnds = shortEnds;
        this.fullEnds = fullEnds;
        this.remarks = remarks;
        for (ReportEnd end : fullEnds) {
            for (List<String> clue : cluesOf(end, HostName.domainOf(end.device))) {
                fullEndsByClue.computeIfAbsent(clue, any -> new ArrayList<>()).add(end);
            }
        }
    }

    /** Replaces each end's folded name with the full name that it means. */
    static void resolve(List<ReportEnd> ends, Remarks remarks) {
        Map<String, List<ReportEnd>> byName = new LinkedHashMap<>();
        DeviceNames.group(ends, end -> end.device).forEach(named -> byName.put(named.get(0).device, named));
        Set<String> shortNames = byName.keySet().stream()
                .flatMap(name -> shortFormsOf(name).stream())
                .filter(byName::containsKey)
                .collect(Collectors.toSet());
        Map<String, List<ReportEnd>> fullEnds = new LinkedHashMap<>();
        byName.forEach((name, named) -> shortFormsOf(name).stream()
                .filter(form -> shortNames.contains(form) && (isCut(form, name) || !shortNames.contains(name)))
                .forEach(form ->
                        fullEnds.computeIfAbsent(form, any -> new ArrayList<>()).addAll(named)));
        // The names change only at the end, so that the order of the reports does not matter.
        Map<ReportEnd, String> meanings = new HashMap<>();
        fullEnds.forEach((name, full) ->
                meanings.putAll(new ShortNames(byName.getOrDefault(name, List.of()), full, remarks).meanings()));
        meanings.forEach((end, name) -> end.device = name);
    }

    private static Set<String> shortFormsOf(String name) {
        Set<String> forms = new HashSet<>();
        if (!HostName.isAddress(name)) {
            for (int dot = name.indexOf('.', 1); dot > 0; dot = name.indexOf('.', dot + 1)) {
                // A number after a dot, as in rack1.2, is no domain.
                if (!name.substring(dot).chars().allMatch(c -> c == '.' || Character.isDigit(c))) {
                    forms.add(name.substring(0, dot));
                }
            }
            forms.add(HostName.withoutSerial(name));
            forms.add(name.substring(0, Math.min(name.length(), CUT_LENGTH)));
            forms.remove(name);
        }
        return forms;
    }

    private static boolean isCut(String form, String name) {
        return ".( ".indexOf(name.charAt(form.length())) < 0;
    }

    private Map<ReportEnd, String> meanings() {
        ReportEnd first = shortEnds.get(0);
        boolean isListed = shortEnds.stream().anyMatch(ReportEnd::isListed);
        Set<String> fullNames = fullEnds.stream()
                .map(end -> end.device)
                .filter(name -> !isCut(first.device, name))
                .collect(Collectors.toCollection(TreeSet::new));
        if (isListed && fullNames.isEmpty()) {
            return Map.of();
        }
        Set<String> others = surelyOtherDevices();
        Map<ReportEnd, String> proven = new HashMap<>();
        shortEnds.forEach(end -> mirrorOf(end)
                .filter(name -> !others.contains(name) && (!isListed || fullNames.contains(name)))
                .ifPresent(name -> proven.put(end, name)));
        Set<String> provenNames = new TreeSet<>(proven.values());
        if (provenNames.size() == 1 && (isListed || provenNames.equals(fullNames))) {
            return allMeaning(provenNames.iterator().next());
        }
        if (proven.isEmpty() && fullNames.size() == 1 && !others.containsAll(fullNames) && !haveClashingPorts()) {
            remarks.assumed(
                    first.location(), "name", first.spelling, "the one name that adds a domain is the same device");
            return allMeaning(fullNames.iterator().next());
        }
        List<ReportEnd> open =
                shortEnds.stream().filter(end -> !proven.containsKey(end)).toList();
        if (!open.isEmpty() && (!fullNames.isEmpty() || !proven.isEmpty())) {
            fullNames.addAll(provenNames);
            boolean isSurelyShared = provenNames.size() > 1 || (proven.isEmpty() && mirrorsSeveral(others));
            if (isSurelyShared && open.size() > 1) {
                throw open.get(0)
                        .location()
                        .fault(Text.quote(first.spelling) + " is the name of several devices ("
                                + Text.quoteAll(fullNames)
                                + "), and nothing shows which this one is; write the full names");
            }
            remarks.suspect(
                    open.get(0).location(),
                    "name",
                    first.spelling,
                    "a longer name may be the same device; they are separate nodes, so spell them alike if they are one");
        }
        return proven;
    }

    private Map<ReportEnd, String> allMeaning(String name) {
        return shortEnds.stream().collect(Collectors.toMap(end -> end, end -> name));
    }

    /** Returns the devices that have a link to the short name, or that one file lists beside it. */
    private Set<String> surelyOtherDevices() {
        Set<String> listingFiles = shortEnds.stream()
                .filter(ReportEnd::isListed)
                .map(end -> end.location().source())
                .collect(Collectors.toSet());
        return fullEnds.stream()
                .filter(end -> end.other.device.equals(shortEnds.get(0).device)
                        || (end.isListed()
                                && listingFiles.contains(end.location().source())))
                .map(end -> end.device)
                .collect(Collectors.toSet());
    }

    /** Returns true if one port leads to different neighbours under the two names. */
    private boolean haveClashingPorts() {
        Map<String, String> neighbours = new HashMap<>();
        fullEnds.stream()
                .filter(ReportEnd::hasSurePort)
                .forEach(end -> neighbours.put(end.sureKey(), end.other.device));
        return shortEnds.stream()
                .anyMatch(end -> !HostName.mayBeSame(
                        end.other.device, neighbours.getOrDefault(end.sureKey(), end.other.device)));
    }

    private boolean mirrorsSeveral(Set<String> others) {
        return shortEnds.stream()
                .map(this::possibleMirrorsOf)
                .anyMatch(names -> names.size() > 1 && names.stream().noneMatch(others::contains));
    }

    private Optional<String> mirrorOf(ReportEnd end) {
        Set<String> names = possibleMirrorsOf(end);
        return names.size() == 1 ? Optional.of(names.iterator().next()) : Optional.empty();
    }

    /** Returns the full names in the reports that match this end's by the best clue. */
    private Set<String> possibleMirrorsOf(ReportEnd end) {
        for (List<String> clue : cluesOf(end, HostName.domainOf(end.other.device))) {
            List<ReportEnd> lookalikes = fullEndsByClue.getOrDefault(clue, List.of());
            Set<String> names = lookalikes.stream()
                    .limit(MAX_LOOKALIKES)
                    .filter(full -> HostName.mayBeSame(full.other.device, end.other.device)
                            && !full.isSurelyOtherPortThan(end)
                            && !full.other.isSurelyOtherPortThan(end.other))
                    .map(full -> full.device)
                    .collect(Collectors.toSet());
            if (names.size() > 1 || (names.size() == 1 && lookalikes.size() <= MAX_LOOKALIKES)) {
                return names;
            }
        }
        return Set.of();
    }

    /** Returns what two reports of one link may have in common, with the strongest clue first. */
    private static List<List<String>> cluesOf(ReportEnd end, String domain) {
        String neighbour = HostName.withoutDomain(end.other.device);
        List<List<String>> clues = new ArrayList<>();
        if (end.hasSurePort() && end.other.hasSurePort()) {
            clues.add(List.of(neighbour, end.sureKey(), end.other.sureKey(), domain));
        }
        if (end.other.hasSurePort()) {
            clues.add(List.of(neighbour, "", end.other.sureKey()));
        }
        if (end.hasSurePort()) {
            clues.add(List.of(neighbour, end.sureKey()));
        }
        clues.add(List.of(neighbour));
        return clues;
    }
}
