package io.netrel.alertmanager;

import static io.netrel.cli.RunningDaemon.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.netrel.monitor.DaemonState;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import io.netrel.task.RepeatingTask;
import io.netrel.testing.CapturedLog;
import io.netrel.testing.programs.Webhook;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class AlertmanagerTest {
    @Test
    void alertsArePushedAfterAnUncheckedExceptionAndAnError() throws IOException {
        LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));
        daemon.down("n", "de");
        Queue<Throwable> faults = new ArrayDeque<>(List.of(new IllegalStateException("a bug"), new OutOfMemoryError()));
        DaemonState faulty = (DaemonState) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DaemonState.class}, (proxy, method, arguments) -> {
                    if (!faults.isEmpty()) {
                        throw faults.remove();
                    }
                    return method.invoke(daemon, arguments);
                });
        try (Webhook replica = new Webhook();
                CapturedLog log = new CapturedLog(RepeatingTask.class)) {
            Alertmanager pusher = new Alertmanager(
                    new AlertmanagerSettings(List.of(URI.create(replica.url())), "http://console", null, null),
                    faulty,
                    new SimpleMeterRegistry());
            try (pusher) {
                eventually(() -> assertThat(replica.bodies)
                        .flatMap(body -> body.findValuesAsText("alertname"))
                        .contains("TargetDisconnected"));
            }
            assertThat(log.lines).singleElement().asString().contains("netrel-alertmanager", "a bug");
        }
    }
}
