package io.netrel.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netrel.model.BadInputException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TimesTest {
    @Test
    void aTimeInZIsReadAsTheSameTimeWithAnOffset() {
        Random random = new Random(1);
        for (int i = 0; i < 1_000; i++) {
            Instant time = Instant.ofEpochSecond(
                            1_000_000_000L + random.nextInt(2_000_000_000), random.nextInt(1_000_000_000))
                    .truncatedTo(List.of(ChronoUnit.NANOS, ChronoUnit.MILLIS, ChronoUnit.SECONDS)
                            .get(i % 3));
            assertThat(Times.parse(time.toString()))
                    .isEqualTo(Times.parse(time.toString().replace("Z", "+00:00")))
                    .isEqualTo(time);
        }
        assertThatThrownBy(() -> Times.parse("2026-02-30T10:15:00Z")).isInstanceOf(BadInputException.class);
    }

    @Test
    void aFractionMayHaveAnyLengthUpToNineDigits() {
        for (int digits = 1; digits <= 9; digits++) {
            String text = "2026-03-01T10:15:07." + "123456789".substring(0, digits) + "Z";
            assertThat(Times.parse(text)).isEqualTo(Instant.parse(text));
        }
    }

    @Test
    void aTimeThatOnlyLooksPlainIsRefused() {
        for (String text : List.of(
                "2026-03-01T10:15:0Z",
                "2026-03-01T10:15:0:Z",
                "2026-03-01T10:15:007Z",
                "2026-03-01T10:15:00.1234567890Z",
                "2026-03-01T10:15:00.12a4Z",
                "2026/03/01T10:15:00Z",
                "1969-03-01T10:15:00Z")) {
            assertThatThrownBy(() -> Times.parse(text), text).isInstanceOf(BadInputException.class);
        }
    }
}
