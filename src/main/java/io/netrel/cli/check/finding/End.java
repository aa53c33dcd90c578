package io.netrel.cli.check.finding;

import io.netrel.model.Link;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One end of a link, in a form that is the same however the port is capitalised or spaced.
 *
 * @param port empty if the link names none
 */
public record End(String node, String port) {
    public static End from(Link link) {
        return of(link.from(), link.fromInterface());
    }

    public static End to(Link link) {
        return of(link.to(), link.toInterface());
    }

    private static End of(String node, @Nullable String port) {
        return new End(node, port == null ? "" : port.replace(" ", "").toLowerCase(Locale.ROOT));
    }

    public boolean hasPort() {
        return !port.isEmpty();
    }
}
