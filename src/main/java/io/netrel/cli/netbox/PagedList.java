package io.netrel.cli.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.Limits;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Reads all pages of one list, and fails unless they add up to the whole list. */
final class PagedList {
    /** Each link has two ports. */
    private static final int MAX_OBJECTS = 2 * Limits.ELEMENTS;

    private static final int PAGE_SIZE = 500;

    private final NetBoxConnection connection;
    private final String url;

    PagedList(NetBoxConnection connection, NetBoxAddress address, NetBoxList list) {
        this.connection = connection;
        url = address.api() + list.path + "/";
    }

    void forEach(List<String> filters, Consumer<JsonNode> action) throws InterruptedException {
        Set<String> ids = new HashSet<>();
        JsonNode page = get(firstQuery(filters));
        JsonNode count = page.path("count");
        while (true) {
            int before = ids.size();
            for (JsonNode object : page.path("results")) {
                if (!ids.add(object.path("id").asText())) {
                    throw incomplete("an object came twice");
                }
                action.accept(object);
            }
            if (Math.max(ids.size(), count.asLong()) > MAX_OBJECTS) {
                throw incomplete("it has more objects than the limit of " + MAX_OBJECTS);
            } else if (!page.path("count").equals(count)) {
                throw incomplete("it changed while it was read, from " + count.asLong() + " objects to "
                        + page.path("count").asLong());
            } else if (!page.hasNonNull("next")) {
                break;
            } else if (ids.size() == before) {
                throw incomplete("an empty page names a next one");
            }
            // Only the query is taken. Behind a proxy the link may have another origin, which must not get the token.
            page = get(page.path("next").asText().replaceFirst("(?s)^[^?]*\\??", ""));
        }
        if (count.isNumber() && count.asLong() != ids.size()) {
            throw incomplete("it gave " + ids.size() + " of " + count + " objects");
        }
    }

    /** Asks for one object, to learn whether the list can still be read. */
    void probe(List<String> filters) throws InterruptedException {
        get(String.join("&", filters) + (filters.isEmpty() ? "" : "&") + "limit=1");
    }

    /**
     * With {@code start}, NetBox 4.6 and later page by id, so that an edit between two pages moves no object to an
     * earlier one. Earlier versions ignore it, and page by offset.
     */
    private static String firstQuery(List<String> filters) {
        List<String> query = new ArrayList<>(filters);
        if (filters.stream().noneMatch(filter -> filter.startsWith("limit="))) {
            query.add("limit=" + PAGE_SIZE);
        }
        query.add("start=0");
        return String.join("&", query);
    }

    private JsonNode get(String query) throws InterruptedException {
        URI pageUrl;
        try {
            pageUrl = URI.create(url + "?" + query);
        } catch (IllegalArgumentException e) {
            throw incomplete("its link to the next page is no URL");
        }
        JsonNode page = connection.get(pageUrl);
        if (!page.path("results").isArray()
                || !(page.has("next") || page.path("count").isNumber())) {
            throw incomplete("the answer is not a list of NetBox's API");
        }
        return page;
    }

    private RuntimeException incomplete(String reason) {
        return NetBoxConnection.failure(url + ": the list is not used, because " + reason);
    }
}
