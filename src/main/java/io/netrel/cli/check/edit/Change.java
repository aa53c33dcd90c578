package io.netrel.cli.check.edit;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.model.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node, link, risk group or target that an edit adds, removes or changes.
 *
 * @param type {@code node}, {@code link}, {@code risk_group} or {@code target}
 * @param id its id after the edit, or before it if it is removed
 * @param oldId its id before the edit, if that was another
 * @param fields the fields other than the id that differ
 * @param message a phrase for the user, which names the item
 */
public record Change(
        Action action, String type, String id, @Nullable String oldId, List<Field> fields, String message) {
    public enum Action {
        REMOVED,
        ADDED,
        CHANGED;

        @Override
        public String toString() {
            return Words.hyphenated(this);
        }
    }

    /** A field of netrel's own format. A value is null where the field is absent. */
    public record Field(
            String name,
            @Nullable JsonNode before,
            @Nullable JsonNode after) {}
}
