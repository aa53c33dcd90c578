package io.netrel.cli;

import io.netrel.cli.command.TopologyOptions;
import io.netrel.cli.daemon.Daemon;
import io.netrel.kafka.Installation;
import io.netrel.monitor.DaemonState;
import java.util.List;
import java.util.Map;

/** The daemon in the tests' own process. */
public final class TestDaemon extends RunningDaemon {
    private final Daemon daemon;

    private TestDaemon(Daemon daemon) {
        this.daemon = daemon;
    }

    /** Starts with further settings by path, such as {@code topology} or {@code alerts.for}, and waits until ready. */
    public static TestDaemon ready(Installation installation, Map<String, String> settings) {
        TestDaemon daemon = starting(installation, settings);
        try {
            daemon.awaitReady();
            return daemon;
        } catch (RuntimeException e) {
            daemon.close();
            throw e;
        }
    }

    public static TestDaemon starting(Installation installation, Map<String, String> settings) {
        Settings all = Settings.of(settings).orElse(installation.settings()).orElse(Map.of("log.level", "warn"));
        return new TestDaemon(new Daemon(all.values(), new TopologyOptions()::loadWith, List.of()));
    }

    public DaemonState state() {
        return daemon.state;
    }

    @Override
    public String url() {
        return daemon.url;
    }

    @Override
    public void close() {
        daemon.close();
    }
}
