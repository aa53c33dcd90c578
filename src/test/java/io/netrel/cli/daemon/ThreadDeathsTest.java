package io.netrel.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.testing.CapturedLog;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ThreadDeathsTest {
    @Test
    void aThreadThatDiesIsLoggedAndMakesTheDaemonUnhealthy() throws InterruptedException {
        Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
        AtomicReference<String> fault = new AtomicReference<>();
        ThreadDeaths deaths = new ThreadDeaths(fault::set);
        try (deaths;
                CapturedLog log = new CapturedLog(ThreadDeaths.class)) {
            Thread thread = new Thread(
                    () -> {
                        throw new OutOfMemoryError("no room");
                    },
                    "library-1");
            thread.start();
            thread.join();
            assertThat(fault).hasValue("the thread \"library-1\" has died of OutOfMemoryError; restart the daemon");
            assertThat(log.lines).containsExactly(fault.get() + ": no room");
        }
        assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(before);
    }
}
