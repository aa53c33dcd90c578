package io.netrel.format;

import io.netrel.format.draft.TopologyDraft;
import io.netrel.format.reader.EdgeListFormat;
import io.netrel.format.reader.Inventory;
import io.netrel.format.reader.LinkTableFormat;
import io.netrel.format.reader.MatrixFormat;
import io.netrel.format.reader.MergingFormat;
import io.netrel.format.reader.NetrelFormat;
import io.netrel.format.reader.OverlayMerger;
import io.netrel.format.reader.TopologyFormat;
import io.netrel.format.reader.containerlab.ContainerlabFormat;
import io.netrel.format.reader.discovery.DiscoveryFormats;
import io.netrel.format.reader.graph.GraphFormats;
import io.netrel.format.reader.netbox.NetBoxFormats;
import io.netrel.format.reader.netbox.NetBoxObjects;
import io.netrel.format.reader.planning.PlanningFormats;
import io.netrel.format.source.InputFile;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Reads a topology file of any format, and recognises the format by its content. */
public final class TopologyFiles {
    /** The formats in the order in which they are tried, which is from the most distinctive to the least. */
    private static final List<TopologyFormat> FORMATS = Stream.<List<TopologyFormat>>of(
                    DiscoveryFormats.ALL,
                    NetBoxFormats.ALL,
                    PlanningFormats.ALL,
                    GraphFormats.ALL,
                    List.of(new ContainerlabFormat(), new NetrelFormat(TopologyFiles::readInto)),
                    List.of(new LinkTableFormat(), new MatrixFormat(), new EdgeListFormat()))
            .flatMap(List::stream)
            .sorted(Comparator.comparing(TopologyFormat::isTable))
            .toList();

    private TopologyFiles() {}

    /**
     * Reads a file, or the files of a folder, and applies the options. A {@link BadInputException} names the file, the
     * line and the cause.
     */
    public static Loaded read(Path file, Reading reading) {
        return load(
                file.toString(),
                new Inventory.Stored(List.of(new Inventory.Entry(file, reading))),
                reading,
                reading.distances());
    }

    /**
     * Reads as {@link #read} does, from a path or from the URL of a NetBox.
     *
     * @param mayLackProbabilities whether a link that has no probability gets {@link Reading#UNSTATED}
     */
    public static Loaded load(String pathOrUrl, Reading reading, boolean mayLackProbabilities) {
        return load(pathOrUrl, Inventory.of(pathOrUrl, reading, Path::of), reading, mayLackProbabilities);
    }

    private static Loaded load(String name, Inventory inventory, Reading reading, boolean mayLackProbabilities) {
        TopologyDraft draft = new TopologyDraft(name);
        draft.root().put("network", inventory.defaultName());
        readInto(draft, inventory);
        if (reading.overlay() != null) {
            OverlayMerger.merge(InputFile.open(reading.overlay(), Reading.PLAIN, draft), draft);
        }
        if (reading.network() != null) {
            draft.root().put("network", reading.network());
        }
        if (reading.probability() != null) {
            draft.replaceDefaultProbability(reading.probability());
        }
        if (mayLackProbabilities) {
            draft.setDefaultModelIfAbsent(Reading.UNSTATED);
        }
        return draft.finish();
    }

    private static void readInto(TopologyDraft draft, Inventory inventory) {
        if (inventory instanceof Inventory.Live live) {
            NetBoxObjects.fetch(live, draft);
        } else if (inventory instanceof Inventory.Stored stored) {
            readFiles(
                    draft,
                    stored.entries().stream()
                            .flatMap(entry -> InputFile.openAll(entry.path(), entry.reading(), draft).stream())
                            .toList());
        }
    }

    /** Reads one file, or several that are of a format that can merge them. */
    private static void readFiles(TopologyDraft draft, List<InputFile> inputs) {
        if (inputs.size() == 1) {
            TopologyFormat format = formatOf(inputs.get(0));
            draft.setFormat(format.name());
            format.read(inputs.get(0), draft);
            return;
        }
        MergingFormat format = FORMATS.stream()
                .filter(MergingFormat.class::isInstance)
                .map(MergingFormat.class::cast)
                .filter(candidate -> inputs.stream().anyMatch(input -> suits(candidate, input)))
                .findFirst()
                .orElseThrow(() -> inputs.get(0).fault("its format cannot be merged with other files; name one file"));
        draft.setFormat(format.name());
        format.readAll(inputs, draft);
    }

    private static boolean suits(TopologyFormat format, InputFile input) {
        String requested = input.reading().format();
        return requested == null ? format.recognises(input) : format.name().equalsIgnoreCase(requested);
    }

    private static TopologyFormat formatOf(InputFile input) {
        String requested = input.reading().format();
        List<String> names = FORMATS.stream().map(TopologyFormat::name).toList();
        return FORMATS.stream()
                .filter(format -> suits(format, input))
                .findFirst()
                .orElseThrow(() -> requested == null
                        ? input.fault("found no topology here. A table needs a header with columns such as from and to"
                                + " (name others with --column from=TITLE); --input-format names one of "
                                + String.join(", ", names))
                        : new BadInputException("--input-format " + Text.quote(requested) + " is not one of "
                                + String.join(", ", names)));
    }
}
