package io.netrel.format;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.BadInputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Fetches the inventory at a NetBox URL. The readers themselves open no connection. */
@FunctionalInterface
public interface NetBoxSource {
    /**
     * Passes on every object that the network needs, or throws.
     *
     * @param objects takes the name of an object's kind, such as "cable", and the object as the API has it
     * @param notes takes a sentence on each thing that had to be done without
     */
    void fetch(URI url, BiConsumer<String, JsonNode> objects, Consumer<String> notes);

    /** Returns true if what the user gave as a topology is a URL and not a path. */
    static boolean isUrl(String topology) {
        return topology.regionMatches(true, 0, "http://", 0, 7) || topology.regionMatches(true, 0, "https://", 0, 8);
    }

    /** Parses a URL. It refuses one with a secret in it, because messages and metrics show the URL. */
    static URI parseUrl(String text) {
        try {
            URI url = new URI(text.strip().replace(" ", "%20"));
            if (url.getHost() != null
                    && url.getRawUserInfo() == null
                    && url.getPort() <= 65_535
                    && !Pattern.compile("(?i)[?&#](api_?|access_?)?(token|key|password)=")
                            .matcher(text)
                            .find()) {
                return url;
            }
        } catch (URISyntaxException e) {
            // A malformed URL gets the same message as an unsuitable one.
        }
        throw new BadInputException(
                "a NetBox URL must be like https://netbox.example.net/api/dcim/cables/?site=ams, with"
                        + " no user name, password or token; give the token in NETREL_NETBOX_TOKEN or --netbox-token-file");
    }
}
