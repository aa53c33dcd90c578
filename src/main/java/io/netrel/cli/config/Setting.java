package io.netrel.cli.config;

import io.netrel.http.HttpSettings;
import io.netrel.metrics.MetricsSettings;
import io.netrel.model.Budget;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every setting of the daemon. The path {@code http.port} is also {@code NETREL_HTTP_PORT} and {@code --http-port}. */
public enum Setting {
    TOPOLOGY(
            "topology",
            ValueType.FILES,
            null,
            "A topology file, folder or NetBox URL to load and to watch for changes."),
    BOOTSTRAP_SERVERS("bootstrap_servers", ValueType.SERVERS, null, "The Kafka cluster to use."),
    DATA_DIR("data_dir", ValueType.FOLDER, "./netrel-data", "Where the embedded broker keeps its data."),
    APPLICATION_ID("application_id", ValueType.NAME, "netrel", "Names the consumer group and the internal topics."),
    INSTANCE_ID(
            "instance_id", ValueType.NAME, null, "This replica's lasting name. Default: its host name and HTTP port."),
    PARTITIONS(
            "partitions", ValueType.NUMBER, "6", "Partitions of new topics, and so the most replicas that can work."),
    REPLICATION_FACTOR("replication_factor", ValueType.NUMBER, null, "Copies of new topics. Default: the cluster's."),
    STANDBY_REPLICAS("standby_replicas", ValueType.NUMBER, "1", "Other replicas that keep a network's state warm."),
    BUDGET(
            "budget",
            ValueType.NUMBER,
            Budget.DEFAULT.products(),
            "Multiplications that one exact evaluation may take."),
    FEEDS("feeds", ValueType.FEEDS, null, "A further input topic, with its format and network."),

    TOPICS_EVENTS("topics.events", ValueType.NAME, "netrel.events", "The topic of events."),
    TOPICS_RESULTS("topics.results", ValueType.NAME, "netrel.results", "The compacted topic of results."),
    TOPICS_ALERTS("topics.alerts", ValueType.NAME, "netrel.alerts", "The topic of alert changes."),
    TOPICS_INCIDENTS(
            "topics.incidents",
            ValueType.NAME,
            null,
            "The topic of incident changes. Default: named after topics.alerts."),
    TOPICS_DEAD_LETTERS("topics.dead_letters", ValueType.NAME, "netrel.dead-letters", "The topic of unusable records."),

    KAFKA_PORT("kafka.port", ValueType.NUMBER, "9092", "The embedded broker's port. Its controller takes the next."),
    KAFKA_SECURITY_PROTOCOL(
            "kafka.security_protocol",
            ValueType.NAME,
            null,
            "PLAINTEXT, SSL, SASL_PLAINTEXT or SASL_SSL. Default: what the other settings imply."),
    KAFKA_SASL_MECHANISM(
            "kafka.sasl_mechanism",
            ValueType.NAME,
            null,
            "PLAIN (if none is named), SCRAM-SHA-256, SCRAM-SHA-512 or a plug-in's."),
    KAFKA_USERNAME("kafka.username", ValueType.NAME, null, "The SASL user."),
    KAFKA_PASSWORD("kafka.password", ValueType.SECRET, null, "The SASL password."),
    KAFKA_PASSWORD_FILE("kafka.password_file", ValueType.FILE, null, "A file that holds the SASL password."),
    KAFKA_CA_FILE("kafka.ca_file", ValueType.FILE, null, "The CA of the brokers' certificates, as PEM."),
    KAFKA_CERTIFICATE_FILE("kafka.certificate_file", ValueType.FILE, null, "A client certificate for Kafka, as PEM."),
    KAFKA_KEY_FILE("kafka.key_file", ValueType.FILE, null, "Its private key, as PKCS#8 PEM."),
    KAFKA_PROPERTIES("kafka.properties", ValueType.PROPERTIES, null, "Any Kafka client or Streams property."),

    HTTP_HOST("http.host", ValueType.HOST, HttpSettings.DEFAULT.host(), "The address on which to serve HTTP."),
    HTTP_PORT("http.port", ValueType.NUMBER, HttpSettings.DEFAULT.port(), "The port on which to serve HTTP."),
    HTTP_ADVERTISED_URL("http.advertised_url", ValueType.URL, null, "Where the other replicas reach this one."),
    HTTP_TOKEN("http.token", ValueType.SECRET, null, "The bearer token that the API and the metrics demand."),
    HTTP_TOKEN_FILE("http.token_file", ValueType.FILE, null, "A file that holds the API's bearer token."),
    HTTP_CERTIFICATE_FILE("http.certificate_file", ValueType.FILE, null, "Serves HTTPS with this certificate, as PEM."),
    HTTP_KEY_FILE("http.key_file", ValueType.FILE, null, "Its private key, as PEM."),
    HTTP_CA_FILE("http.ca_file", ValueType.FILE, null, "The CA of the other replicas' certificates, as PEM."),
    HTTP_MAX_WHAT_IFS(
            "http.max_what_ifs", ValueType.NUMBER, HttpSettings.DEFAULT.maxWhatIfs(), "The most what-ifs at one time."),

    METRICS_MAX_SERIES(
            "metrics.max_series", ValueType.NUMBER, MetricsSettings.DEFAULT.maxSeries(), "The most series to export."),
    METRICS_TOP_ELEMENTS(
            "metrics.top_elements",
            ValueType.NUMBER,
            MetricsSettings.DEFAULT.topElements(),
            "How many of each target's most important elements to export."),

    ALERTS_DROP_FACTOR("alerts.drop_factor", ValueType.NUMBER, "10", "The rise in unreliability that is a drop."),
    ALERTS_FOR("alerts.for", ValueType.DURATION, "0s", "How long a condition holds before its alert fires."),
    ALERTS_KEEP_FIRING_FOR(
            "alerts.keep_firing_for", ValueType.DURATION, "30s", "How long it stays clear before the alert resolves."),

    MAINTENANCE_FOLDER("maintenance.folder", ValueType.FOLDER, null, "A folder of notices of planned work to watch."),
    MAINTENANCE_LOOK_AHEAD(
            "maintenance.look_ahead", ValueType.DURATION, "14d", "How far ahead planned work is evaluated."),

    HISTORY_RETENTION("history.retention", ValueType.DURATION, "400d", "How long transitions and edits are kept."),

    ALERTMANAGER_URL("alertmanager.url", ValueType.URLS, null, "An Alertmanager replica to push alerts to."),
    ALERTMANAGER_PUSH("alertmanager.push", ValueType.NAME, "both", "What to push: alerts, incidents or both."),
    ALERTMANAGER_HEARTBEAT(
            "alertmanager.heartbeat",
            ValueType.DURATION,
            "0s",
            "How long netrel may be down before Alertmanager pages. 0s is never."),
    ALERTMANAGER_EXTERNAL_URL("alertmanager.external_url", ValueType.URL, null, "The console's address, for links."),
    ALERTMANAGER_TOKEN("alertmanager.token", ValueType.SECRET, null, "A bearer token for Alertmanager."),
    ALERTMANAGER_TOKEN_FILE("alertmanager.token_file", ValueType.FILE, null, "A file that holds Alertmanager's token."),
    ALERTMANAGER_USERNAME("alertmanager.username", ValueType.NAME, null, "The user for basic authentication."),
    ALERTMANAGER_PASSWORD("alertmanager.password", ValueType.SECRET, null, "That user's password."),
    ALERTMANAGER_PASSWORD_FILE("alertmanager.password_file", ValueType.FILE, null, "A file that holds that password."),
    ALERTMANAGER_CA_FILE("alertmanager.ca_file", ValueType.FILE, null, "The CA of Alertmanager's certificate, as PEM."),

    NETBOX_TOKEN("netbox.token", ValueType.SECRET, null, "An API token that may read NetBox."),
    NETBOX_TOKEN_FILE("netbox.token_file", ValueType.FILE, null, "A file that holds NetBox's API token."),
    NETBOX_ORIGIN(
            "netbox.origin", ValueType.URL, null, "The only NetBox that may be asked. Default: the first one named."),
    NETBOX_CA_FILE("netbox.ca_file", ValueType.FILE, null, "The CA of NetBox's certificate, as PEM."),
    NETBOX_TIMEOUT("netbox.timeout", ValueType.DURATION, "1m", "How long NetBox may take to send one page."),
    NETBOX_POLL_INTERVAL(
            "netbox.poll_interval", ValueType.DURATION, "5m", "The pause between two fetches from NetBox."),
    NETBOX_MAX_REMOVED_PERCENT(
            "netbox.max_removed_percent",
            ValueType.NUMBER,
            "20",
            "A fetch that would remove more of a network's links is held back."),

    LOG_FORMAT("log.format", ValueType.NAME, "text", "text or json."),
    LOG_LEVEL("log.level", ValueType.NAME, "info", "debug, info, warn, error or off."),
    LOG_KAFKA_LEVEL("log.kafka_level", ValueType.NAME, "off", "The same, for the logs of Kafka's own clients.");

    /** The kind of value that a setting takes, with its placeholder in the help. */
    public enum ValueType {
        NAME("NAME"),
        NUMBER("N"),
        DURATION("DURATION"),
        HOST("HOST"),
        URL("URL"),
        URLS("URL"),
        FILE("FILE"),
        FILES("FILE"),
        FOLDER("DIR"),
        SERVERS("HOST:PORT"),
        FEEDS("TOPIC:FORMAT[:NETWORK]"),
        PROPERTIES("NAME=VALUE"),
        /** A secret has no flag, because every user of a machine can read a process's command line. */
        SECRET("SECRET");

        final String label;

        ValueType(String label) {
            this.label = label;
        }

        boolean isList() {
            return this == URLS || this == FILES || this == SERVERS || this == FEEDS || this == PROPERTIES;
        }

        boolean isPath() {
            return this == FILE || this == FILES || this == FOLDER;
        }
    }

    static final String VARIABLE_PREFIX = "NETREL_";

    public final String path;
    public final ValueType type;
    final @Nullable String defaultValue;
    final String help;

    Setting(String path, ValueType type, @Nullable Object defaultValue, String help) {
        this.path = path;
        this.type = type;
        this.defaultValue = defaultValue == null ? null : defaultValue.toString();
        this.help = help;
    }

    /** Finds the setting that has this name under {@code naming}, such as {@link #variable}. */
    public static Optional<Setting> find(Function<Setting, String> naming, String name) {
        return Stream.of(values())
                .filter(setting -> naming.apply(setting).equals(name))
                .findAny();
    }

    static List<String> names(Function<Setting, String> naming) {
        return Stream.of(values()).map(naming).toList();
    }

    String flag() {
        return "--" + path.replace('.', '-').replace('_', '-');
    }

    public String variable() {
        return VARIABLE_PREFIX + path.replace('.', '_').toUpperCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return path;
    }
}
