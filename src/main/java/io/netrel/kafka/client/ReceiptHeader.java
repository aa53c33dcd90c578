package io.netrel.kafka.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The Kafka header by which a producer asks for a receipt of a record. Its value is the receipt's id. */
public final class ReceiptHeader {
    private static final String NAME = "netrel-receipt";

    /** An id needs no escaping in a URL or a log. */
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    private ReceiptHeader() {}

    public static void add(Headers headers, String id) {
        headers.add(NAME, id.getBytes(UTF_8));
    }

    /** Returns the id, or null if the header is missing or holds no valid id. */
    public static @Nullable String read(Headers headers) {
        Header header = headers.lastHeader(NAME);
        if (header == null || header.value() == null) {
            return null;
        }
        String id = new String(header.value(), UTF_8);
        return ID.matcher(id).matches() ? id : null;
    }
}
