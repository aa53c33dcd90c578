package io.netrel.format.reader.planning;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.json.Fields;
import io.netrel.model.Limits;
import io.netrel.model.Text;
import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An element of a GNPy network in JSON, with the elements that it sends light to. */
final class GnpyElement {
    private static final List<String> TYPES =
            List.of("Roadm", "Transceiver", "Fiber", "RamanFiber", "Edfa", "Multiband_amplifier", "Fused");
    /** GNPy names a fibre from a sheet {@code fiber (FROM → TO)-CABLE}, and adds {@code _(1/2)} if it splits it. */
    private static final Pattern FIBRE_UID =
            Pattern.compile("fiber \\((.+?) (?:\u2192|->) (.+?)\\)(?:-(.*?))?(?:_\\(\\d+/\\d+\\))?");

    final String uid;
    final SourceLocation location;
    final Set<GnpyElement> successors = new LinkedHashSet<>();
    /** The sites that its uid or its metadata name. */
    final Set<String> sites = new LinkedHashSet<>();
    /** It is empty if the uid has none. */
    final String cableId;
    /** It is null for a fibre that states none, and zero for what is not a fibre. */
    final @Nullable BigDecimal lengthKm;

    private final String type;
    private final JsonNode place;
    private int predecessorCount;

    GnpyElement(Fields fields, SourceLocation location) {
        this.location = location;
        uid = fields.parsed("uid", text -> {
            Limits.checkId("uid", text);
            return text;
        });
        // In the YANG form, a type may have the name of its module in front.
        type = fields.text("type").substring(fields.text("type").indexOf(':') + 1);
        if (!TYPES.contains(type)) {
            throw fields.fault("type", "the type " + Text.quote(type) + " is not one of " + String.join(", ", TYPES));
        }
        place = fields.json().path("metadata").path("location");
        lengthKm = isFibre() ? lengthOf(fields) : BigDecimal.ZERO;
        Matcher parts = FIBRE_UID.matcher(uid);
        boolean isFromSheet = isFibre() && parts.matches();
        cableId = isFromSheet && parts.group(3) != null ? parts.group(3).strip() : "";
        sites.addAll(isFromSheet ? List.of(parts.group(1), parts.group(2)) : List.of(place("city")));
    }

    /** Connects this element to another, and returns false if it was connected already. */
    boolean sendTo(GnpyElement other) {
        boolean isNew = successors.add(other);
        other.predecessorCount += isNew ? 1 : 0;
        return isNew;
    }

    boolean isRoadm() {
        return type.equals("Roadm");
    }

    boolean isTransceiver() {
        return type.equals("Transceiver");
    }

    boolean isFibre() {
        return type.endsWith("Fiber");
    }

    /** Returns true if a chain of fibres and amplifiers ends here, which it also does where it splits or joins. */
    boolean endsChains() {
        return isRoadm() || isTransceiver() || successors.size() > 1 || predecessorCount > 1;
    }

    /** Returns a field of its location, or empty text. */
    String place(String field) {
        return place.path(field).asText("").strip();
    }

    private static @Nullable BigDecimal lengthOf(Fields fibre) {
        if (!fibre.has("params") || !fibre.object("params").has("length")) {
            return null;
        }
        Fields params = fibre.object("params");
        BigDecimal length = BigDecimal.valueOf(params.number("length"));
        if (length.signum() < 0) {
            throw params.fault("length", "length must not be negative");
        }
        String unit = params.has("length_units") ? params.text("length_units") : "km";
        return switch (unit.substring(unit.indexOf(':') + 1)) {
            case "km" -> length;
            case "m" -> length.movePointLeft(3);
            default -> throw params.fault("length_units", "length_units must be km or m, but is " + Text.quote(unit));
        };
    }
}
