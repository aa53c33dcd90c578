package io.netrel.monitor.port;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the names of interfaces, so that different spellings can be compared. */
public final class PortNames {
    /** Some systems have whole names that look like other vendors' short forms, and may be other ports than those. */
    enum Style {
        /** Such as {@code eth4}, which SONiC has beside {@code Ethernet4}. */
        LINUX,
        /** Such as {@code et-0/0/1}, where {@code et} does not stand for {@code Ethernet}. */
        JUNOS,
        COMMON
    }

    /**
     * A name in a form that is equal for all its spellings.
     *
     * @param shortForm the same for {@code e1-1} and {@code ethernet-1/1}, and for {@code Gi0/1} and {@code
     *     GigabitEthernet0/1}
     */
    record PortName(Style style, String shortForm) {
        /** Returns whether this is {@code eth0}, the usual management port, or a unit of it. */
        boolean isManagement() {
            return style == Style.LINUX && (shortForm.equals("e0") || shortForm.startsWith("e0."));
        }
    }

    private static final Pattern TYPE_AND_NUMBER = Pattern.compile("([a-z-]*[a-z])[-_]?(\\d.*)");
    private static final Pattern LINUX_NAME = Pattern.compile("eth\\d[\\d.]*");
    private static final Pattern JUNOS_NAME = Pattern.compile("(?:et|fe|ge)-\\d+/\\d+/\\d.*");

    /** The most units that are stacked on one port, as two VLAN tags are. */
    private static final int MAX_UNIT_DEPTH = 2;

    /**
     * Maps each spelling of a type of interface to its short form. Each line is one type, with the short form first.
     */
    private static final Map<String, String> SHORT_FORMS = Stream.of(
                    "e et eth ethernet",
                    "fa fe fastethernet",
                    "gi ge gig gige gigabitethernet",
                    "tw twogigabitethernet",
                    "fi fivegigabitethernet",
                    "te ten tengig tengige tengigabitethernet ten-gigabitethernet xge xgigabitethernet",
                    "twe tf twentyfivegige twentyfivegigabitethernet",
                    "fo fortygige fortygigabitethernet",
                    "fif fiftygige fiftygigabitethernet",
                    "hu hundredgige hundredgigabitethernet",
                    "th twohundredgige twohundredgigabitethernet",
                    "fh fourhundredgige fourhundredgigabitethernet",
                    "po port-channel portchannel",
                    "be bundle-ether",
                    "ma management",
                    "mg mgmteth",
                    "se serial")
            .map(line -> List.of(line.split(" ")))
            .flatMap(forms -> forms.stream().map(form -> Map.entry(form, forms.get(0))))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

    private PortNames() {}

    /** Returns a form that is the same for the names that may be one port, whatever their style. */
    public static String normalizeInterface(String name) {
        PortName parsed = parse(name);
        return parsed.isManagement() ? name : parsed.shortForm();
    }

    static PortName parse(String name) {
        String compact = name.replace(" ", "");
        String lowerCase = compact.toLowerCase(Locale.ROOT);
        Matcher parts = TYPE_AND_NUMBER.matcher(lowerCase);
        if (!parts.matches()) {
            return new PortName(Style.COMMON, lowerCase);
        }
        Style style = LINUX_NAME.matcher(compact).matches()
                ? Style.LINUX
                : JUNOS_NAME.matcher(lowerCase).matches() ? Style.JUNOS : Style.COMMON;
        return new PortName(
                style,
                SHORT_FORMS.getOrDefault(parts.group(1), parts.group(1))
                        + parts.group(2).replace('-', '/').replace('_', '/'));
    }

    /**
     * Returns the name, and after a unit's name the interfaces under it: {@code xe-0/0/0.0} and {@code xe-0/0/0}. A
     * breakout such as {@code et-0/0/0:1} is a port by itself, and so is a name of numbers alone such as {@code 1.2}.
     */
    static List<String> layersOf(String name) {
        List<String> layers = new ArrayList<>(2);
        String layer = name.strip();
        layers.add(layer);
        while (layers.size() <= MAX_UNIT_DEPTH && isUnit(layer)) {
            layer = layer.substring(0, layer.lastIndexOf('.'));
            layers.add(layer);
        }
        return layers;
    }

    static boolean isNumber(String text) {
        return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }

    private static boolean isUnit(String name) {
        int dot = name.lastIndexOf('.');
        return dot > 0
                && isNumber(name.substring(dot + 1))
                && !isNumber(name.substring(0, dot).replace(".", ""));
    }
}
