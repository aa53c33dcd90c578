package io.netrel.format.reader.netbox.cabling;

import static java.util.Objects.requireNonNull;

import io.netrel.format.draft.SourceLocation;
import java.util.List;

/**
 * One way from an interface to another.
 *
 * @param parts the cables, panels and circuits between the two, as far as they are known
 * @param isUnpaired whether it crosses a cable that has several ports at both ends and does not say how they pair up
 */
public record Route(Port from, Port to, List<Part> parts, boolean isUnpaired) {
    SourceLocation location() {
        return requireNonNull(from.cable).location;
    }

    String title() {
        return from.title() + " to " + to.title();
    }
}
