package io.netrel.format.reader.netbox.cabling;

import io.netrel.format.draft.SourceLocation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * What becomes one link: the routes between two devices that share an interface. A cable with a strand for each
 * direction, or with several legs to one device, has several such routes, and they are no redundancy.
 *
 * @param fromName the interface's name, or empty if the inventory does not say which it is
 * @param parts the cables, panels and circuits of all routes
 */
record Connection(Device from, String fromName, Device to, String toName, List<Route> routes, List<Part> parts) {
    Connection reversed() {
        List<Part> backwards = new ArrayList<>(parts);
        Collections.reverse(backwards);
        return new Connection(to, toName, from, fromName, routes, backwards);
    }

    SourceLocation location() {
        return routes.get(0).location();
    }

    String title() {
        return routes.get(0).title();
    }

    Stream<Port> interfaces() {
        return routes.stream().flatMap(route -> Stream.of(route.from(), route.to()));
    }

    <T extends Part> Stream<T> parts(Class<T> kind) {
        return parts.stream().filter(kind::isInstance).map(kind::cast);
    }
}
