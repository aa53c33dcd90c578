package io.netrel.cli.netbox;

import io.netrel.model.BadInputException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a user's NetBox URL asks for. The URL may be that of NetBox itself, or of a list of cables or interfaces in its
 * API or its web pages.
 *
 * @param api the root of the API, with its closing slash
 * @param filters each as NAME=VALUE, still encoded
 */
record NetBoxAddress(String api, NetBoxList list, List<String> filters) {
    /** The groups are NetBox's base path, and the list if the path names one. */
    private static final Pattern PATH =
            Pattern.compile("(.*?)(?:/api)?(?:/((?:dcim|circuits|ipam|wireless|graphql)(?:/.*?)?))?/*");

    /** These choose a page or a presentation, and netrel needs the whole list with all its fields. */
    private static final Set<String> NOT_FILTERS = Set.of(
            "offset", "start", "page", "per_page", "ordering", "sort", "brief", "fields", "omit", "format", "export");

    static NetBoxAddress of(URI url) {
        Matcher path = PATH.matcher(url.getRawPath());
        String named = path.matches() ? Objects.requireNonNullElse(path.group(2), NetBoxList.CABLES.path) : "";
        NetBoxList list = Stream.of(NetBoxList.CABLES, NetBoxList.INTERFACES)
                .filter(candidate -> candidate.path.equals(named))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        url + ": this part of NetBox has no links; name /api/dcim/cables/ or /api/dcim/interfaces/"));
        List<String> filters = Stream.of(
                        Objects.requireNonNullElse(url.getRawQuery(), "").split("&"))
                .filter(parameter ->
                        !parameter.isEmpty() && !NOT_FILTERS.contains(parameter.split("=", 2)[0]))
                .toList();
        return new NetBoxAddress(originOf(url) + path.group(1) + "/api/", list, filters);
    }

    /** Returns the scheme, host and port, in one spelling. */
    static String originOf(URI url) {
        String scheme = url.getScheme().toLowerCase(Locale.ROOT);
        boolean isUsualPort = url.getPort() < 0 || url.getPort() == (scheme.equals("https") ? 443 : 80);
        return scheme + "://" + url.getHost().toLowerCase(Locale.ROOT) + (isUsualPort ? "" : ":" + url.getPort());
    }
}
