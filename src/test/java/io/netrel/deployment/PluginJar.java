package io.netrel.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;

/** Builds Kafka plug-ins whose classes are on no class path of the tests. */
final class PluginJar {
    private static final Map<String, String> SOURCES =
            Map.of("Login", """
            public class Login extends org.apache.kafka.common.security.plain.PlainLoginModule {}
            """, "Handler", """
            import java.util.*;
            import javax.security.auth.callback.*;
            import javax.security.auth.login.AppConfigurationEntry;

            public class Handler implements org.apache.kafka.common.security.auth.AuthenticateCallbackHandler {
                private String secret;

                public void configure(Map<String, ?> config, String mechanism, List<AppConfigurationEntry> entries) {
                    secret = (String) entries.get(0).getOptions().get("secret");
                }

                // Kafka calls this on each client's network thread.
                public void handle(Callback[] callbacks) {
                    for (Callback callback : callbacks) {
                        if (callback instanceof NameCallback name) {
                            name.setName("netrel");
                        } else if (callback instanceof PasswordCallback password) {
                            try {
                                Thread.currentThread().getContextClassLoader().loadClass("example.Login");
                            } catch (ClassNotFoundException e) {
                                throw new IllegalStateException(e);
                            }
                            password.setPassword(secret.toCharArray());
                        }
                    }
                }

                public void close() {}
            }
            """, "Provider", """
            import java.util.*;
            import org.apache.kafka.common.config.ConfigData;

            public class Provider implements org.apache.kafka.common.config.provider.ConfigProvider {
                public void configure(Map<String, ?> config) {}

                public ConfigData get(String path) {
                    return new ConfigData(Map.of("secret", new Vault().secret()));
                }

                public ConfigData get(String path, Set<String> keys) {
                    return get(path);
                }

                public void close() {}
            }
            """, "Vault", """
            public class Vault {
                public String secret() {
                    return "correct horse";
                }
            }
            """);

    private final Path classes;

    /** Compiles every plug-in, in the package {@code example}. {@code Vault} stands for a library of the provider's. */
    PluginJar(Path scratch) throws IOException {
        classes = Files.createDirectories(scratch);
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes.toString()));
        for (Map.Entry<String, String> source : SOURCES.entrySet()) {
            arguments.add(Files.writeString(
                            scratch.resolve(source.getKey() + ".java"), "package example;" + source.getValue())
                    .toString());
        }
        run("javac", arguments);
    }

    /** Writes a jar with one of the classes. */
    void write(String name, Path folder) {
        run(
                "jar",
                List.of(
                        "cf",
                        folder.resolve(name + ".jar").toString(),
                        "-C",
                        classes.toString(),
                        "example/" + name + ".class"));
    }

    private static void run(String tool, List<String> arguments) {
        assertThat(ToolProvider.findFirst(tool)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .as(tool)
                .isZero();
    }
}
