package io.netrel.format.report;

import io.netrel.format.table.RowConverter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a report gives as a port, in parts that are equal for {@code Gi0/1} and {@code GigabitEthernet0/1}.
 *
 * @param text as the file has it
 * @param unit the number of a subinterface with its dot, or empty
 */
public record PortName(String text, Kind kind, String type, String number, String unit) {
    /** What the text is. */
    public enum Kind {
        PORT,
        /** A link aggregation group. */
        BUNDLE,
        /** A description, or a name with no number. */
        WORDS,
        /** Nothing, a placeholder or a MAC address. */
        NONE
    }

    static final PortName NONE = new PortName("", Kind.NONE, "", "", "");

    private static final Pattern PARTS = Pattern.compile("([a-z#_-]*?)[-_ ]?(\\d[\\w/.:-]*?)");
    private static final Pattern UNIT = Pattern.compile("\\.\\d{1,5}(?:\\.\\d{1,5})?$");
    private static final int MAX_CHARS = 80;
    /** No name of a port starts with it, since names are trimmed. */
    private static final String DATABASE_ID = "\n";

    private static final String ETHERNET = "ethernet";
    private static final Set<String> PLACEHOLDERS = Set.of("?", "tbd", "tba", "tbc", "unknown", "not advertised");
    private static final Set<String> BUNDLES = Set.of(
            "po",
            "portchannel",
            "be",
            "bundleether",
            "ae",
            "bond",
            "team",
            "lag",
            "lagg",
            "trk",
            "ethtrunk",
            "bagg",
            "bridgeaggregation",
            "reth");
    private static final Set<String> MANAGEMENT = Set.of("management", "mgmt", "mgmteth", "fxp", "me", "meth");

    /** Maps each spelling of a type of port to its first. Devices cut these names at any length. */
    private static final Map<String, String> TYPES = types(
            "ethernet e",
            "fastethernet fe",
            "gigabitethernet ge gige",
            "tengigabitethernet tengige xgigabitethernet xge",
            "twogigabitethernet",
            "twentyfivegigabitethernet twentyfivegige tf",
            "fivegigabitethernet",
            "fortygigabitethernet fortygige",
            "fiftygigabitethernet fiftygige",
            "hundredgigabitethernet hundredgige",
            "twohundredgigabitethernet twohundredgige th",
            "fourhundredgigabitethernet fourhundredgige fh",
            "management mgmt",
            "serial",
            "xe",
            "swp",
            "eno",
            "ens",
            "enp");

    /** Returns the text that stands for a port of which only its id in a database is known. */
    public static String textOfId(String id) {
        return DATABASE_ID + id;
    }

    public static PortName of(String text) {
        if (text.startsWith(DATABASE_ID)) {
            return new PortName(text, Kind.PORT, DATABASE_ID, text.substring(1), "");
        }
        String lower = text.toLowerCase(Locale.ROOT);
        if (RowConverter.isBlank(lower) || PLACEHOLDERS.contains(lower) || HostName.isMacAddress(lower)) {
            return NONE;
        }
        Matcher parts = PARTS.matcher(lower);
        if (lower.length() > MAX_CHARS || !parts.matches()) {
            return new PortName(text, Kind.WORDS, lower, "", "");
        }
        String type = parts.group(1).replace("-", "").replace("_", "");
        String number = parts.group(2).replace('-', '/').replace('_', '/');
        // A name of numbers alone, such as 1.2, has no unit.
        Matcher unit = UNIT.matcher(number);
        int end = (!type.isEmpty() || number.contains("/")) && unit.find() ? unit.start() : number.length();
        Kind kind = BUNDLES.contains(type) ? Kind.BUNDLE : Kind.PORT;
        // SONiC has the management port eth0 beside Ethernet0.
        String fullType = lower.equals("eth0") ? type : TYPES.getOrDefault(type, shortBundleType(type));
        return new PortName(text, kind, fullType, number.substring(0, end), number.substring(end));
    }

    /** Returns text that is equal for the spellings of one port and for its subinterfaces. */
    public String key() {
        return type + number;
    }

    /** Returns a key that tells subinterfaces apart. Unit 0 is the port itself. */
    String keyWithUnit() {
        return unit.equals(".0") ? key() : key() + unit;
    }

    boolean isDatabaseId() {
        return type.equals(DATABASE_ID);
    }

    boolean isManagement() {
        return MANAGEMENT.contains(type);
    }

    /** Returns true if the text is surely a port's name, and not a description such as {@code to-core1}. */
    boolean isUsualName() {
        return kind == Kind.PORT && (type.length() <= 1 || type.equals("port") || hasKnownType());
    }

    /** Returns true if the two cannot be names of one port. */
    boolean surelyDiffersFrom(PortName other) {
        if (kind != Kind.PORT || other.kind != Kind.PORT || key().equals(other.key())) {
            return false;
        }
        if (type.equals(other.type) && number.contains("/") == other.number.contains("/")) {
            return true;
        }
        // Systems that run on Linux may have a second name for ethN or EthernetN, such as fortyGigE0/4.
        return hasKnownType() && other.hasKnownType() && !isPlainEthernet() && !other.isPlainEthernet();
    }

    boolean isPlainEthernet() {
        return type.equals(ETHERNET) && !number.contains("/");
    }

    private boolean hasKnownType() {
        return TYPES.containsKey(type);
    }

    private static String shortBundleType(String type) {
        return switch (type) {
            case "portchannel" -> "po";
            case "bundleether" -> "be";
            case "bridgeaggregation" -> "bagg";
            default -> type;
        };
    }

    private static Map<String, String> types(String... lines) {
        Map<String, String> types = new HashMap<>();
        for (String line : lines) {
            List<String> names = List.of(line.split(" "));
            for (String name : names) {
                for (int length = Math.min(2, name.length()); length <= name.length(); length++) {
                    types.putIfAbsent(name.substring(0, length), names.get(0));
                }
            }
        }
        return types;
    }
}
