package io.netrel.alertmanager;

import static io.netrel.cli.RunningDaemon.eventually;
import static io.netrel.testing.programs.ShippedAlertmanager.replace;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.netrel.alertmanager.AlertmanagerSettings.Push;
import io.netrel.monitor.Incident;
import io.netrel.monitor.Incident.Impact;
import io.netrel.monitor.Incident.Severity;
import io.netrel.testing.programs.Mailbox;
import io.netrel.testing.programs.Mailbox.Mail;
import io.netrel.testing.programs.ShippedAlertmanager;
import io.netrel.testing.programs.Webhook;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends alerts through the shipped routes and templates, and the receivers that the config shows, with no waits. */
class NotificationsIT {
    @AutoClose
    private final Webhook chat = new Webhook();

    @AutoClose
    private final Webhook phone = new Webhook();

    @AutoClose
    private final Mailbox mailbox = new Mailbox();

    @AutoClose
    private ShippedAlertmanager alertmanager;

    private ReplicaClient client;
    private final SampleIncident incident = new SampleIncident();

    private record Notification(JsonNode chat, Mail mail, JsonNode phone) {}

    NotificationsIT() throws IOException {}

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        alertmanager = new ShippedAlertmanager(folder, config -> {
            String edited = config.replaceAll("(?m)^    # (?=\\w+_configs:|  )", "    ")
                    .replaceAll("(group_wait|group_interval): \\w+", "$1: 100ms");
            edited = replace(edited, "https://chat.example.net/hooks/noc", chat.url());
            edited = replace(edited, "mail.example.net:587", mailbox.address() + "\n        require_tls: false");
            return replace(edited, "routing_key: change-me", "routing_key: key\n        url: " + phone.url());
        });
        eventually(() -> alertmanager.server.ok("/-/ready"));
        client = new ReplicaClient(
                URI.create(alertmanager.server.url()), null, HttpClient::newHttpClient, Duration.ofMinutes(1));
    }

    private void push(List<PostableAlert> alerts) throws IOException, InterruptedException {
        assertThat(client.post(alerts, Instant.now())).isEqualTo(200);
    }

    /** Waits until a mail, a chat message and a page all have this title. */
    private Notification titled(String title) {
        Notification[] found = new Notification[1];
        String escaped = title.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        eventually(() -> {
            List<Mail> mails = List.copyOf(mailbox.mails);
            List<JsonNode> chats =
                    chat.bodies.stream().map(body -> body.at("/attachments/0")).toList();
            List<JsonNode> pages = List.copyOf(phone.bodies);
            assertThat(mails).map(Mail::subject).contains(title);
            assertThat(chats).map(body -> body.path("fallback").asText()).contains(escaped);
            assertThat(pages).map(body -> body.at("/payload/summary").asText()).contains(title);
            found[0] = new Notification(
                    chats.stream()
                            .filter(body -> body.path("title").asText().equals(escaped))
                            .findFirst()
                            .orElseThrow(),
                    mails.stream()
                            .filter(mail -> mail.subject().equals(title))
                            .findFirst()
                            .orElseThrow(),
                    pages.stream()
                            .filter(body -> body.at("/payload/summary").asText().equals(title))
                            .findFirst()
                            .orElseThrow());
        });
        return found[0];
    }

    private static PostableAlert alert(Map<String, String> labels, Map<String, String> annotations, Instant end) {
        return new PostableAlert(
                labels, Instant.now().minusSeconds(60), end, "http://127.0.0.1:1/graph", List.of(), () -> annotations);
    }

    private static PostableAlert alert(String name, String target, String origin) {
        return alert(
                Map.of("alertname", name, "network", "n", "target", target, "severity", "warning", "origin", origin),
                Map.of("summary", target + " in n may miss its objective"),
                null);
    }

    @Test
    void anIncidentReadsRightFromItsFirstPageToItsEnd() throws IOException, InterruptedException {
        incident.title = "Baghdad–Karbala is down: 1 service is out";
        push(incident.page(1, Impact.OUT).alerts());
        Notification outage = titled("CRITICAL: Baghdad–Karbala is down: 1 service is out [backbone]");
        assertThat(outage.mail().text())
                .startsWith("Repair first: Baghdad–Karbala\n\n- bgd-basra (Baghdad to Basra) is out\n")
                .contains(SampleIncident.URL + "\ninc-1, page 1, since ");
        assertThat(outage.mail().html()).contains("href=\"" + SampleIncident.URL.replace("&", "&amp;") + "\"");
        assertThat(outage.chat().path("title_link").asText()).isEqualTo(SampleIncident.URL);
        assertThat(outage.chat().path("color").asText()).isEqualTo("danger");
        assertThat(outage.phone().at("/payload/severity").asText()).isEqualTo("critical");

        incident.title = "1 service is one failure from an outage";
        incident.acknowledgement = new Incident.Acknowledgement("night shift", "splicer sent", incident.start);
        push(incident.endPages(Severity.CRITICAL).page(1, Impact.UNPROTECTED).alerts());
        Notification eased =
                titled("EASED to WARNING, acknowledged: 1 service is one failure from an outage [backbone]");
        assertThat(eased.chat().path("text").asText()).contains("Acknowledged by night shift: splicer sent");
        assertThat(eased.phone().path("event_action").asText()).isEqualTo("trigger");
        assertThat(eased.phone().at("/payload/severity").asText()).isEqualTo("warning");

        incident.title = "Baghdad–Karbala is back: the incident has ended";
        push(incident.end().alerts());
        Notification ended = titled("RESOLVED: Baghdad–Karbala is back: the incident has ended [backbone]");
        assertThat(ended.chat().path("color").asText()).isEqualTo("good");
        assertThat(ended.phone().path("event_action").asText()).isEqualTo("resolve");
        assertThat(ended.phone().path("dedup_key")).isEqualTo(outage.phone().path("dedup_key"));
    }

    @Test
    void aPageThatEndsBeforeItsTroubleIsNotShownAsResolved() throws IOException, InterruptedException {
        push(incident.page(1, Impact.UNPROTECTED).page(2, Impact.UNPROTECTED).alerts());
        titled("WARNING: a cut [backbone]");
        assertThat(titled("STILL OPEN: a cut [backbone]").mail().text()).startsWith("This is an earlier page");
        push(incident.endPages(Severity.WARNING).page(0, Impact.WEAKENED).alerts());
        assertThat(titled("EASED: Not over yet: a cut [backbone]")
                        .chat()
                        .path("color")
                        .asText())
                .isEqualTo("#808080");

        Map<String, String> scraped = new TreeMap<>(incident.alerts().get(1).labels());
        scraped.putAll(Map.of("origin", "prometheus", "page", "3"));
        Map<String, String> texts = Map.of("summary", "scraped", "url", SampleIncident.URL);
        push(List.of(alert(scraped, texts, null)));
        assertThat(titled("WARNING: scraped [backbone]")
                        .phone()
                        .path("client_url")
                        .asText())
                .isEqualTo(SampleIncident.URL);
        push(List.of(alert(scraped, texts, Instant.now())));
        assertThat(titled("NO LONGER PAGING, was: scraped [backbone]").mail().text())
                .startsWith("Prometheus no longer raises this page.");
    }

    @Test
    void aPushThatRecoversTakesOverTheRulesPageWithoutResolvingIt() throws IOException, InterruptedException {
        Map<String, String> scraped =
                new TreeMap<>(incident.page(1, Impact.OUT).alerts().get(0).labels());
        scraped.put("origin", "prometheus");
        scraped.remove("team");
        push(List.of(alert(scraped, Map.of("summary", "scraped"), null)));
        titled("CRITICAL: scraped [backbone]");
        push(incident.alerts());
        titled("CRITICAL: a cut [backbone]");
        push(List.of(alert(scraped, Map.of("summary", "scraped"), Instant.now())));
        push(incident.end().alerts());
        titled("RESOLVED: a cut [backbone]");
        assertThat(phone.bodies)
                .map(body -> body.path("event_action").asText())
                .containsExactly("trigger", "trigger", "resolve");
        assertThat(phone.bodies.stream().map(body -> body.path("dedup_key")).distinct())
                .hasSize(1);
    }

    @Test
    void usersTextStaysText() throws IOException, InterruptedException {
        String markup = "<!channel> <b>A&B</b> {{ . }}";
        incident.title = markup;
        incident.link = markup;
        push(incident.page(1, Impact.OUT).alerts());
        Notification page = titled("CRITICAL: " + markup + " [backbone]");
        assertThat(page.mail().text()).contains("Best repair: " + markup);
        String escaped = "Best repair: &lt;!channel&gt; &lt;b&gt;A&amp;B&lt;/b&gt; {{ . }}";
        assertThat(page.mail().html()).contains(escaped).doesNotContain("<b>");
        assertThat(page.chat().path("text").asText()).contains(escaped);
        assertThat(page.chat().toString()).doesNotContain("<");
    }

    @Test
    void theLastBeatPagesAsADeadDaemonAndTheNextOneEndsThatPage() throws IOException, InterruptedException {
        Heartbeat heartbeat = new Heartbeat(new AlertmanagerSettings(
                List.of(), "http://127.0.0.1:1", null, null, Push.BOTH, Duration.ofMinutes(4), "netrel"));
        Instant now = Instant.now();
        heartbeat.beat(true, now.minusSeconds(3600));
        push(heartbeat.beat(true, now.minusSeconds(300)));
        assertThat(titled("CRITICAL: netrel is down or not ready, so no network is being watched")
                        .mail()
                        .text())
                .contains("no heartbeat for about 4m")
                .endsWith("Runbook: NetrelDown in netrel's docs/alerts.md");

        push(heartbeat.beat(true, now));
        Sweep sweep = new Sweep(client, "alertname", Heartbeat.DOWN, heartbeat.interval, heartbeat);
        eventually(() -> {
            sweep.advance(true, now);
            assertThat(mailbox.mails).hasSize(2);
        });
        titled("RESOLVED: netrel is watching the networks again");
        eventually(() -> assertThat(alertmanager.heartbeat.bodies).isNotEmpty());
        assertThat(alertmanager.pager.bodies).hasSize(2);
    }

    @Test
    void aPushedAlertHidesOnlyTheRulesCopyOfItself() throws IOException, InterruptedException {
        push(List.of(
                alert("ReliabilityDrop", "a", "netrel"),
                alert("ReliabilityDrop", "a", "prometheus"),
                alert("ReliabilityDrop", "b", "prometheus"),
                alert("ObjectiveUndecided", "a", "prometheus"),
                alert("ObjectiveUndecided", "b", "prometheus")));
        assertThat(titled("WARNING: a in n may miss its objective [1 of 2]")
                        .mail()
                        .text())
                .startsWith("- a in n may miss its objective\n- b in n may miss its objective\n");
        eventually(() -> assertThat(alertmanager.server.json("/api/v2/alerts?active=false"))
                .map(alert -> alert.path("labels"))
                .singleElement()
                .satisfies(labels -> assertThat(labels.valueStream().map(JsonNode::asText))
                        .contains("ReliabilityDrop", "a", "prometheus")));
        assertThat(alertmanager.pager.bodies)
                .flatMap(body -> body.findValuesAsText("alertname"))
                .containsOnly("ObjectiveUndecided");
    }
}
