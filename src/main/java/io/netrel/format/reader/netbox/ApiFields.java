package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.reader.netbox.cabling.Status;
import io.netrel.model.BadInputException;
import io.netrel.model.Coordinates;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the fields of API objects. A scalar may be typed or text, and any field may be absent. */
final class ApiFields {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,20}(\\.\\d{0,20})?([eE][+-]?\\d{1,2})?");
    private static final Pattern SPEED_IN_TYPE = Pattern.compile("(\\d{1,4}(?:\\.\\d)?)([gt]?)(?:base-|fc-).*");

    private ApiFields() {}

    /** Returns a scalar, or the {@code value} of a choice. It is empty if there is neither. */
    static String text(JsonNode object, String field) {
        JsonNode value = object.path(field);
        JsonNode scalar = value.isObject() ? value.path("value") : value;
        return scalar.isNull() ? "" : scalar.asText().strip();
    }

    /** Returns the id of a related object, which may be nested or be only its id. It is empty if there is none. */
    static String idOf(JsonNode related) {
        return related.isObject() ? text(related, "id") : related.isNull() ? "" : related.asText();
    }

    static boolean isTrue(JsonNode object, String field) {
        return text(object, field).equalsIgnoreCase("true");
    }

    static boolean isFalse(JsonNode object, String field) {
        return text(object, field).equalsIgnoreCase("false");
    }

    /** Returns the items of a list, a lone object as one item, and nothing for null. */
    static List<JsonNode> items(JsonNode value) {
        List<JsonNode> items = new ArrayList<>();
        if (value.isObject()) {
            items.add(value);
        } else {
            value.forEach(items::add);
        }
        return items;
    }

    static @Nullable BigDecimal number(JsonNode object, String field) {
        String text = text(object, field);
        if (text.isEmpty()) {
            return null;
        }
        if (!NUMBER.matcher(text).matches()) {
            throw new BadInputException(field + " must be a number, but is " + Text.quote(text));
        }
        return new BigDecimal(text);
    }

    /** Converts a rate in kbit/s. NetBox users write 0 for a rate that they do not know. */
    static @Nullable BigDecimal gigabits(JsonNode object, String field) {
        BigDecimal kilobits = number(object, field);
        return kilobits == null || kilobits.signum() == 0 ? null : kilobits.movePointLeft(6);
    }

    /** Returns an interface's {@code speed}, or else the speed in a type such as {@code 10gbase-x-sfpp}. */
    static @Nullable BigDecimal interfaceGigabits(JsonNode object) {
        BigDecimal speed = gigabits(object, "speed");
        Matcher type = SPEED_IN_TYPE.matcher(text(object, "type"));
        if (speed != null || !type.matches()) {
            return speed;
        }
        return new BigDecimal(type.group(1))
                .movePointRight(type.group(2).isEmpty() ? -3 : type.group(2).equals("t") ? 3 : 0);
    }

    /** Converts a length, whose unit is in the field {@code FIELD_unit}. It is null if either is absent. */
    static @Nullable BigDecimal kilometres(JsonNode object, String field) {
        BigDecimal length = number(object, field);
        String factor = switch (text(object, field + "_unit")) {
            case "km" -> "1";
            case "m" -> "0.001";
            case "cm" -> "0.00001";
            case "mi" -> "1.609344";
            case "ft" -> "0.0003048";
            case "in" -> "0.0000254";
            default -> null;
        };
        return length == null || factor == null ? null : length.multiply(new BigDecimal(factor));
    }

    static @Nullable Coordinates coordinates(JsonNode object) {
        BigDecimal latitude = number(object, "latitude");
        BigDecimal longitude = number(object, "longitude");
        return latitude == null || longitude == null
                ? null
                : new Coordinates(latitude.doubleValue(), longitude.doubleValue());
    }

    /** Only a status that says so puts an object in service, so a status that a user has defined does not. */
    static Status status(JsonNode object) {
        String word = text(object, "status");
        return switch (word.toLowerCase(Locale.ROOT)) {
            // A cable's status was a boolean before NetBox 2.7.
            case "", "connected", "active", "true" -> Status.IN_SERVICE;
            case "offline", "failed" -> new Status(Status.Effect.DOWN, word);
            default -> new Status(Status.Effect.ABSENT, word);
        };
    }
}
