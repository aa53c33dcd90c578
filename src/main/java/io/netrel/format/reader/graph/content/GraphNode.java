package io.netrel.format.reader.graph.content;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.draft.SourceLocation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node as its file has it.
 *
 * @param label the text that the file's program shows for it, which may have several lines
 * @param attributes values that are matched to netrel's fields by their names, and read as a table's cells are
 * @param exactFields fields in netrel's JSON form, which are taken as they are
 */
public record GraphNode(
        SourceLocation location,
        String id,
        @Nullable String label,
        Look look,
        Map<String, String> attributes,
        ObjectNode exactFields) {
    /** How a node is drawn, which tells whether it stands for a device. */
    public enum Look {
        SHAPE,
        /** A frame around other nodes. */
        BOX,
        /** Text with no frame and no picture. */
        TEXT,
        /** A comment, whose lines only point at what it is about. */
        NOTE,
        INVISIBLE
    }

    /** Returns the word by which a message names the node. */
    String shownName() {
        return label == null || label.isBlank() ? id : Labels.firstLine(label);
    }
}
