package io.netrel.monitor.assess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.task.CostedTask.Cost;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
    private long liveMegabytes;
    private long garbageMegabytes;
    private long nanos;
    private int collections;

    private final HeapGuard guard =
            new HeapGuard(512L << 20, () -> (liveMegabytes + garbageMegabytes) << 20, this::collect, () -> nanos);

    private void collect() {
        collections++;
        garbageMegabytes = 0;
    }

    @Test
    void garbageIsCollectedOnlyWhenItIsInTheWay() {
        garbageMegabytes = 300;
        guard.checkRoomToCompile(Cost.LARGE);
        assertThat(collections).isZero();
        garbageMegabytes = 500;
        guard.checkRoomToCompile(Cost.LARGE);
        assertThat(collections).isOne();
    }

    @Test
    void largeNetworksAreRefusedFirstAndSmallOnesNever() {
        liveMegabytes = 400;
        assertThatThrownBy(() -> guard.checkRoomToCompile(Cost.LARGE)).hasMessage("only 112 MB of the heap are free");
        guard.checkRoomToCompile(Cost.MEDIUM);
        guard.checkRoomLeft(Cost.LARGE);

        liveMegabytes = 500;
        assertThatThrownBy(() -> guard.checkRoomToCompile(Cost.MEDIUM)).isInstanceOf(OutOfMemoryError.class);
        assertThatThrownBy(() -> guard.checkRoomLeft(Cost.MEDIUM)).isInstanceOf(OutOfMemoryError.class);
        guard.checkRoomToCompile(Cost.SMALL);
        guard.checkRoomLeft(Cost.SMALL);
    }

    @Test
    void manyRefusalsCostOneCollectionAndRoomIsFoundAgainLater() {
        liveMegabytes = 400;
        for (int network = 0; network < 100; network++) {
            assertThatThrownBy(() -> guard.checkRoomToCompile(Cost.LARGE)).isInstanceOf(OutOfMemoryError.class);
        }
        assertThat(collections).isOne();

        liveMegabytes = 100;
        garbageMegabytes = 300;
        nanos += Duration.ofSeconds(31).toNanos();
        guard.checkRoomToCompile(Cost.LARGE);
        assertThat(collections).isEqualTo(2);
    }
}
