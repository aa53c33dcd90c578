package io.netrel.cli.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netrel.alertmanager.AlertmanagerSettings;
import io.netrel.http.HttpSettings;
import io.netrel.http.Pem;
import io.netrel.json.Fields;
import io.netrel.json.Json;
import io.netrel.metrics.MetricsSettings;
import io.netrel.model.Alerting;
import io.netrel.model.BadInputException;
import io.netrel.model.Budget;
import io.netrel.model.Words;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.MonitorSettings;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the settings of each part of the daemon. {@link KafkaSettings} builds those of Kafka's clients. */
public final class DaemonSettings {
    private static final Duration MIN_HEARTBEAT = Duration.ofSeconds(10);
    private static final Duration MAX_HEARTBEAT = Duration.ofHours(1);

    private DaemonSettings() {}

    public static HttpSettings http(SettingValues settings) {
        settings.requireBothOrNeither(Setting.HTTP_CERTIFICATE_FILE, Setting.HTTP_KEY_FILE);
        Path certificate = settings.path(Setting.HTTP_CERTIFICATE_FILE);
        return new HttpSettings(
                settings.text(Setting.HTTP_HOST),
                settings.number(Setting.HTTP_PORT, 0, 65_535),
                settings.secret(Setting.HTTP_TOKEN, Setting.HTTP_TOKEN_FILE),
                certificate == null
                        ? null
                        : new HttpSettings.Tls(
                                certificate,
                                settings.parsed(Setting.HTTP_KEY_FILE, Path::of),
                                settings.path(Setting.HTTP_CA_FILE)),
                settings.number(Setting.HTTP_MAX_WHAT_IFS, 1, 1_000));
    }

    public static MetricsSettings metrics(SettingValues settings) {
        return new MetricsSettings(
                settings.number(Setting.METRICS_MAX_SERIES, 1, Integer.MAX_VALUE),
                settings.number(Setting.METRICS_TOP_ELEMENTS, 0, 100));
    }

    public static MonitorSettings monitor(SettingValues settings) {
        double dropFactor = settings.parsed(Setting.ALERTS_DROP_FACTOR, text -> {
            double factor =
                    Fields.of(Json.object().put("drop_factor", text), "alerts").number("drop_factor");
            return requireNonNull(new Alerting(null, Map.of(), factor, null, null).dropFactor());
        });
        return new MonitorSettings(
                new Budget(settings.longNumber(Setting.BUDGET, 1, Long.MAX_VALUE)),
                dropFactor,
                settings.duration(Setting.ALERTS_FOR, Duration.ZERO),
                settings.duration(Setting.ALERTS_KEEP_FIRING_FOR, Duration.ZERO),
                "",
                settings.duration(Setting.MAINTENANCE_LOOK_AHEAD, Duration.ofHours(1)),
                settings.duration(Setting.HISTORY_RETENTION, Duration.ofHours(1)));
    }

    /**
     * Returns the settings for pushing alerts to Alertmanager.
     *
     * @param ownUrl where this machine reaches the console; alerts link to it unless an external URL is set
     */
    public static AlertmanagerSettings alertmanager(SettingValues settings, String ownUrl) {
        Path ca = settings.path(Setting.ALERTMANAGER_CA_FILE);
        return new AlertmanagerSettings(
                settings.list(Setting.ALERTMANAGER_URL, DaemonSettings::parseUrl),
                console(settings, ownUrl),
                alertmanagerAuthorization(settings),
                ca == null ? null : Pem.trusting(ca),
                settings.parsed(
                        Setting.ALERTMANAGER_PUSH,
                        text -> Words.parse(AlertmanagerSettings.Push.class, Setting.ALERTMANAGER_PUSH.path, text)),
                heartbeat(settings),
                settings.text(Setting.APPLICATION_ID));
    }

    /** Returns the console's address for links, with no closing slash: the external URL, or else {@code ownUrl}. */
    public static String console(SettingValues settings, String ownUrl) {
        String console = settings.has(Setting.ALERTMANAGER_EXTERNAL_URL)
                ? settings.parsed(Setting.ALERTMANAGER_EXTERNAL_URL, DaemonSettings::parseUrl)
                        .toString()
                : ownUrl;
        return console.replaceFirst("/+$", "");
    }

    /** Returns the host and port at which the other replicas reach this one. */
    public static DaemonState.Replica advertisedAddress(SettingValues settings, int port) {
        if (settings.has(Setting.HTTP_ADVERTISED_URL)) {
            URI url = settings.parsed(Setting.HTTP_ADVERTISED_URL, DaemonSettings::parseUrl);
            return new DaemonState.Replica(url.getHost(), url.getPort() < 0 ? port : url.getPort());
        }
        String host = settings.text(Setting.HTTP_HOST);
        return new DaemonState.Replica(HttpSettings.EVERY_ADDRESS.contains(host) ? hostName() : host, port);
    }

    public static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return System.getenv().getOrDefault("HOSTNAME", "localhost");
        }
    }

    /** Parses an HTTP or HTTPS URL. The error message does not quote the text, which may hold a password. */
    public static URI parseUrl(String text) {
        try {
            URI url = new URI(text.strip());
            if (url.getHost() != null
                    && url.getUserInfo() == null
                    && url.getQuery() == null
                    && List.of("http", "https").contains(String.valueOf(url.getScheme()))) {
                return url;
            }
        } catch (URISyntaxException e) {
            // A malformed URL gets the same message as an unsuitable one.
        }
        throw new BadInputException("a URL must be like http://host:9093, with no user name, password or query");
    }

    private static @Nullable String alertmanagerAuthorization(SettingValues settings) {
        String token = settings.secret(Setting.ALERTMANAGER_TOKEN, Setting.ALERTMANAGER_TOKEN_FILE);
        String password = settings.secret(Setting.ALERTMANAGER_PASSWORD, Setting.ALERTMANAGER_PASSWORD_FILE);
        String user = settings.optionalText(Setting.ALERTMANAGER_USERNAME);
        if ((user == null) != (password == null) || (token != null && user != null)) {
            throw settings.badInput(
                    Setting.ALERTMANAGER_USERNAME, "Alertmanager takes either a token, or a user name and a password");
        }
        if (token != null) {
            HttpSettings.checkToken(token);
            return "Bearer " + token;
        }
        return user == null
                ? null
                : "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    private static Duration heartbeat(SettingValues settings) {
        Duration heartbeat = settings.duration(Setting.ALERTMANAGER_HEARTBEAT, Duration.ZERO);
        if (heartbeat.isZero()) {
            return heartbeat;
        } else if (heartbeat.compareTo(MIN_HEARTBEAT) < 0 || heartbeat.compareTo(MAX_HEARTBEAT) > 0) {
            throw settings.badInput(
                    Setting.ALERTMANAGER_HEARTBEAT, "the heartbeat must be from 10s to 1h, or 0s for none");
        } else if (!settings.has(Setting.ALERTMANAGER_URL)) {
            throw settings.badInput(Setting.ALERTMANAGER_HEARTBEAT, "the heartbeat needs alertmanager.url");
        }
        return heartbeat;
    }
}
