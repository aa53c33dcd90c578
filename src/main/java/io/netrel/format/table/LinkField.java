package io.netrel.format.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fields of a link that a column or attribute can hold, each with the titles that users commonly give it.
 *
 * <p>Users type the constants' names in {@code --column}. Their order matters too, because code tests for ranges of
 * them: the id and ends come first, and the numeric fields are adjacent.
 */
public enum LinkField {
    ID("linkid link linkname circuitid circuit edgeid name"),
    FROM("source src aend enda a node1 nodea anode sitea asite devicea adevice sidea aside fromnode fromsite fromdevice"
            + " sourcenode sourcedevice localdevice origin sideadevice"),
    TO("target dst dest destination zend endz bend endb z b node2 nodeb nodez znode siteb sitez zsite deviceb devicez"
            + " zdevice sideb sidez zside tonode tosite todevice targetnode targetdevice remotedevice sidebdevice"),
    FROM_INTERFACE("fromport sourceport sourceinterface aport porta ainterface interfacea aendport aendinterface"
            + " localport localinterface terminationa sideaname"),
    TO_INTERFACE("toport targetport targetinterface zport portz portb bport zinterface interfacez interfaceb zendport"
            + " zendinterface remoteport remoteinterface terminationb sidebname"),
    PROBABILITY("availability reliability avail prob p uptime linkavailability linkreliability"),
    FAILURE_PROBABILITY("unavailability unreliability failureprob q"),
    MTBF_HOURS("mtbf mttf"),
    MTTR_HOURS("mttr"),
    LENGTH_KM("length distance dist km"),
    CUTS_PER_1000KM_YEAR("cutrate"),
    CAPACITY("bandwidth speed"),
    RISK_GROUPS("riskgroup srlg srlgs sharedrisk sharedriskgroup sharedriskgroups"),
    CIRCUITS("cid cids circuitids carriercircuit carriercircuitid providercircuitid"),
    DIRECTED("oneway unidirectional"),
    STATE("status"),
    HAZARD(""),
    MODULE("");

    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern WORD_IN = Pattern.compile("(?i)[\\s_]in[\\s_]");
    private static final Pattern UNIT_AT_END = Pattern.compile("(.+?)[\\s_]*(?:[(\\[](.*)[)\\]]|(%)|[\\s_](\\S+))");

    /** The normalised titles, each with a space on both sides. */
    private final String knownTitles;

    private final String jsonName = name().toLowerCase(Locale.ROOT);

    /** The field that a title names, and the unit that it states. The unit is empty if it states none. */
    public record TitleMatch(LinkField field, String unit) {}

    LinkField(String synonyms) {
        knownTitles = " " + toString().replace("_", "") + " " + synonyms + " ";
    }

    /**
     * Finds the field with this title. A unit may follow, as in "MTTR (min)" or "Length in miles". An unknown unit in
     * brackets still matches a numeric field, so that the column's numbers are refused and not ignored.
     */
    public static Optional<TitleMatch> match(String title) {
        if (title.length() > 100) {
            return Optional.empty();
        }
        Matcher parts = UNIT_AT_END.matcher(WORD_IN.matcher(Normalizer.normalize(title, Normalizer.Form.NFKC))
                .replaceFirst(" "));
        if (parts.matches()) {
            String unit = unitOf(parts);
            Optional<LinkField> fieldWithUnit = withTitle(parts.group(1))
                    .filter(field ->
                            UnitConverter.supports(field, unit) || (parts.group(2) != null && field.isNumeric()));
            if (fieldWithUnit.isPresent()) {
                return fieldWithUnit.map(field -> new TitleMatch(field, unit));
            }
        }
        return withTitle(title).map(field -> new TitleMatch(field, ""));
    }

    /** Matches a title that the user has mapped to this field, and reads the unit at its end if it has one. */
    TitleMatch matchUserTitle(String title) {
        Matcher parts = UNIT_AT_END.matcher(title);
        return new TitleMatch(
                this, parts.matches() && UnitConverter.supports(this, unitOf(parts)) ? unitOf(parts) : "");
    }

    /** Returns the text in lower case, with only its letters and digits. */
    public static String normalise(String title) {
        String lower = title.toLowerCase(Locale.ROOT);
        for (int i = 0; i < lower.length(); i++) {
            if (lower.charAt(i) < 'a' || lower.charAt(i) > 'z') {
                return NOT_ALPHANUMERIC.matcher(lower).replaceAll("");
            }
        }
        return lower;
    }

    boolean isNumeric() {
        return compareTo(PROBABILITY) >= 0 && compareTo(CAPACITY) <= 0;
    }

    boolean isRatio() {
        return this == PROBABILITY || this == FAILURE_PROBABILITY;
    }

    /** Returns the field's name in a topology file. */
    @Override
    public String toString() {
        return jsonName;
    }

    private static String unitOf(Matcher parts) {
        return Stream.of(parts.group(2), parts.group(3), parts.group(4))
                .filter(Objects::nonNull)
                .collect(Collectors.joining());
    }

    private static Optional<LinkField> withTitle(String title) {
        String normalised = normalise(title);
        return Stream.of(values())
                .filter(field -> !normalised.isEmpty() && field.knownTitles.contains(" " + normalised + " "))
                .findFirst();
    }
}
