package io.netrel.alertmanager;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Impact;
import io.netrel.monitor.Incident.Severity;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IncidentPagesTest {
    private final SampleIncident incident = new SampleIncident().page(1, Impact.UNPROTECTED);

    private List<String> pages() {
        return incident.alerts().stream()
                .map(alert -> String.join(
                        " ",
                        alert.labels().get("page"),
                        alert.labels().get("severity"),
                        alert.annotations().get().get("stage"),
                        alert.annotations().get().get("summary")))
                .toList();
    }

    private List<?> news() {
        return incident.alerts().get(0).news();
    }

    @Test
    void aTargetsLabelsReachAPageButNeverReplaceItsOwn() {
        PostableAlert page = incident.alerts().get(0);
        assertThat(page.labels())
                .isEqualTo(Map.of(
                        "alertname", "NetworkIncident",
                        "network", "backbone",
                        "incident", "inc-1",
                        "page", "1",
                        "severity", "warning",
                        "origin", "netrel",
                        "team", "core"));
        assertThat(page.url()).isEqualTo(SampleIncident.URL);
        assertThat(page.annotations().get())
                .containsEntry("causes", "Baghdad–Karbala")
                .containsEntry("best_repair", "Baghdad–Karbala")
                .hasEntrySatisfying(
                        "description", body -> assertThat(body).contains("Baghdad to Basra", SampleIncident.URL));
    }

    @Test
    void firingPagesComeFirstAndAnEndedOneSaysIfTheTroubleGoesOn() {
        incident.page(2, Impact.OUT).endPages(Severity.CRITICAL).page(2, Impact.UNPROTECTED);
        assertThat(pages())
                .containsExactly(
                        "1 warning superseded a cut", "2 warning latest a cut", "2 critical eased Not over yet: a cut");

        incident.end();
        assertThat(pages()).containsExactly("1 warning ended a cut", "2 critical ended a cut", "2 warning ended a cut");
    }

    @Test
    void aPageThatGivesWayToALaterOneIsNoAllClear() {
        incident.endPages(Severity.WARNING).page(2, Impact.OUT);
        assertThat(pages()).containsExactly("2 critical latest a cut", "1 warning replaced Not over yet: a cut");
    }

    @Test
    void aNewTitleRepairOrAcknowledgementIsNewsAndANewFigureIsNot() {
        List<?> first = news();
        incident.unreliability = 2e-3;
        assertThat(news()).isEqualTo(first);
        for (Runnable change : List.<Runnable>of(
                () -> incident.title = "two cuts",
                () -> incident.link = "Baghdad–Kut",
                () -> incident.acknowledgement = new Incident.Acknowledgement("night shift", "", incident.start))) {
            List<?> before = news();
            change.run();
            assertThat(news()).isNotEqualTo(before);
        }
    }
}
