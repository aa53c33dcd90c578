package io.netrel.event.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.netrel.event.feed.StatusLeaf.Place;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells a port's status from a leaf of the same name that belongs to something else, where Telegraf has not kept the
 * whole path. The evidence is, strongest first: the metric's tags, the leaf's value and modules, the fields beside it,
 * and the name of the measurement.
 */
final class LookAlikes {
    /** The keys of lists that a port is neither in nor under. */
    private static final Set<String> OTHER_KEYS = words(
            "index subinterface-index member-name component-name network-instance-name identifier protocol-identifier",
            "area-id peer-address neighbor-address local-discriminator virtual-router-id mac-type");

    /** The states of OpenConfig's components, and those that SR Linux has for other things than ports. */
    private static final Set<String> OTHER_STATES = words(
            "active inactive disabled",
            "empty downloading booting starting synchronizing upgrading lowpower degraded warmreboot waiting idle");

    /** What a look-alike has beside it, and no port has in the models whose key is {@code name}. */
    private static final Set<String> OTHER_FIELDS = words(
            // A transceiver
            "tx-laser ddm-events forward-error-correction form-factor ethernet-pmd connector-type functional-type",
            "vendor vendor-part-number vendor-revision vendor-lot-number serial-number date-code firmware-version",
            "fault-condition wavelength link-length-information temperature voltage input-power output-power",
            "laser-bias-current channel optical-channel healthz",
            // A subinterface, and a component
            "index ip-mtu l2-mtu serial-no part-no part-number mfg-name removable",
            // LLDP
            "neighbor bgp-auto-discovery statistics/frame-in statistics/frame-out statistics/frame-discard",
            "statistics/frame-error-in statistics/frame-error-out statistics/tlv-discard statistics/tlv-unknown",
            // MACsec, and measurements of delay
            "interface-ref mka replay-protection rx-must-be-encrypted key-chain mka-policy dynamic-measurement",
            // BFD, LACP and routing
            "session-state detection-multiplier desired-minimum-transmit-interval local-discriminator",
            "partner-id lacp-port-priority collecting distributing",
            "router-id route-table hello-interval dead-interval circuit-type adjacency passive query-interval",
            // Servers
            "source-address session-limit trace-options");

    /** The values of SR Linux's {@code oper-down-reason} that a transceiver has and a port does not. */
    private static final Set<String> TRANSCEIVER_REASONS = words(
            "not-present read-failure checksum-failure unknown-transceiver tx-laser-disabled unsupported-breakout",
            "port-disabled connector-transceiver-down unsupported-operational-mode no-tunable-config",
            "ols-link-not-established functional-type-mismatch");

    /** What models have only beside a port's status. */
    private static final Set<String> PORT_FIELDS = words(
            "transceiver ethernet subinterface subinterfaces vlan-tagging loopback-mode hardware-port forwarding-complex");

    private static final Pattern PART_OF_INTERFACE =
            wordStarts("transceiver|xcvr|optics?\\b|q?sfp|subi(nt|f)|dampening|vrrp|dhcp");
    private static final Pattern OTHER_SUBJECT = wordStarts(
            "lldp|cdp|bfd|micro-?bfd|lacp|lag-?member|stp|spanning|macsec|mka|pfc|oam|link-?measure|isis|is-is|ospf|bgp"
                    + "|ldp|rsvp|mpls|lsp|pim|igmp|mld|network-?instance|vrf|component|fans?\\b|psu|power-?suppl");
    private static final Pattern INTERFACES = wordStarts("port|int(er)?f|if|eth|link");
    private static final Pattern WORD_BREAK = Pattern.compile("(?<=[a-z])(?=[A-Z])|[^A-Za-z\\d]");

    private static final int CACHED_CHARS = 50_000;
    private static final LoadingCache<String, Subject> SUBJECTS = Caffeine.newBuilder()
            .maximumWeight(CACHED_CHARS)
            .<String, Subject>weigher((name, subject) -> name.length())
            .executor(Runnable::run)
            .build(LookAlikes::readSubject);

    /** What the name of a measurement or a module speaks of. */
    private enum Subject {
        PART_OF_INTERFACE,
        OTHER,
        INTERFACES,
        NOT_TOLD;

        boolean excludesPortAt(Place place) {
            return this == PART_OF_INTERFACE || (this == OTHER && place == Place.ANYWHERE);
        }
    }

    private final Subject measurement;
    private final boolean hasOtherKey;
    private final Set<String> parentsOfOthers = new HashSet<>();
    private final Set<String> parentsOfPorts = new HashSet<>();

    /** Gathers a metric's evidence. Its fields are given by their {@linkplain GnmiPath#plain plain paths}. */
    LookAlikes(String measurement, JsonNode tags, Map<String, JsonNode> fields) {
        this.measurement = SUBJECTS.get(measurement);
        hasOtherKey = hasOtherKey(tags);
        fields.forEach(this::addField);
    }

    boolean isNamedForInterfaces() {
        return measurement == Subject.INTERFACES;
    }

    /** Returns true if the evidence is that the field, read as this leaf, is not a port's status. */
    boolean includes(StatusLeaf leaf, String field, String value) {
        if (hasOtherKey
                || (OperStatus.find(value) == null && OTHER_STATES.contains(OperStatus.undecorated(value)))
                || hasOtherModule(field, leaf.place())
                || hasOtherModule(value, leaf.place())
                || (leaf.model().isKeyedByName() && isBeside(leaf, parentsOfOthers))) {
            return true;
        }
        return measurement.excludesPortAt(leaf.place()) && !isBeside(leaf, parentsOfPorts);
    }

    private void addField(String path, JsonNode value) {
        int start = 0;
        while (start < path.length()) {
            int slash = path.indexOf('/', start);
            int end = slash < 0 ? path.length() : slash;
            String step = path.substring(start, end);
            if (OTHER_FIELDS.contains(step)
                    || (slash >= 0 && OTHER_FIELDS.contains(path.substring(start)))
                    || (step.equals("oper-down-reason") && TRANSCEIVER_REASONS.contains(value.asText()))) {
                parentsOfOthers.add(path.substring(0, start));
            } else if (PORT_FIELDS.contains(step)) {
                parentsOfPorts.add(path.substring(0, start));
            }
            start = end + 1;
        }
    }

    private static boolean hasOtherKey(JsonNode tags) {
        for (Map.Entry<String, JsonNode> tag : tags.properties()) {
            String key = tag.getKey();
            // Telegraf names a key by its whole path if an outer list has a key of the same name.
            if ((key.startsWith("/") && !key.endsWith("/interface/@name"))
                    || OTHER_KEYS.contains(GnmiPath.plain(key))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isBeside(StatusLeaf leaf, Set<String> parents) {
        return parents.contains(leaf.parent()) || parents.contains(leaf.entry());
    }

    private static boolean hasOtherModule(String text, Place place) {
        int colon = text.lastIndexOf(':');
        return colon > 0
                && SUBJECTS.get(text.substring(text.lastIndexOf('/', colon) + 1, colon))
                        .excludesPortAt(place);
    }

    private static Subject readSubject(String name) {
        String words = WORD_BREAK.matcher(name).replaceAll("-").toLowerCase(Locale.ROOT);
        if (PART_OF_INTERFACE.matcher(words).find()) {
            return Subject.PART_OF_INTERFACE;
        }
        if (OTHER_SUBJECT.matcher(words).find()) {
            return Subject.OTHER;
        }
        return INTERFACES.matcher(words).find() ? Subject.INTERFACES : Subject.NOT_TOLD;
    }

    private static Pattern wordStarts(String alternatives) {
        return Pattern.compile("(?<![a-z])(" + alternatives + ")");
    }

    private static Set<String> words(String... lines) {
        return Set.of(String.join(" ", lines).split(" ", -1));
    }
}
