package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.reader.netbox.cabling.Port;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kinds of API object that netrel reads, and those that it only names. */
enum ApiKind {
    CABLE("cables"),
    WIRELESS_LINK("wireless-links"),
    INTERFACE("interfaces"),
    FRONT_PORT("front-ports"),
    REAR_PORT("rear-ports"),
    DEVICE("devices"),
    SITE("sites"),
    CIRCUIT("circuits"),
    CIRCUIT_TERMINATION("circuit-terminations"),
    PROVIDER_NETWORK("provider-networks"),
    POWER_OR_CONSOLE("power and console ports"),
    OTHER("objects");

    private static final Pattern URL = Pattern.compile("/api/([a-z]+)/([a-z-]+)/\\d+/?$");

    private final String endpoint;

    ApiKind(String endpoint) {
        this.endpoint = endpoint;
    }

    /** Finds the kind from the object's {@code url}, or else from fields that only one kind has. */
    static ApiKind of(JsonNode object) {
        Matcher url = URL.matcher(object.path("url").asText());
        if (url.find()) {
            // A virtual machine has interfaces too.
            return url.group(1).equals("virtualization") ? OTHER : named(url.group(2));
        } else if (hasAny(object, "a_terminations", "b_terminations", "termination_a_type")) {
            return CABLE;
        } else if (object.has("interface_a")) {
            // NetBox 2 listed its connections in this shape too, with a field for their state.
            return hasAny(object, "connection_status", "connected_endpoint_reachable") ? OTHER : WIRELESS_LINK;
        } else if (object.has("term_side")) {
            return CIRCUIT_TERMINATION;
        } else if (object.has("cid")) {
            return CIRCUIT;
        } else if (hasAny(object, "rear_port", "rear_ports")) {
            return FRONT_PORT;
        } else if (hasAny(object, "front_ports", "positions")) {
            return REAR_PORT;
        } else if (object.has("device")) {
            return INTERFACE;
        } else if (hasAny(object, "site", "device_type", "primary_ip", "primary_ip4", "virtual_chassis")) {
            return DEVICE;
        }
        return hasAny(object, "slug", "facility", "latitude") ? SITE : OTHER;
    }

    /** Finds the kind from a content type, such as {@code dcim.frontport}. */
    static ApiKind ofType(String type) {
        return switch (type.substring(type.indexOf('.') + 1).toLowerCase(Locale.ROOT)) {
            case "interface" -> INTERFACE;
            case "frontport" -> FRONT_PORT;
            case "rearport" -> REAR_PORT;
            case "circuittermination" -> CIRCUIT_TERMINATION;
            case "providernetwork" -> PROVIDER_NETWORK;
            case "powerport", "poweroutlet", "powerfeed", "consoleport", "consoleserverport" -> POWER_OR_CONSOLE;
            default -> OTHER;
        };
    }

    /** Returns the kind of a port that carries traffic, and null for any other object. */
    Port.@Nullable Kind portKind() {
        return switch (this) {
            case INTERFACE -> Port.Kind.INTERFACE;
            case FRONT_PORT -> Port.Kind.FRONT;
            case REAR_PORT -> Port.Kind.REAR;
            case CIRCUIT_TERMINATION -> Port.Kind.CIRCUIT_END;
            default -> null;
        };
    }

    private static ApiKind named(String endpoint) {
        for (ApiKind kind : values()) {
            if (kind.endpoint.equals(endpoint)) {
                return kind;
            }
        }
        return endpoint.startsWith("power-") || endpoint.startsWith("console-") ? POWER_OR_CONSOLE : OTHER;
    }

    private static boolean hasAny(JsonNode object, String... fields) {
        return Stream.of(fields).anyMatch(object::has);
    }

    @Override
    public String toString() {
        return endpoint;
    }
}
