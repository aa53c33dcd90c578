package io.netrel.format.report;

import java.util.Locale;
import java.util.regex.Pattern;

/** Takes the names of devices apart. */
final class HostName {
    private static final Pattern MAC_ADDRESS = Pattern.compile(
            "(?i)(?:[0-9a-f]{2}[-: ]){5}[0-9a-f]{2}|(?:[0-9a-f]{4}[-.]){2}[0-9a-f]{4}|(?:0x)?[0-9a-f]{6}-?[0-9a-f]{6}");
    private static final Pattern IP_ADDRESS =
            Pattern.compile("(?i)\\d{1,3}(?:\\.\\d{1,3}){3}|[0-9a-f]{0,4}(?::[0-9a-f]{0,4}){2,7}");
    private static final Pattern SERIAL = Pattern.compile("(?i)\\((?=[a-z]*\\d)[a-z0-9]{6,20}\\)");
    private static final Pattern MAC_PUNCTUATION = Pattern.compile("^0x|[-:. ]");

    private HostName() {}

    static boolean isMacAddress(String text) {
        return text.length() >= 12 && MAC_ADDRESS.matcher(text).matches();
    }

    static boolean isAddress(String text) {
        return isMacAddress(text) || IP_ADDRESS.matcher(text).matches();
    }

    /** Returns the name in lower case and without a final dot. A MAC address becomes its twelve digits. */
    static String fold(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (isMacAddress(lower)) {
            return MAC_PUNCTUATION.matcher(lower).replaceAll("");
        }
        return lower.length() > 1 && lower.endsWith(".") ? lower.substring(0, lower.length() - 1) : lower;
    }

    /** Removes the serial number that CDP appends, as in {@code core1(FOC1234X0AB)}. */
    static String withoutSerial(String name) {
        int bracket = name.lastIndexOf('(');
        return bracket > 0 && SERIAL.matcher(name.substring(bracket)).matches()
                ? name.substring(0, bracket).strip()
                : name;
    }

    /** Returns the name without its domain. An address stays whole. */
    static String withoutDomain(String name) {
        int dot = name.indexOf('.');
        return dot <= 0 || isAddress(name) ? name : name.substring(0, dot);
    }

    static String domainOf(String name) {
        return name.substring(withoutDomain(name).length());
    }

    /** Returns true if two folded names are equal, or one only adds a domain to the other. */
    static boolean mayBeSame(String one, String other) {
        return one.equals(other) || one.startsWith(other + ".") || other.startsWith(one + ".");
    }
}
