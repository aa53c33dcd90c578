package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells NetBox's JSON and YAML from other files, and from its answers that are no lists. */
final class RecordSigns {
    private static final int MAX_HEAD_CHARS = 1 << 18;
    private static final Pattern YAML_IMPORT = Pattern.compile("side_[ab]_(device|type)[\"']? *:");
    private static final List<String> NETBOX_FIELDS = List.of(
            "a_terminations",
            "termination_a_type",
            "connected_endpoints",
            "connected_endpoint",
            "mgmt_only",
            "rear_port",
            "rear_ports",
            "front_ports",
            "interface_a");
    private static final Pattern API_URL =
            Pattern.compile("/api/(dcim|circuits|wireless|ipam|tenancy|virtualization)/[a-z-]+/\\d+/?$");

    private RecordSigns() {}

    /** Decides by the first object, and reads no further than the head of the file. */
    static boolean recognises(InputFile input) {
        if (!RecordFile.isJson(input) && !YAML_IMPORT.matcher(input.head()).find()) {
            return false;
        }
        var first = new RecordFile.Visitor() {
            boolean isFromNetBox;

            @Override
            public boolean item(ObjectNode item, boolean isOnPage, SourceLocation location) {
                isFromNetBox = isFromNetBox(item);
                return false;
            }

            @Override
            public void endOfPage(JsonNode page, SourceLocation location) {
                isFromNetBox = page.has("count") && page.has("next") && page.has("previous");
            }
        };
        try {
            RecordFile.read(
                    input,
                    input.text()
                            .substring(0, Math.min(MAX_HEAD_CHARS, input.text().length())),
                    first);
        } catch (BadInputException notRecords) {
            return false;
        }
        return first.isFromNetBox;
    }

    private static boolean isFromNetBox(ObjectNode item) {
        return ImportRecords.isImport(item)
                || isGraphQl(item)
                || (API_URL.matcher(ApiFields.text(item, "url")).find() && !item.has("nodes"))
                || NETBOX_FIELDS.stream().anyMatch(item::has);
    }

    private static boolean isGraphQl(JsonNode item) {
        return Stream.of("cable_list", "interface_list", "device_list").anyMatch(item.path("data")::has);
    }

    /** Refuses what NetBox answers in place of a list. */
    static void refuseIfUnreadable(JsonNode item, SourceLocation location) {
        if (isGraphQl(item)) {
            throw location.fault(
                    "this is an answer of NetBox's GraphQL API, which netrel does not read; save /api/dcim/cables/?limit=0, or give netrel the NetBox URL");
        } else if (!item.has("id") && (item.has("detail") || item.has("error"))) {
            throw location.fault("this is no list, but an API's error "
                    + Text.quote(ApiFields.text(item, item.has("detail") ? "detail" : "error"))
                    + "; check the URL and the token, and fetch it again");
        }
    }
}
