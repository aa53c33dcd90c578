package io.netrel.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.Ring;
import io.netrel.testing.CapturedLog;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class UndefinedNetworkLogTest {
    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("backbone"));
    private final UndefinedNetworkLog undefined = new UndefinedNetworkLog(daemon);

    @AutoClose
    private final CapturedLog log = new CapturedLog(UndefinedNetworkLog.class);

    private void poll(int times) {
        IntStream.range(0, times).forEach(time -> undefined.poll());
    }

    @Test
    void aMisspeltNameIsLoggedOnceWithTheNearestDefinedOne() {
        daemon.down("bakcbone", "ab");
        poll(100);
        assertThat(log.lines)
                .containsExactly("the network \"bakcbone\" has events but no topology, so nothing in it is monitored;"
                        + " did you mean \"backbone\"?");
    }

    @Test
    void aNetworkWhoseTopologyIsOnItsWayIsNotLogged() {
        daemon.down("metro", "ab");
        poll(1);
        daemon.notReady = "catching up on events";
        poll(10);
        daemon.load(Ring.named("metro")).notReady = null;
        poll(10);
        assertThat(log.lines).isEmpty();
    }

    @Test
    void aFloodOfNamesIsCounted() {
        IntStream.range(0, 50).forEach(i -> daemon.down("typo" + i, "ab"));
        poll(100);
        assertThat(log.lines).hasSize(11).last().asString().contains("no topology: 40;");
    }
}
