package io.netrel.cli.daemon;

import io.netrel.alertmanager.Alertmanager;
import io.netrel.cli.config.DaemonSettings;
import io.netrel.cli.config.KafkaSettings;
import io.netrel.cli.config.Setting;
import io.netrel.cli.config.SettingValues;
import io.netrel.cli.netbox.NetBoxClient;
import io.netrel.event.Dated;
import io.netrel.event.Feed;
import io.netrel.format.Loaded;
import io.netrel.format.NetBoxSource;
import io.netrel.http.WebServer;
import io.netrel.kafka.Cluster;
import io.netrel.kafka.EmbeddedBroker;
import io.netrel.kafka.KafkaFault;
import io.netrel.kafka.Pipeline;
import io.netrel.kafka.PipelineSettings;
import io.netrel.kafka.PipelineState;
import io.netrel.kafka.Publisher;
import io.netrel.kafka.Topics;
import io.netrel.metrics.DaemonMetrics;
import io.netrel.model.Topology;
import io.netrel.monitor.Inspector;
import io.netrel.monitor.MonitorSettings;
import io.netrel.task.RepeatingTask;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds and starts the daemon's parts, and stops them in reverse order. */
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);
    private static final Duration FILE_POLL_INTERVAL = Duration.ofMillis(500);

    public final PipelineState state = new PipelineState();

    /** Completes when the daemon has been closed, or exceptionally after a fatal error. */
    public final CompletableFuture<Void> termination;

    public final String url;
    public final Cluster cluster;
    public final Topics topics;

    private final Deque<Runnable> closers = new ConcurrentLinkedDeque<>();

    /**
     * Starts the daemon. The topology files and most settings are checked before the embedded broker starts, which
     * takes seconds.
     *
     * @param reader reads a topology file, at the start and whenever it changes
     * @param bundled topologies to load that have no file, such as the demo's
     */
    public Daemon(SettingValues settings, BiFunction<String, NetBoxSource, Loaded> reader, List<Topology> bundled) {
        try {
            Logging.configure(settings);
            closers.push(new ThreadDeaths(state::markThreadDead)::close);
            topics = KafkaSettings.topics(settings);
            Map<String, String> properties = KafkaSettings.clientProperties(settings);
            MonitorSettings monitor = DaemonSettings.monitor(settings);
            List<Feed> feeds = settings.list(Setting.FEEDS, Feed::parse);
            NetBoxClient netBox = new NetBoxClient(settings);
            TopologyWatcher topologyWatcher = new TopologyWatcher(
                    settings.list(
                            Setting.TOPOLOGY,
                            source -> NetBoxSource.isUrl(source)
                                    ? source
                                    : Path.of(source).toString()),
                    reader,
                    netBox::check);
            NetBoxPoller netBoxPoller =
                    new NetBoxPoller(topologyWatcher, netBox, state, settings, InstantSource.system());

            NoticeWatcher noticeWatcher = settings.has(Setting.MAINTENANCE_FOLDER)
                    ? new NoticeWatcher(
                            settings.parsed(Setting.MAINTENANCE_FOLDER, NoticeFolder::open),
                            () -> Stream.concat(bundled.stream().map(Topology::network), topologyWatcher.networks())
                                    .toList(),
                            state,
                            InstantSource.system())
                    : null;
            Inspector inspector = new Inspector();
            DaemonMetrics metrics = new DaemonMetrics();
            closers.push(metrics::close);
            metrics.watch(state, inspector, DaemonSettings.metrics(settings));
            topologyWatcher.export(metrics.registry(), state, state::hasUnpublishedFile);
            WebServer web = WebServer.start(DaemonSettings.http(settings), state, inspector, metrics.registry());
            closers.push(web::close);
            url = web.url();
            closers.push(
                    new Alertmanager(DaemonSettings.alertmanager(settings, url), state, metrics.registry())::close);

            boolean embedded = !settings.has(Setting.BOOTSTRAP_SERVERS);
            cluster = new Cluster(
                    embedded ? startBroker(settings) : settings.text(Setting.BOOTSTRAP_SERVERS), properties);
            String instanceId = Objects.requireNonNullElseGet(
                    settings.optionalText(Setting.INSTANCE_ID),
                    () -> embedded ? "embedded" : DaemonSettings.hostName() + "-" + web.port());
            Path streamsDirectory = embedded
                    ? settings.parsed(Setting.DATA_DIR, Path::of).resolve("streams")
                    : Path.of(System.getProperty("java.io.tmpdir"), "netrel-" + instanceId + "-" + web.port());
            closers.push(() -> TempDirectories.delete(streamsDirectory.resolve(topics.applicationId())));
            Pipeline pipeline = new Pipeline(
                    new PipelineSettings(
                            cluster,
                            topics,
                            feeds,
                            new MonitorSettings(
                                    monitor.budget(),
                                    monitor.dropFactor(),
                                    monitor.pendingFor(),
                                    monitor.keepFiringFor(),
                                    DaemonSettings.console(settings, url),
                                    monitor.lookAhead(),
                                    monitor.historyRetention()),
                            instanceId,
                            DaemonSettings.advertisedAddress(settings, web.port()),
                            settings.number(Setting.STANDBY_REPLICAS, 0, 100),
                            streamsDirectory),
                    state,
                    metrics,
                    metrics.registry());
            bundled.forEach(pipeline::load);
            topologyWatcher.takeInitial(pipeline::load);
            LOG.info("netrel {} serves {} and reads {} from {}", BuildInfo.version(), url, topics.events(), cluster);
            termination = pipeline.start();
            closers.push(pipeline::close);

            closers.push(RepeatingTask.every(
                    "netrel-files", FILE_POLL_INTERVAL, () -> topologyWatcher.poll(pipeline::load))::close);
            closers.push(
                    RepeatingTask.every(
                            "netrel-netbox",
                            FILE_POLL_INTERVAL,
                            () -> netBoxPoller.poll(pipeline::load, pipeline::unload))::close);
            if (noticeWatcher != null) {
                noticeWatcher.export(metrics.registry());
                closers.push(RepeatingTask.every(
                        "netrel-notices", NoticeWatcher.POLL_INTERVAL, () -> noticeWatcher.poll(this::publish))::close);
            }
            closers.push(RepeatingTask.every(
                    "netrel-undefined", UndefinedNetworkLog.INTERVAL, new UndefinedNetworkLog(state)::poll)::close);
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    /**
     * Blocks until SIGTERM, Ctrl-C or a fatal error. {@code foregroundTask} runs on this thread first, and must return
     * once {@link #termination} is done.
     */
    public void runUntilStopped(Runnable foregroundTask) {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "netrel-stop"));
        try {
            foregroundTask.run();
        } catch (KafkaFault e) {
            if (!termination.isDone()) {
                throw e;
            }
        }
        termination.join();
    }

    /** Adds an action that runs after every part has been closed. */
    public void afterClosing(Runnable action) {
        closers.addLast(action);
    }

    /**
     * Closes the parts in the reverse order of starting, so that the stream commits its last work while the broker is
     * still running.
     */
    @Override
    public synchronized void close() {
        for (Runnable closer = closers.poll(); closer != null; closer = closers.poll()) {
            try {
                closer.run();
            } catch (RuntimeException | Error e) {
                LOG.error("a part of the daemon failed to stop; stopping the others", e);
            }
        }
    }

    private void publish(List<Dated> events) {
        try (Publisher publisher = new Publisher(cluster, topics)) {
            publisher.send(events);
        }
    }

    private String startBroker(SettingValues settings) {
        Path data = settings.parsed(Setting.DATA_DIR, Path::of);
        int port = settings.number(Setting.KAFKA_PORT, 0, 65_534);
        LOG.info("starting the embedded Kafka broker, with its data in {}", data);
        EmbeddedBroker broker = EmbeddedBroker.start(data, port);
        closers.push(broker::close);
        return broker.bootstrapServers();
    }
}
