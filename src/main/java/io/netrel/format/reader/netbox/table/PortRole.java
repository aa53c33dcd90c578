package io.netrel.format.reader.netbox.table;

import io.netrel.format.reader.netbox.cabling.PanelPortNames;
import java.util.List;
import java.util.Set;

/** What the name of a port suggests, where a table has no types. It goes by whole words, and ignores a port's label. */
enum PortRole {
    /** As "PSU1", "Outlet 4" or "Console". */
    POWER_OR_CONSOLE,
    /** As "Ethernet1" or "xe-0/0/1". */
    INTERFACE,
    /** As "Front 1". */
    FRONT,
    /** As "Rear 1". */
    REAR,
    /** As "MPO" or "Splice": mostly a panel's rear port. */
    MULTI_FIBRE,
    /** As "Trunk" or "Line": a rear port if the device is a panel. */
    TRUNK,
    /** As "1", "Port 1" or "LC 1", which suit panels and some switches. */
    NUMBERED,
    /** As "A1", which suits panels and many devices. */
    LETTERED,
    OTHER;

    private static final Set<String> POWER_WORDS =
            words("psu ps power pwr powersupply powerport poweroutlet outlet inlet pem console consoleport"
                    + " consoleserverport con aux tty ttys ttyusb");
    private static final Set<String> POWER_QUALIFIERS =
            words("port supply unit module slot bank feed input in out ac dc main primary secondary left right"
                    + " redundant server serial usb mini micro rj re rp front rear cord line fpc");
    private static final Set<String> INTERFACE_WORDS =
            words("ge xe et gi te fa fo hu twe swp en eno ens enp em fxp me mgmt management sfp qsfp"
                    + " lan wan nic bond ae serial fc ib ilo idrac ipmi bmc wlan radio");
    private static final Set<String> FRONT_WORDS = words("front frontport");
    private static final Set<String> REAR_WORDS = words("rear rearport back");
    private static final Set<String> MULTI_FIBRE_WORDS = words("mpo mtp splice mrj");
    private static final Set<String> TRUNK_WORDS = words("trunk line com common backbone");
    private static final Set<String> PANEL_WORDS =
            words("port lc sc st apc upc fiber fibre pair strand jack tray cassette module slot ch channel nm");

    static PortRole of(String name) {
        List<String> tokens = PanelPortNames.tokens(name);
        List<String> words = tokens.stream()
                .filter(token -> token.length() > 1 && !Character.isDigit(token.charAt(0)))
                .toList();
        if (hasAny(words, POWER_WORDS)
                && words.stream().allMatch(word -> POWER_WORDS.contains(word) || POWER_QUALIFIERS.contains(word))) {
            return POWER_OR_CONSOLE;
        } else if (hasAny(words, INTERFACE_WORDS)
                || words.stream().anyMatch(word -> word.contains("eth") || word.contains("gig"))) {
            return INTERFACE;
        } else if (hasAny(words, FRONT_WORDS)) {
            return FRONT;
        } else if (hasAny(words, REAR_WORDS)) {
            return REAR;
        } else if (hasAny(words, MULTI_FIBRE_WORDS)) {
            return MULTI_FIBRE;
        } else if (hasAny(words, TRUNK_WORDS)) {
            return TRUNK;
        } else if (tokens.isEmpty() || !PANEL_WORDS.containsAll(words)) {
            return OTHER;
        }
        return tokens.stream().anyMatch(token -> token.length() == 1 && Character.isLetter(token.charAt(0)))
                ? LETTERED
                : NUMBERED;
    }

    private static boolean hasAny(List<String> words, Set<String> known) {
        return words.stream().anyMatch(known::contains);
    }

    static Set<String> words(String list) {
        return Set.of(list.split(" "));
    }
}
