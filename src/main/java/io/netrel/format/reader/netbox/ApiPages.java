package io.netrel.format.reader.netbox;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.format.draft.Remarks;
import io.netrel.format.draft.SourceLocation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Checks that pages of the API add up to whole lists. A part of a list would be a network with links missing. */
final class ApiPages {
    private static final Pattern COUNT = Pattern.compile("\\d{1,9}");
    private static final int UNKNOWN_COUNT = -1;
    private static final String WAY_OUT = " To get them all, give netrel the NetBox URL as the topology; or fetch with"
            + " ?limit=0, which gives no more than the server's MAX_PAGE_SIZE (1000 unless changed); or follow \"next\","
            + " save every page in one folder, and name the folder";

    /** The pages of one list have the same kind of object and the same count. */
    private record ListKey(ApiKind kind, int count) {}

    private static final class Pages {
        final Set<String> ids = new HashSet<>();
        final SourceLocation first;
        int pageCount;
        boolean hasLastPage;

        Pages(SourceLocation first) {
            this.first = first;
        }
    }

    private final Map<ListKey, Pages> lists = new LinkedHashMap<>();
    private final List<String> idsOnPage = new ArrayList<>();
    private ApiKind kindOnPage = ApiKind.OTHER;

    void addItem(JsonNode item) {
        if (idsOnPage.isEmpty()) {
            kindOnPage = ApiKind.of(item);
        }
        idsOnPage.add(ApiFields.idOf(item));
    }

    void endPage(JsonNode page, SourceLocation location) {
        String stated = ApiFields.text(page, "count");
        int count = COUNT.matcher(stated).matches() ? Integer.parseInt(stated) : UNKNOWN_COUNT;
        boolean isLast = ApiFields.text(page, "next").isEmpty();
        boolean isWhole = isLast && (count == UNKNOWN_COUNT ? !page.has("next") : idsOnPage.size() >= count);
        if (!isWhole) {
            Pages pages = lists.computeIfAbsent(new ListKey(kindOnPage, count), any -> new Pages(location));
            idsOnPage.forEach(id -> pages.ids.add(id.isEmpty() ? "item " + pages.ids.size() : id));
            pages.pageCount++;
            pages.hasLastPage |= isLast;
        }
        idsOnPage.clear();
        kindOnPage = ApiKind.OTHER;
    }

    void refuseIfIncomplete(Remarks remarks) {
        lists.forEach((list, pages) -> {
            boolean isPastTheEnd = pages.ids.isEmpty() && lists.size() > 1;
            if (!isPastTheEnd && (pages.ids.size() < list.count() || !pages.hasLastPage)) {
                throw pages.first.fault(
                        (pages.pageCount == 1 ? "this is one page" : "these are " + pages.pageCount + " pages")
                                + " of NetBox's answer, with " + pages.ids.size()
                                + (list.count() > pages.ids.size()
                                        ? " of " + list.count() + " " + list.kind()
                                        : " " + list.kind() + " and more to come")
                                + "." + WAY_OUT);
            } else if (list.count() == UNKNOWN_COUNT) {
                remarks.suspect(
                        pages.first,
                        "list",
                        list.kind().toString(),
                        "pages that were fetched with ?start= have no count, so netrel cannot tell whether one is missing; fetch them with ?offset=");
            }
        });
    }
}
