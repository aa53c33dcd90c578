package io.netrel.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.cli.config.DaemonSettings;
import io.netrel.cli.config.Setting;
import io.netrel.cli.config.SettingValues;
import io.netrel.http.DaemonClient;
import io.netrel.http.HttpSettings;
import io.netrel.monitor.DaemonState;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which a command reaches a running daemon. */
public final class DaemonOptions {
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(30);

    @Option(names = "--url", paramLabel = "URL", description = "Any replica. Default: http://127.0.0.1:8480")
    private @Nullable String url;

    @Option(names = "--token-file", paramLabel = "FILE", description = "A file that holds the bearer token.")
    private @Nullable Path tokenFile;

    @Option(names = "--ca-file", paramLabel = "FILE", description = "The CA of the daemon's certificate, as PEM.")
    private @Nullable Path caFile;

    /** Returns whether the user has given any of these options. */
    public boolean areGiven() {
        return url != null || tokenFile != null || caFile != null;
    }

    /** Returns the daemon that the options name. What they leave out comes from the daemon's own {@code settings}. */
    public RemoteDaemon daemon(SettingValues settings) {
        String address = url == null ? addressIn(settings) : url;
        return new RemoteDaemon(
                DaemonSettings.parseUrl(address.contains("://") ? address : "http://" + address),
                DaemonClient.of(token(settings), caFile == null && url == null ? caIn(settings) : caFile));
    }

    /**
     * Returns the daemon at a URL that another option gives, with the token and CA of these. The URL may be meant for
     * another service, so it is first asked, without the token, whether it is netrel.
     */
    public RemoteDaemon daemonAt(URI at) throws IOException {
        JsonNode api = new RemoteDaemon(at, DaemonClient.of(null, caFile)).ask("openapi.json", Map.of(), PROBE_TIMEOUT);
        if (!api.at("/info/title").asText().equals("netrel")) {
            throw new IOException(at + " does not answer as netrel does");
        }
        return new RemoteDaemon(at, DaemonClient.of(token(SettingValues.NONE), caFile));
    }

    private @Nullable String token(SettingValues settings) {
        if (tokenFile != null) {
            return SettingValues.readFile(tokenFile).strip();
        }
        String token = settings.secret(Setting.HTTP_TOKEN, Setting.HTTP_TOKEN_FILE);
        return token == null ? System.getenv(Setting.HTTP_TOKEN.variable()) : token;
    }

    private static String addressIn(SettingValues settings) {
        int port = settings.number(Setting.HTTP_PORT, 0, 65_535);
        String host = settings.text(Setting.HTTP_HOST);
        DaemonState.Replica replica = settings.has(Setting.HTTP_ADVERTISED_URL)
                ? DaemonSettings.advertisedAddress(settings, port)
                : new DaemonState.Replica(HttpSettings.EVERY_ADDRESS.contains(host) ? "localhost" : host, port);
        return (settings.has(Setting.HTTP_CERTIFICATE_FILE) ? "https://" : "http://") + replica;
    }

    /** Without a CA, the daemon's own certificate is trusted, as it is by the other replicas. */
    private static @Nullable Path caIn(SettingValues settings) {
        return Stream.of(Setting.HTTP_CA_FILE, Setting.HTTP_CERTIFICATE_FILE)
                .filter(settings::has)
                .findFirst()
                .map(setting -> settings.parsed(setting, Path::of))
                .orElse(null);
    }
}
