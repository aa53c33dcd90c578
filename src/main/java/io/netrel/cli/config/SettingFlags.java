package io.netrel.cli.config;

import io.netrel.cli.config.SettingValues.SourcedValue;
import java.io.File;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command one flag for each setting, and reads the settings: flags, then variables, then the config file. */
public final class SettingFlags {
    private static final String CONFIG_FLAG = "--config";

    private SettingFlags() {}

    /** Adds the flags of all settings, for a command that runs the daemon. */
    public static final class All implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return addFlags(command, EnumSet.allOf(Setting.class));
        }
    }

    /** Adds the flags for reaching Kafka and the events topic, for a command that only sends events. */
    public static final class KafkaConnection implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            Set<Setting> settings = EnumSet.range(Setting.KAFKA_SECURITY_PROTOCOL, Setting.KAFKA_PROPERTIES);
            settings.addAll(List.of(Setting.BOOTSTRAP_SERVERS, Setting.TOPICS_EVENTS));
            return addFlags(command, settings);
        }
    }

    /** Reads the settings. A command may declare a setting's flag itself. */
    public static SettingValues read(CommandSpec command) {
        return read(command, System.getenv());
    }

    static SettingValues read(CommandSpec command, Map<String, String> environment) {
        Map<Setting, SourcedValue> flags = new EnumMap<>(Setting.class);
        for (Setting setting : Setting.values()) {
            List<String> values = valuesOf(command, setting.flag());
            if (!values.isEmpty()) {
                flags.put(setting, new SourcedValue(values, setting.flag()));
            }
        }
        String config = valuesOf(command, CONFIG_FLAG).stream()
                .findFirst()
                .orElse(environment.getOrDefault(SettingSources.CONFIG_VARIABLE, ""));
        return new SettingValues(List.of(
                flags,
                SettingSources.fromEnvironment(environment),
                config.isEmpty() ? Map.of() : ConfigFile.read(Path.of(config))));
    }

    private static List<String> valuesOf(CommandSpec command, String flag) {
        OptionSpec option = command.findOption(flag);
        return option == null ? List.of() : List.copyOf(option.originalStringValues());
    }

    private static CommandSpec addFlags(CommandSpec command, Set<Setting> settings) {
        command.addOption(OptionSpec.builder(CONFIG_FLAG)
                .paramLabel("FILE")
                .type(File.class)
                .description("A YAML file of settings. Flags and NETREL_* variables override it.")
                .build());
        for (Setting setting : settings) {
            if (setting.type != Setting.ValueType.SECRET && command.findOption(setting.flag()) == null) {
                Class<?> javaType = setting.type.isPath() ? File.class : String.class;
                command.addOption(OptionSpec.builder(setting.flag())
                        .paramLabel(setting.type.label)
                        .type(setting.type.isList() ? List.class : javaType)
                        .auxiliaryTypes(javaType)
                        .description(setting.help
                                + (setting.defaultValue == null ? "" : " Default: " + setting.defaultValue))
                        .build());
            }
        }
        return command;
    }
}
