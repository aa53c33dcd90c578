package io.netrel.format.reader.netbox.table;

import io.netrel.format.draft.Remarks;
import io.netrel.format.reader.netbox.cabling.Cabling;
import io.netrel.format.reader.netbox.cabling.Device;
import io.netrel.format.reader.netbox.cabling.PanelPortNames;
import io.netrel.format.reader.netbox.cabling.Port;
import io.netrel.model.Text;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the panels in a table that has no termination types, and tells their front ports from their rear ports. The
 * evidence is the names of a device's cabled ports, a name that is cabled twice, and the device's own name. Strong
 * evidence makes a panel, with a note. Weak evidence is refused, since either guess could give a wrong graph.
 */
final class PanelDetector {
    /** How a user says what netrel cannot tell from an export. */
    static final String GIVE_TYPES =
            "add the columns side_a_type and side_b_type, with dcim.interface, dcim.frontport or dcim.rearport for these ends; or "
                    + Cabling.TRUE_MAPPINGS;

    private static final Set<String> PANEL_WORDS =
            PortRole.words("pp fpp cpp patch panel patchpanel odf fdp fdf cassette splice mux demux oadm");
    private static final Set<String> ACTIVE_WORDS =
            PortRole.words("sw switch rtr router fw firewall leaf spine srv server");
    private static final Pattern FACE_LETTER = Pattern.compile("(?i)([fr][ _-]?\\d++|\\d++[ _-]?[fr])( \\(.*\\))?");
    private static final Set<PortRole> PANEL_ROLES = EnumSet.range(PortRole.FRONT, PortRole.LETTERED);

    private final Function<String, PortRole> roleOf;
    private final Remarks remarks;
    private final Map<Device, List<PortUse>> panels = new LinkedHashMap<>();

    private PanelDetector(Function<String, PortRole> roleOf, Remarks remarks) {
        this.roleOf = roleOf;
        this.remarks = remarks;
    }

    /** Gives a kind to each use that has none. */
    static void assignKinds(List<PortUse> uses, Function<String, PortRole> roleOf, Remarks remarks) {
        PanelDetector detector = new PanelDetector(roleOf, remarks);
        Map<Device, List<PortUse>> doubtful = new LinkedHashMap<>();
        uses.stream()
                .collect(Collectors.groupingBy(use -> use.device, LinkedHashMap::new, Collectors.toList()))
                .forEach((device, itsUses) -> {
                    if (itsUses.stream().anyMatch(use -> use.kind == null)) {
                        assignByFaceLetters(itsUses);
                        switch (detector.judge(device, itsUses)) {
                            case PANEL -> detector.panels.put(device, itsUses);
                            case DOUBTFUL -> doubtful.put(device, itsUses);
                            case NO_PANEL -> detector.makeInterfaces(device, itsUses);
                        }
                    }
                });
        detector.decide(doubtful);
        Set<String> panelNames =
                detector.panels.keySet().stream().map(panel -> panel.name).collect(Collectors.toSet());
        detector.panels.forEach((panel, itsUses) -> detector.makePanel(panel, itsUses, panelNames));
    }

    /** A letter alone says little, but a device whose ports are all such as "F1" and "R1" is a panel. */
    private static void assignByFaceLetters(List<PortUse> uses) {
        if (uses.stream()
                        .allMatch(use -> use.kind == null
                                && FACE_LETTER.matcher(use.name).matches())
                && uses.stream().map(PanelDetector::faceByLetter).distinct().count() == 2) {
            uses.forEach(use -> use.kind = faceByLetter(use));
        }
    }

    private static Port.Kind faceByLetter(PortUse use) {
        return PanelPortNames.tokens(use.name).contains("f") ? Port.Kind.FRONT : Port.Kind.REAR;
    }

    private enum Verdict {
        PANEL,
        DOUBTFUL,
        NO_PANEL
    }

    private Verdict judge(Device device, List<PortUse> uses) {
        Set<PortRole> roles = rolesOf(uses);
        if (uses.stream().anyMatch(use -> use.kind == Port.Kind.FRONT || use.kind == Port.Kind.REAR)) {
            return Verdict.PANEL;
        } else if (uses.stream().anyMatch(use -> use.kind == Port.Kind.INTERFACE)) {
            return Verdict.NO_PANEL;
        } else if (roles.contains(PortRole.FRONT)
                && (roles.contains(PortRole.REAR) || roles.contains(PortRole.MULTI_FIBRE))) {
            return Verdict.PANEL;
        }
        boolean isNamedSo = hasPanelName(device);
        if (uses.stream().allMatch(use -> use.name.isEmpty())) {
            return isNamedSo ? Verdict.DOUBTFUL : Verdict.NO_PANEL;
        } else if (isNamedSo ? roles.contains(PortRole.INTERFACE) : !PANEL_ROLES.containsAll(roles)) {
            return Verdict.NO_PANEL;
        }
        boolean hasFronts = roles.contains(PortRole.NUMBERED)
                || roles.contains(PortRole.LETTERED)
                || roles.contains(PortRole.OTHER);
        boolean hasFaceWords = roles.contains(PortRole.FRONT) || roles.contains(PortRole.REAR);
        boolean hasTrunk = roles.contains(PortRole.TRUNK);
        if (uses.stream().map(use -> use.name).distinct().count() < uses.size()) {
            // Without its site, a name that is cabled twice may as well be on two switches of one name.
            boolean isOneDevice = !device.site.isEmpty() && !roles.contains(PortRole.LETTERED);
            return isNamedSo || isOneDevice || hasFaceWords ? Verdict.PANEL : Verdict.NO_PANEL;
        } else if (hasFaceWords
                || (roles.contains(PortRole.MULTI_FIBRE) && (hasFronts || isNamedSo))
                || (hasTrunk && isNamedSo)) {
            return Verdict.PANEL;
        }
        return isNamedSo || (hasTrunk && hasFronts) || (roles.contains(PortRole.MULTI_FIBRE) && uses.size() > 1)
                ? Verdict.DOUBTFUL
                : Verdict.NO_PANEL;
    }

    private Set<PortRole> rolesOf(List<PortUse> uses) {
        Set<PortRole> roles = EnumSet.noneOf(PortRole.class);
        uses.forEach(use -> roles.add(roleOf.apply(use.name)));
        return roles;
    }

    private static boolean hasPanelName(Device device) {
        List<String> words = PanelPortNames.tokens(device.name);
        return words.stream().anyMatch(PANEL_WORDS::contains) && words.stream().noneMatch(ACTIVE_WORDS::contains);
    }

    /** A device with a panel's name and only numbered ports is a panel if others with such names have proved to be. */
    private void decide(Map<Device, List<PortUse>> doubtful) {
        boolean doNamesHold = panels.keySet().stream().anyMatch(PanelDetector::hasPanelName);
        doubtful.forEach((device, uses) -> {
            if (!doNamesHold || !hasPanelName(device) || !rolesOf(uses).equals(Set.of(PortRole.NUMBERED))) {
                throw uses.get(0)
                        .row
                        .location()
                        .fault(Text.quote(device.name) + ", with the ports "
                                + Text.quoteAll(
                                        uses.stream().map(use -> use.name).toList())
                                + ", may be a patch panel, and this export has no termination types that would tell; "
                                + GIVE_TYPES);
            }
            panels.put(device, uses);
        });
    }

    private void makeInterfaces(Device device, List<PortUse> uses) {
        if (uses.stream().allMatch(use -> use.kind == null) && PANEL_ROLES.containsAll(rolesOf(uses))) {
            remarks.assumed(
                    device.location,
                    "device",
                    device.name,
                    "it is no patch panel, though the names of its ports would suit one");
        }
        uses.forEach(use -> use.kind = use.kind == null ? Port.Kind.INTERFACE : use.kind);
    }

    private void makePanel(Device panel, List<PortUse> uses, Set<String> panelNames) {
        remarks.assumed(
                panel.location,
                "device",
                panel.name,
                "it is a patch panel, as the names of its ports suggest; the export has no termination types");
        Set<PortRole> roles = rolesOf(uses);
        boolean areOthersRear = roles.contains(PortRole.FRONT) && !roles.contains(PortRole.REAR);
        Map<String, PortUse> byName = new HashMap<>();
        for (PortUse use : uses) {
            if (use.kind != null) {
                continue;
            }
            use.kind = switch (roleOf.apply(use.name)) {
                case FRONT -> Port.Kind.FRONT;
                case REAR, MULTI_FIBRE, TRUNK -> Port.Kind.REAR;
                case INTERFACE -> Port.Kind.INTERFACE;
                default -> areOthersRear ? Port.Kind.REAR : Port.Kind.FRONT;
            };
            PortUse twin = byName.putIfAbsent(use.name, use);
            if (twin != null && isUnmarked(use)) {
                // Either may be the front port. The rear port is the one that leads to a panel, if only one does.
                boolean isTwinRear = panelNames.containsAll(twin.farEnd().devices())
                        && !panelNames.containsAll(use.farEnd().devices());
                twin.kind = isTwinRear ? Port.Kind.REAR : Port.Kind.FRONT;
                use.kind = isTwinRear ? Port.Kind.FRONT : Port.Kind.REAR;
            }
        }
    }

    private boolean isUnmarked(PortUse use) {
        PortRole role = roleOf.apply(use.name);
        return role != PortRole.FRONT && role != PortRole.REAR && role != PortRole.INTERFACE;
    }
}
