package io.netrel.format.reader.netbox.cabling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the names of a panel's ports. */
public final class PanelPortNames {
    private static final Pattern TOKEN = Pattern.compile("\\p{L}+|\\d+");
    private static final Pattern NUMBER = Pattern.compile("\\d+");
    private static final Set<String> FACE_WORDS =
            Set.of("front", "rear", "back", "port", "frontport", "rearport", "backport", "fp", "rp");

    private static final Pattern FRONT_LETTER = Pattern.compile("^f (?=\\d)|(?<=\\d) f$");
    private static final Pattern REAR_LETTER = Pattern.compile("^r (?=\\d)|(?<=\\d) r$");

    // Most panels have the same few names, which are worked out once.
    private final Map<String, String> frontKeys = new HashMap<>();
    private final Map<String, String> rearKeys = new HashMap<>();
    private final Map<String, String> series = new HashMap<>();

    PanelPortNames() {}

    /** Returns the words and numbers of a name, in lower case. It leaves out the label that exports add in brackets. */
    public static List<String> tokens(String name) {
        int label = name.endsWith(")") ? name.indexOf(" (") : -1;
        Matcher token = TOKEN.matcher((label > 0 ? name.substring(0, label) : name).toLowerCase(Locale.ROOT));
        List<String> tokens = new ArrayList<>(2);
        while (token.find()) {
            tokens.add(token.group());
        }
        return tokens;
    }

    /** Returns the same text for like names, such as "Front 01", "Rear Port 1", "R1" and "1". */
    String key(Port port) {
        boolean isFront = port.kind == Port.Kind.FRONT;
        return (isFront ? frontKeys : rearKeys)
                .computeIfAbsent(
                        port.name,
                        name -> (isFront ? FRONT_LETTER : REAR_LETTER)
                                .matcher(withoutFaceWords(name))
                                .replaceFirst(""));
    }

    private static String withoutFaceWords(String name) {
        return tokens(name).stream()
                .filter(token -> !FACE_WORDS.contains(token))
                .map(PanelPortNames::withoutLeadingZeros)
                .collect(Collectors.joining(" "));
    }

    /** Returns the same text for the keys of one series, such as "lc 1" and "lc 12". */
    String series(String key) {
        return series.computeIfAbsent(key, any -> NUMBER.matcher(key).replaceAll("#"));
    }

    private static String withoutLeadingZeros(String token) {
        int start = 0;
        while (start < token.length() - 1 && token.charAt(start) == '0') {
            start++;
        }
        return token.substring(start);
    }
}
