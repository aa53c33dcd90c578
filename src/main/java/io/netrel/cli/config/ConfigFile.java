package io.netrel.cli.config;

import io.netrel.cli.config.SettingValues.SourcedValue;
import io.netrel.format.NetBoxSource;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.io.StringReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads the YAML config file. Values stay text, so that a password such as 007 is not read as a number. No error
 * message quotes a value, which may be a secret.
 */
final class ConfigFile {
    private static final List<String> FEED_FIELDS = List.of("topic", "format", "network");

    private final Path file;
    private final Map<Setting, SourcedValue> layer = new EnumMap<>(Setting.class);

    private ConfigFile(Path file) {
        this.file = file;
    }

    static Map<Setting, SourcedValue> read(Path file) {
        ConfigFile config = new ConfigFile(file);
        Node root = config.parse();
        if (root != null) {
            config.readSection("", root);
        }
        return config.layer;
    }

    private @Nullable Node parse() {
        try {
            return new Yaml(new LoaderOptions()).compose(new StringReader(SettingValues.readFile(file)));
        } catch (MarkedYAMLException e) {
            // The parser's own message may quote a secret.
            throw new BadInputException(file + ", line " + (e.getProblemMark().getLine() + 1) + ", column "
                    + (e.getProblemMark().getColumn() + 1)
                    + ": bad YAML; check the indentation, and put quotes round a value with special characters");
        } catch (YAMLException e) {
            throw new BadInputException(file + ": bad YAML: " + e.getMessage(), e);
        }
    }

    private void readSection(String prefix, Node section) {
        entries(section, prefix.isEmpty() ? "the config" : prefix.replaceFirst(".$", ""))
                .forEach((name, entry) -> readEntry(prefix + name, entry));
    }

    private void readEntry(String path, NodeTuple entry) {
        Optional<Setting> setting = Setting.find(Setting::toString, path);
        Node value = entry.getValueNode();
        String location = location(entry.getKeyNode());
        if (setting.isPresent()) {
            List<String> values = isEmpty(value) ? List.of() : readValues(setting.get(), value);
            if (!values.isEmpty() && layer.put(setting.get(), new SourcedValue(values, location)) != null) {
                throw badInput(entry.getKeyNode(), path + " is set twice");
            }
        } else if (Setting.names(Setting::toString).stream().anyMatch(known -> known.startsWith(path + "."))) {
            readSection(path + ".", value);
        } else if (value instanceof MappingNode inner && !inner.getValue().isEmpty()) {
            Node first = inner.getValue().get(0).getKeyNode();
            throw SettingSources.unknownSetting(path + "." + scalarText(first, "a name"))
                    .at(location);
        } else {
            throw SettingSources.unknownSetting(path).at(location);
        }
    }

    private List<String> readValues(Setting setting, Node value) {
        if (setting.type == Setting.ValueType.PROPERTIES) {
            return entries(value, setting.path).entrySet().stream()
                    .map(entry ->
                            entry.getKey() + "=" + scalarText(entry.getValue().getValueNode(), entry.getKey()))
                    .toList();
        }
        List<Node> items =
                setting.type.isList() && value instanceof SequenceNode list ? list.getValue() : List.of(value);
        return items.stream().map(item -> readItem(setting, item)).toList();
    }

    private String readItem(Setting setting, Node item) {
        if (setting.type == Setting.ValueType.FEEDS && item instanceof MappingNode) {
            return readFeed(item);
        }
        String text = scalarText(item, setting.path);
        try {
            return setting.type.isPath() && !NetBoxSource.isUrl(text)
                    ? file.resolveSibling(text).toString()
                    : text;
        } catch (InvalidPathException e) {
            throw badInput(item, setting + " is not a path");
        }
    }

    private String readFeed(Node feed) {
        Map<String, NodeTuple> fields = entries(feed, "a feed");
        fields.forEach((name, entry) -> {
            if (!FEED_FIELDS.contains(name)) {
                throw badInput(
                        entry.getKeyNode(),
                        "a feed has no field " + Text.quote(name) + Text.suggestion(name, FEED_FIELDS));
            }
        });
        if (!fields.containsKey("topic") || !fields.containsKey("format")) {
            throw badInput(feed, "a feed needs a topic and a format");
        }
        return FEED_FIELDS.stream()
                .map(fields::get)
                .filter(Objects::nonNull)
                .map(field -> scalarText(field.getValueNode(), "each field of a feed"))
                .collect(Collectors.joining(":"));
    }

    private Map<String, NodeTuple> entries(Node node, String what) {
        Map<String, NodeTuple> entries = new LinkedHashMap<>();
        if (node instanceof MappingNode mapping) {
            for (NodeTuple entry : mapping.getValue()) {
                String name = scalarText(entry.getKeyNode(), "a name");
                if (entries.put(name, entry) != null) {
                    throw badInput(entry.getKeyNode(), Text.quote(name) + " is set twice");
                }
            }
        } else if (!isEmpty(node)) {
            throw badInput(node, what + " must hold lines of the form name: value");
        }
        return entries;
    }

    private String scalarText(Node node, String what) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw badInput(node, Text.printable(what) + " must be a single value");
    }

    private static boolean isEmpty(Node node) {
        return node.getTag().equals(Tag.NULL)
                || (node instanceof ScalarNode scalar && scalar.getValue().isEmpty());
    }

    private BadInputException badInput(Node node, String message) {
        return new BadInputException(message).at(location(node));
    }

    private String location(Node node) {
        return file + ", line " + (node.getStartMark().getLine() + 1);
    }
}
