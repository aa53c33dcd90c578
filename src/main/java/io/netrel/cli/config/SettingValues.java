package io.netrel.cli.config;

import io.netrel.format.TextFiles;
import io.netrel.json.Durations;
import io.netrel.model.BadInputException;
import io.netrel.model.Text;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The value of each {@link Setting}, with the flag, variable or line that set it, so that an error can name it. */
public final class SettingValues {
    /** No setting is given, so each has its default. */
    public static final SettingValues NONE = new SettingValues(List.of());

    private static final int MAX_FILE_BYTES = 1 << 20;

    /** One map for each source. An earlier layer overrides a later one. */
    private final List<Map<Setting, SourcedValue>> layers;

    /**
     * The value that one source gives to one setting.
     *
     * @param values the items of a list, or else a single value
     * @param source the flag, variable, path, or file and line, as an error names it
     */
    record SourcedValue(List<String> values, String source) {}

    SettingValues(List<Map<Setting, SourcedValue>> layers) {
        this.layers = List.copyOf(layers);
    }

    /** Returns these settings, with values from {@code byPath} for those that they do not set. */
    public SettingValues orElse(Map<String, String> byPath) {
        List<Map<Setting, SourcedValue>> all = new ArrayList<>(layers);
        all.add(SettingSources.fromPaths(byPath));
        return new SettingValues(all);
    }

    /** Returns true if some source sets the setting. A default does not count. */
    public boolean has(Setting setting) {
        return lookUp(setting).isPresent();
    }

    public String text(Setting setting) {
        return Objects.requireNonNull(optionalText(setting), setting.path);
    }

    public @Nullable String optionalText(Setting setting) {
        return lookUp(setting).map(found -> String.join(",", found.values())).orElse(setting.defaultValue);
    }

    public @Nullable Path path(Setting setting) {
        return has(setting) ? parsed(setting, Path::of) : null;
    }

    public <T> List<T> list(Setting setting, Function<String, T> parse) {
        return lookUp(setting).map(SourcedValue::values).orElse(List.of()).stream()
                .map(value -> withSourceInErrors(setting, () -> parse.apply(value)))
                .toList();
    }

    public <T> T parsed(Setting setting, Function<String, T> parse) {
        return withSourceInErrors(setting, () -> parse.apply(text(setting)));
    }

    public int number(Setting setting, int min, int max) {
        return Math.toIntExact(longNumber(setting, min, max));
    }

    /** Returns a duration that must be at least {@code min}. */
    public Duration duration(Setting setting, Duration min) {
        Duration duration = parsed(setting, text -> Durations.parse(setting.path, text));
        if (duration.compareTo(min) < 0) {
            throw badInput(setting, setting + " must be at least " + Durations.format(min));
        }
        return duration;
    }

    long longNumber(Setting setting, long min, long max) {
        return parsed(setting, text -> {
            String digits = text.strip().replace("_", "");
            if (!digits.matches("\\d{1,18}") || Long.parseLong(digits) < min || Long.parseLong(digits) > max) {
                throw new BadInputException(setting + " must be a whole number from " + min + " to " + max + ", but is "
                        + Text.quote(text));
            }
            return Long.parseLong(digits);
        });
    }

    /**
     * Returns the properties of all sources together, whereas any other list comes from one source. For each name, the
     * earliest layer wins.
     */
    public Map<String, String> properties(Setting setting) {
        Map<String, String> properties = new HashMap<>();
        for (Map<Setting, SourcedValue> layer : layers) {
            SourcedValue found = layer.getOrDefault(setting, new SourcedValue(List.of(), ""));
            for (String property : found.values()) {
                String[] parts = property.split("=", 2);
                if (parts.length < 2) {
                    throw new BadInputException(found.source() + ": a property is written NAME=VALUE");
                }
                properties.putIfAbsent(parts[0].strip(), parts[1]);
            }
        }
        return properties;
    }

    /**
     * Returns a secret that is given inline or in a file, or null if it is not set. Line breaks at the end of the file
     * are dropped.
     */
    public @Nullable String secret(Setting inline, Setting inFile) {
        for (Map<Setting, SourcedValue> layer : layers) {
            if (layer.containsKey(inline) && layer.containsKey(inFile)) {
                throw badInput(inFile, "set " + inline + " or " + inFile + ", not both");
            }
            if (layer.containsKey(inline)) {
                return text(inline);
            }
            if (layer.containsKey(inFile)) {
                String secret = fileContents(inFile).replaceFirst("[\r\n]+\\z", "");
                if (secret.isEmpty()) {
                    throw badInput(inFile, text(inFile) + " is empty");
                }
                return secret;
            }
        }
        return null;
    }

    String fileContents(Setting file) {
        return parsed(file, name -> readFile(Path.of(name)));
    }

    /** Throws {@link BadInputException} if one of the two settings is set without the other. */
    void requireBothOrNeither(Setting one, Setting other) {
        if (has(one) != has(other)) {
            throw has(one) ? badInput(one, one + " needs " + other) : badInput(other, other + " needs " + one);
        }
    }

    /** Returns an exception whose message starts with the source of the setting. */
    BadInputException badInput(Setting setting, String message) {
        return new BadInputException(message).at(sourceOf(setting));
    }

    public static String readFile(Path file) {
        return TextFiles.read(file, MAX_FILE_BYTES, note -> {});
    }

    private <T> T withSourceInErrors(Setting setting, Supplier<T> read) {
        try {
            return read.get();
        } catch (BadInputException e) {
            throw e.at(sourceOf(setting));
        } catch (InvalidPathException e) {
            throw badInput(setting, Text.quote(e.getInput()) + " is not a path");
        }
    }

    private String sourceOf(Setting setting) {
        return lookUp(setting).map(SourcedValue::source).orElse(setting.path);
    }

    private Optional<SourcedValue> lookUp(Setting setting) {
        return layers.stream()
                .map(layer -> layer.get(setting))
                .filter(Objects::nonNull)
                .findFirst();
    }
}
