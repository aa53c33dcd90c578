package io.netrel.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecentExtremeTest {
    private static final long MINUTE = Duration.ofMinutes(1).toNanos();

    @ParameterizedTest
    @ValueSource(longs = {0, -3, 1_000_007})
    void anOutlierShowsAmongOtherValuesForTenMinutes(long startMinute) {
        AtomicLong now = new AtomicLong(startMinute * MINUTE);
        RecentExtreme extreme = new RecentExtreme(now::get);
        assertThat(extreme.get()).isZero();

        extreme.add(-240);
        for (int minute = 0; minute < 10; minute++) {
            extreme.add(2);
            assertThat(extreme.get()).isEqualTo(-240);
            now.addAndGet(MINUTE);
        }
        assertThat(extreme.get()).isEqualTo(2);
        extreme.add(3);
        assertThat(extreme.get()).isEqualTo(3);

        now.addAndGet(10 * MINUTE);
        assertThat(extreme.get()).isZero();
    }
}
