package io.netrel.format.reader.graph.content;

import org.jspecify.annotations.Nullable;

/**
 * Decides a node's id. A word that is one node's name and another's id means the id everywhere in netrel, so a file
 * whose ids only count its nodes could turn a user's terminal into another node.
 */
public enum IdRule {
    /** netrel wrote the file, so its ids are right as they are. */
    OWN_IDS,
    /** People know the nodes by the file's ids. A name that is also an id gets a note. */
    FILE_IDS,
    /** The file's ids stay, unless one of them is another node's name. */
    NAMES_BEFORE_IDS,
    /** The file's ids change with each export, so a node's name is its id wherever that is unique. */
    NAMES;

    /** Returns the rule for GraphML or GML. Topology Zoo's labels repeat, so its nodes are known by their ids. */
    public static IdRule forCreator(@Nullable String creator) {
        return creator != null && creator.contains("Topology Zoo") ? FILE_IDS : NAMES_BEFORE_IDS;
    }
}
