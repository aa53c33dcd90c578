package io.netrel.format.draft;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netrel.format.Loaded;
import io.netrel.format.Remark;
import io.netrel.json.FailureModelJson;
import io.netrel.json.FaultSite;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.json.TopologyJson;
import io.netrel.model.BadInputException;
import io.netrel.model.FailureModel;
import io.netrel.model.Limits;
import io.netrel.model.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A topology in netrel's JSON form while it is being read. It keeps the file and line of each part, so that an error
 * can name them, and collects the notes for the user.
 */
public final class TopologyDraft {
    private static final int MAX_NOTES = 20;

    private final ObjectNode root = Json.object();
    private final List<Path> files = new ArrayList<>();
    private final Remarks remarks = new Remarks();
    private final Map<String, ObjectNode> sharedFates = new HashMap<>();
    private final IdentityHashMap<JsonNode, SourceLocation> locations = new IdentityHashMap<>();
    private final String source;
    private String format = "netrel";

    /** Starts the draft of a file, folder or URL, which {@code source} names in messages. */
    public TopologyDraft(String source) {
        this.source = source;
    }

    /** Returns the topology's JSON object, which the readers change in place. */
    public ObjectNode root() {
        return root;
    }

    public void addFile(Path file) {
        files.add(file);
    }

    public int fileCount() {
        return files.size();
    }

    public Remarks remarks() {
        return remarks;
    }

    /** Records the name of the format in which the links were found. */
    public void setFormat(String name) {
        format = name;
    }

    /** Appends an empty item to {@code nodes}, {@code links} or another list, and returns it. */
    public ObjectNode addItem(String list, SourceLocation location) {
        ArrayNode items = root.withArrayProperty(list);
        if (items.size() >= Limits.ELEMENTS) {
            throw location.fault("there are more " + list + " than the limit of " + Limits.ELEMENTS);
        }
        return withLocation(items.addObject(), location);
    }

    /** Records where a JSON node was read, and returns the node. */
    public <T extends JsonNode> T withLocation(T node, SourceLocation location) {
        locations.put(node, location);
        return node;
    }

    /** Returns where a JSON node was read, or the first line of the first file if that was not recorded. */
    public SourceLocation locationOf(JsonNode node) {
        return locations.getOrDefault(node, new SourceLocation(source, "line", 1));
    }

    /**
     * Adds a risk group for something that several links pass through, unless it has been added. The group never fails
     * by itself, since the inventory gives no figure. It can be reported down, and a later file can give it a figure.
     */
    public ObjectNode addSharedFate(String id, SourceLocation location) {
        return sharedFates.computeIfAbsent(
                id, any -> addItem("risk_groups", location).put("id", id).put("never_fails", true));
    }

    public boolean isSharedFate(String id) {
        return sharedFates.containsKey(id);
    }

    /** Sets the probability of links that state none, in place of the file's default model. */
    public void replaceDefaultProbability(String probability) {
        Fields.ratio("--probability", probability);
        ObjectNode defaults = defaults();
        defaults.remove(List.of("failure_probability", "mtbf_hours", "hazard", "module"));
        defaults.put("probability", probability);
    }

    /** Sets the model of links that state no probability, unless the file has a default model. */
    public void setDefaultModelIfAbsent(FailureModel model) {
        ObjectNode defaults = defaults();
        if (FailureModelJson.WAYS.stream().noneMatch(way -> defaults.has(way) && !way.equals("cuts_per_1000km_year"))) {
            FailureModelJson.write(model, defaults);
        }
    }

    private ObjectNode defaults() {
        return root.get("defaults") instanceof ObjectNode stated ? stated : root.putObject("defaults");
    }

    /** Validates the draft and builds the topology. */
    public Loaded finish() {
        Topology topology = locatingFaults(() -> TopologyJson.read(root));
        List<Remark> all = remarks.toList();
        if (topology.nodes().isEmpty()) {
            List<String> skipped = all.stream()
                    .filter(remark -> remark.kind() == Remark.Kind.SKIPPED || remark.kind() == Remark.Kind.SUSPECT)
                    .limit(3)
                    .map(remark -> "; " + remark.text())
                    .toList();
            throw new BadInputException(source + ": it has no links and no nodes" + String.join("", skipped));
        }
        List<String> notes =
                new ArrayList<>(all.stream().limit(MAX_NOTES).map(Remark::text).toList());
        if (all.size() > MAX_NOTES) {
            notes.add(source + ": " + (all.size() - MAX_NOTES) + " more notes are not shown; netrel check lists all");
        }
        return new Loaded(topology, List.copyOf(files), notes, format, all);
    }

    /** Runs {@code read}. If it refuses a field, this puts the field's file and line in front of the message. */
    public <T> T locatingFaults(Supplier<T> read) {
        try {
            return read.get();
        } catch (BadInputException fault) {
            FaultSite site = FaultSite.of(fault);
            if (site == null
                    && files.stream()
                            .anyMatch(file -> String.valueOf(fault.getMessage()).startsWith(file + ", "))) {
                // A reader has named the line already.
                throw fault;
            }
            SourceLocation location = null;
            if (site != null) {
                JsonNode value = site.field() == null ? null : site.object().get(site.field());
                location = locations.getOrDefault(value, locations.get(site.object()));
            }
            throw fault.at(String.valueOf(location == null ? source : location));
        }
    }
}
