package io.netrel.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.EventJson;
import io.netrel.history.History;
import io.netrel.history.Reports;
import io.netrel.history.TimeView;
import io.netrel.monitor.Incident;
import io.netrel.monitor.LocalDaemon;
import io.netrel.monitor.NetworkView;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DemoCalendarTest {
    private final DemoCalendar calendar = new DemoCalendar("iraq", LocalDaemon.START);
    private final LocalDaemon daemon = new LocalDaemon();

    @BeforeEach
    void publish() throws IOException {
        daemon.load(DemoSimulation.backbone());
        assertThat(calendar.isAllIn(TimeView.of(view()).history().orElseThrow()))
                .isFalse();
        daemon.send(calendar.events().stream()
                        .map(dated -> EventJson.write(dated).toString())
                        .toArray(String[]::new))
                .settle();
    }

    private NetworkView view() {
        return daemon.network("iraq").orElseThrow();
    }

    @Test
    void thePastHasAnUnplannedOutageAndAnOverrun() {
        History history = TimeView.of(view()).history().orElseThrow();
        assertThat(calendar.isAllIn(history)).isTrue();
        assertThat(history.gaps(calendar.start(), calendar.now())).isEmpty();
        assertThat(Reports.downtime(history, calendar.start(), calendar.now()))
                .containsEntry("baghdad-basra", new Reports.Downtime(Duration.ofMinutes(43), Duration.ZERO, false))
                .containsEntry(
                        "baghdad-najaf", new Reports.Downtime(Duration.ofMinutes(115), Duration.ofMinutes(90), false));
        assertThat(view().down()).isEmpty();
    }

    @Test
    void twoCarriersTogetherCutDohukOff() {
        assertThat(TimeView.of(view()).outlook().orElseThrow().intervals())
                .filteredOn(risk -> !risk.conflicts().isEmpty())
                .singleElement()
                .satisfies(risk -> assertThat(risk.isolated()).containsExactly("dohuk"));
        assertThat(view().incidents())
                .map(Incident::title)
                .singleElement()
                .asString()
                .contains("NF-3377", "TW-5121");
    }

    @Test
    void theFirstCutMakesTheNextWorkUnsafe() throws IOException {
        daemon.send(EventJson.write(new DemoSimulation(DemoSimulation.backbone()).next())
                        .toString())
                .settle();
        assertThat(view().incidents()).map(Incident::title).anyMatch(title -> title.contains("TW-5104"));
    }
}
