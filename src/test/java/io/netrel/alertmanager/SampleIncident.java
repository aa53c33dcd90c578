package io.netrel.alertmanager;

import io.netrel.model.ElementRef;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Impact;
import io.netrel.monitor.Incident.Page;
import io.netrel.monitor.Incident.Severity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An incident that a test changes step by step, with no monitor behind it. */
final class SampleIncident {
    static final String URL = "http://127.0.0.1:1/#network=backbone&incident=inc-1";

    final Instant start = Instant.now().minusSeconds(600);
    final List<Page> pages = new ArrayList<>();
    String link = "Baghdad–Karbala";
    String title = "a cut";
    Impact impact = Impact.UNPROTECTED;
    double unreliability = 1e-3;
    Incident.Acknowledgement acknowledgement;
    Instant end;

    /** Opens a page, and gives the incident that impact. */
    SampleIncident page(int number, Impact worst) {
        impact = worst;
        pages.add(new Page(
                "inc-1", number, worst.severity(), start, null, Map.of("team", "core", "target", "t", "page", "99")));
        return this;
    }

    SampleIncident endPages(Severity severity) {
        pages.replaceAll(page -> page.firing() && page.severity() == severity
                ? new Page(page.incident(), page.number(), severity, start, Instant.now(), page.labels())
                : page);
        return this;
    }

    SampleIncident end() {
        end = Instant.now();
        return endPages(Severity.CRITICAL).endPages(Severity.WARNING).endPages(Severity.INFO);
    }

    List<PostableAlert> alerts() {
        ElementRef element = ElementRef.link(link);
        return IncidentPages.of(new Incident(
                "inc-1",
                "backbone",
                impact.severity(),
                start,
                end,
                title,
                List.of(new Incident.Cause(element, link, null, start)),
                List.of(new Incident.Service("bgd-basra", "Baghdad to Basra", impact, unreliability, 1e-6, true)),
                end == null ? new Incident.Repair(element, link, "brings back 1 service") : null,
                acknowledgement,
                List.copyOf(pages),
                List.of(),
                null,
                false,
                URL));
    }
}
