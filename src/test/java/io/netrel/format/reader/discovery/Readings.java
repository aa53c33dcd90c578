package io.netrel.format.reader.discovery;

import io.netrel.format.Loaded;
import io.netrel.format.Reading;
import io.netrel.format.Remark;
import io.netrel.format.TopologyFiles;
import io.netrel.model.Link;
import io.netrel.model.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads files with a host, and lists the parts of what was read. */
final class Readings {
    private Readings() {}

    static Loaded readAs(String host, Path file, String text) throws IOException {
        return TopologyFiles.read(
                Files.writeString(file, text),
                new Reading(null, "0.9", null, null, null, null, Map.of(), false, host, null));
    }

    static List<String> linkIds(Loaded loaded) {
        return loaded.topology().links().stream().map(Link::id).toList();
    }

    static List<String> nodeIds(Loaded loaded) {
        return loaded.topology().nodes().stream().map(Node::id).toList();
    }

    static Node node(Loaded loaded, String id) {
        return loaded.topology().nodes().get(nodeIds(loaded).indexOf(id));
    }

    /** Returns the texts of the remarks of one kind, one to a line. */
    static String remarks(Loaded loaded, Remark.Kind kind) {
        return String.join(
                "\n",
                loaded.remarks().stream()
                        .filter(remark -> remark.kind() == kind)
                        .map(Remark::text)
                        .toList());
    }
}
