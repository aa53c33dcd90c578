package io.netrel.cli.check.finding;

import io.netrel.model.ElementRef;
import io.netrel.model.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that looks wrong.
 *
 * @param message a sentence for the user, which names the first few elements
 * @param elements all the elements that it is about
 * @param target the id of the target that it is about, if any
 */
public record Finding(
        Kind kind,
        String message,
        List<ElementRef> elements,
        @Nullable String target) {
    /** The kinds in the order in which they are listed. Pipelines read their words, so none may be renamed. */
    public enum Kind {
        DISCONNECTED,
        MISSING_TERMINAL,
        OBJECTIVE_MISSED,
        REDUNDANCY_LOST,
        ID_REUSED,
        MIRRORED_LINKS,
        PORT_REUSED,
        SIMILAR_NAMES,
        ALL_ONE_WAY,
        ISLAND,
        LONE_NODES,
        SELF_LOOPS,
        DOWN,
        /** A reader's own doubt. */
        SUSPECT,
        SINGLE_POINT_OF_FAILURE,
        /** The check itself could not tell. */
        UNDECIDED;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    public Finding(Kind kind, String message, List<ElementRef> elements) {
        this(kind, message, elements, null);
    }
}
