package io.netrel.cli.learn;

import io.netrel.format.TopologyWriter;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import io.netrel.model.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Writes the file of {@code --output}. */
final class LearntFile {
    private LearntFile() {}

    /** Refuses to replace an input, or to add a file to a folder that is read as a whole. */
    static void refuseInput(Path destination, List<Path> inputs) throws IOException {
        Path folder = destination.toAbsolutePath().getParent();
        for (Path input : inputs) {
            Path other = Files.isDirectory(input) ? folder : destination;
            if (other != null && Files.exists(other) && Files.exists(input) && Files.isSameFile(input, other)) {
                throw new BadInputException("--output: " + other + " is an input; write to another place");
            }
        }
    }

    /** Writes in the format of the extension, or else as YAML, which has comments to say where its figures are from. */
    static void write(Path destination, Topology topology, Answer answer, List<String> warnings) throws IOException {
        String name = destination.toString().toLowerCase(Locale.ROOT);
        for (TopologyWriter writer : TopologyWriter.values()) {
            if (writer != TopologyWriter.YAML && name.endsWith("." + writer)) {
                Files.writeString(destination, writer.write(topology));
                return;
            }
        }
        StringBuilder text = new StringBuilder(comment("mtbf_hours and mttr_hours are estimates by netrel learn, from "
                + answer.text("from") + " to " + answer.text("to") + "."));
        warnings.forEach(warning -> text.append(comment(warning)));
        Files.writeString(destination, text + TopologyWriter.YAML.write(topology));
    }

    /** YAML allows no unassigned character or half of a surrogate pair, even in a comment. */
    private static String comment(String line) {
        return "# " + Text.printable(line).replaceAll("[\\p{Cn}\\p{Cs}\\uFEFF]", "?") + "\n";
    }
}
