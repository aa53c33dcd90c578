package io.netrel.format.source;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.netrel.format.draft.SourceLocation;
import io.netrel.format.draft.TopologyDraft;
import io.netrel.json.Json;
import io.netrel.model.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingEndEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.events.SequenceEndEvent;
import org.yaml.snakeyaml.events.SequenceStartEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/**
 * Parses YAML into a tree whose scalars are text, and records the line of each node in the draft.
 *
 * <p>It builds the tree from SnakeYAML's events, so it resolves no tag. It limits the number of values that aliases
 * expand to, because nested aliases can make a small file exponentially large.
 */
final class YamlTreeParser {
    private static final int MAX_ALIASED_VALUES = 2_000_000;
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    /** {@code size} is the number of values in {@code value}, with its aliases expanded. */
    private record AnchoredValue(JsonNode value, long size) {}

    private final InputFile input;
    private final TopologyDraft draft;
    private final Parser parser;
    private final Map<String, AnchoredValue> anchors = new HashMap<>();
    private long valueCount;
    private long aliasedValueCount;

    YamlTreeParser(InputFile input, TopologyDraft draft) {
        this.input = input;
        this.draft = draft;
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(InputFile.MAX_FILE_BYTES);
        parser = new ParserImpl(new StreamReader(input.text()), options);
    }

    JsonNode parse() {
        try {
            JsonNode tree = NullNode.instance;
            parser.getEvent();
            while (parser.getEvent() instanceof DocumentStartEvent start) {
                JsonNode document = readValue(parser.getEvent(), 0);
                if (!tree.isNull() && !document.isNull()) {
                    throw location(start).fault("a second YAML document starts here; keep one network in a file");
                }
                tree = document.isNull() ? tree : document;
                parser.getEvent();
            }
            return tree;
        } catch (MarkedYAMLException e) {
            String problem = String.valueOf(e.getProblem());
            throw input.locationOf(e.getProblemMark().getLine() + 1)
                    .fault("bad YAML: " + (problem.contains("TAB") ? "indent with spaces, not tabs" : problem));
        } catch (YAMLException | NumberFormatException e) {
            throw input.fault("bad YAML: " + e.getMessage());
        }
    }

    private JsonNode readValue(Event event, int depth) {
        location(event).checkDepth(depth);
        if (event instanceof AliasEvent alias) {
            return expand(alias);
        }
        long before = valueCount++;
        JsonNode value;
        if (event instanceof ScalarEvent scalar) {
            value = scalar.isPlain() && NULLS.contains(scalar.getValue())
                    ? NullNode.instance
                    : draft.withLocation(new TextNode(scalar.getValue()), location(event));
        } else {
            value = draft.withLocation(
                    event instanceof SequenceStartEvent ? readList(depth) : readObject(depth), location(event));
        }
        String anchor = ((NodeEvent) event).getAnchor();
        if (anchor != null) {
            anchors.put(anchor, new AnchoredValue(value, valueCount - before));
        }
        return value;
    }

    private JsonNode expand(AliasEvent alias) {
        AnchoredValue anchored = anchors.get(alias.getAnchor());
        if (anchored == null) {
            throw location(alias).fault("the alias " + Text.quote(alias.getAnchor()) + " has no anchor before it");
        }
        valueCount += anchored.size();
        aliasedValueCount += anchored.size();
        if (aliasedValueCount > MAX_ALIASED_VALUES) {
            throw location(alias).fault("aliases expand to more than the limit of " + MAX_ALIASED_VALUES + " values");
        }
        return anchored.value();
    }

    private JsonNode readList(int depth) {
        ArrayNode list = Json.array();
        for (Event item = parser.getEvent(); !(item instanceof SequenceEndEvent); item = parser.getEvent()) {
            list.add(readValue(item, depth + 1));
        }
        return list;
    }

    private JsonNode readObject(int depth) {
        ObjectNode object = Json.object();
        Set<String> seenKeys = new HashSet<>();
        for (Event key = parser.getEvent(); !(key instanceof MappingEndEvent); key = parser.getEvent()) {
            if (!(key instanceof ScalarEvent name)) {
                throw location(key).fault("a field's name must be plain text");
            }
            if (!seenKeys.add(name.getValue())) {
                throw location(key).fault(Text.quote(name.getValue()) + " is given twice");
            }
            JsonNode value = readValue(parser.getEvent(), depth + 1);
            if (name.isPlain() && name.getValue().equals("<<")) {
                (value.isArray() ? value.valueStream() : Stream.of(value))
                        .forEach(merged -> merged.forEachEntry(object::putIfAbsent));
            } else {
                object.set(name.getValue(), value);
            }
        }
        return object;
    }

    private SourceLocation location(Event event) {
        return input.locationOf(event.getStartMark().getLine() + 1);
    }
}
