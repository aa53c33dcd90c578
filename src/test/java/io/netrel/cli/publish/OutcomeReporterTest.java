package io.netrel.cli.publish;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.cli.Run;
import io.netrel.cli.client.ScriptedDaemon;
import io.netrel.cli.config.SettingValues;
import io.netrel.event.Event;
import io.netrel.event.EventJson;
import io.netrel.http.Site;
import io.netrel.json.Json;
import io.netrel.model.ElementRef;
import io.netrel.testing.programs.ExternalPrograms;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Tests what {@code publish} says after it has sent an event, on the real routes of a daemon without Kafka. */
class OutcomeReporterTest {
    private static final Event ANY_EVENT = new Event.State("fabric", ElementRef.link("north-1"), true);
    private static final String LONG_ENOUGH = "--timeout=1m";

    @AutoClose
    private final Site site = new Site();

    @AutoClose
    private final ScriptedDaemon scripted = new ScriptedDaemon();

    @BeforeEach
    void define() {
        site.daemon.send("""
                {"type":"topology","network":"fabric","risk_groups":[{"id":"duct","probability":0.9}],"links":[
                 {"id":"north-1","from":"a","from_interface":"e1","to":"b's; x","to_interface":"Gi 0/1","probability":0.9,
                  "risk_groups":["duct"]}]}""");
    }

    private static Run report(Event event, String receiptId, Map<String, String> settings, String... flags)
            throws InterruptedException {
        StringWriter err = new StringWriter();
        int status = CommandLine.populateCommand(new WaitOptions(), flags)
                .reporter(SettingValues.NONE.orElse(settings), new PrintWriter(err))
                .report(event, receiptId, "sent it");
        return new Run(status, "", err.toString());
    }

    private static Run ask(String url, String... flags) throws InterruptedException {
        return report(
                ANY_EVENT,
                "id",
                Map.of(),
                Stream.concat(Stream.of("--url", url), Stream.of(flags)).toArray(String[]::new));
    }

    /** Gives the daemon the event, and reports on it. The daemon's address is in the settings. */
    private Run publish(String event, String... flags) throws InterruptedException {
        return report(
                EventJson.read(Json.parse(event.replace('\'', '"'))),
                site.daemon.sendForReceipt(event).id(),
                Map.of("http.port", String.valueOf(site.address().port())),
                flags);
    }

    @Test
    void anAppliedEventSucceedsAndGetsNoWarning() throws InterruptedException {
        String event = "{'type':'link.down','network':'fabric','link':'north-1'}";

        assertThat(publish(event, "--wait")).isEqualTo(new Run(0, "", "netrel: sent it, and it was applied\n"));
        assertThat(publish(event, LONG_ENOUGH)).isEqualTo(new Run(0, "", "netrel: sent it\n"));
    }

    @Test
    void aMisspeltLinkFailsOnlyWithWaitAndOtherwiseWarns() throws InterruptedException {
        String event = "{'type':'link.down','network':'fabric','link':'nroth-1'}";
        String reason = "the event was held: there is no link \"nroth-1\"; did you mean \"north-1\"?";

        assertThat(publish(event, "--wait").failedWith(2)).startsWith("netrel: " + reason);
        Run warned = publish(event, LONG_ENOUGH);
        assertThat(warned.status()).isZero();
        assertThat(warned.err()).startsWith("netrel: sent it\nnetrel: warning: " + reason);
        assertThat(publish(event, "--no-ask")).isEqualTo(new Run(0, "", "netrel: sent it\n"));
    }

    @Test
    void aMisspeltNetworkGetsTheNearestDefinedOne() throws InterruptedException {
        site.daemon.down("fabirc2", "north-1");

        assertThat(publish("{'type':'link.down','network':'fabirc','link':'north-1'}", "--wait")
                        .failedWith(2))
                .isEqualTo("netrel: the event was held: network \"fabirc\" is not defined; did you mean \"fabric\"?");
    }

    @Test
    void aSupersededEventNamesWhatSupersedesIt() throws InterruptedException {
        site.daemon.down("fabric", "north-1");

        assertThat(publish("{'type':'link.up','network':'fabric','link':'north-1','time':1000}", "--wait")
                        .failedWith(2))
                .contains("the event was superseded: ", "link.down", "2026-03-01T10:00:00Z");
    }

    @Test
    void anUpThatLeavesALinkDownGivesTheCommandsThatClearIt() throws InterruptedException {
        site.daemon.portDown("fabric", "b's; x", "Gi 0/1");
        site.daemon.send("{'type':'risk_group.down','network':'fabric','risk_group':'duct'}");
        Run run = publish("{'type':'link.up','network':'fabric','link':'north-1'}", "--wait");

        assertThat(run.status()).isZero();
        assertThat(run.err().lines().toList().get(1))
                .startsWith("netrel: warning: ")
                .contains("Gi 0/1", "duct");
        assertThat(run.err().lines().skip(2).map(line -> line.substring(line.indexOf("netrel publish"))))
                .containsExactlyInAnyOrder(
                        "netrel publish up --network fabric --device='b'\\''s; x' --interface='Gi 0/1'",
                        "netrel publish up --network fabric --risk-group duct");
    }

    @Test
    void aDaemonThatNeverGetsTheEventCausesNoWarningButFailsAWait() throws InterruptedException {
        scripted.fail("receipts/id", 404, "no receipt").answer("networks", "{'complete':true}");

        assertThat(ask(scripted.url(), "--timeout=200ms").err()).doesNotContain("warning");
        assertThat(ask(site.url(), "--wait", "--timeout=2s").failedWith(1))
                .isEqualTo("netrel: sent it, but netrel at " + site.url()
                        + " has not dealt with it in 2s: check that it reads this topic of this Kafka");
        site.daemon.notReady = "catching up on events";
        assertThat(ask(site.url(), "--wait", "--timeout=2s").failedWith(1)).endsWith("catching up on events");
    }

    @Test
    void waitingGoesOnWhileTheDaemonIsBusy() throws InterruptedException {
        scripted.fail("receipts/id", 503, "not ready")
                .fail("receipts/id", 429, "busy")
                .fail("receipts/id", 404, "no receipt")
                .answer("receipts/id", "{'outcome':'rejected','detail':'one\\ntwo'}");

        assertThat(ask(scripted.url(), "--wait").failedWith(2)).isEqualTo("netrel: the event was rejected: one\\ntwo");
    }

    @Test
    void aDaemonThatCannotBeAskedFailsAWaitWhichSaysThatTheEventWasSent() throws InterruptedException {
        String nowhere = "http://127.0.0.1:" + ExternalPrograms.freePort();

        assertThat(ask(nowhere, "--wait").failedWith(1))
                .isEqualTo(
                        "netrel: sent it, but cannot ask netrel at " + nowhere + ": nothing accepts connections there");
        assertThat(ask(scripted.url(), "--wait").failedWith(1)).endsWith("it is a version that keeps no receipts");
        scripted.fail("receipts/id", 401, "a bearer token is needed");
        assertThat(ask(scripted.url(), "--wait").failedWith(1)).endsWith("a bearer token is needed");
    }

    @Test
    void withoutWaitOnlyANamedDaemonIsMissed() throws IOException, InterruptedException {
        Run sent = new Run(0, "", "netrel: sent it\n");
        String closed = String.valueOf(ExternalPrograms.freePort());
        assertThat(report(ANY_EVENT, "id", Map.of("http.port", closed))).isEqualTo(sent);
        assertThat(report(ANY_EVENT, "id", Map.of("http.port", closed, "http.token_file", "missing")))
                .isEqualTo(sent);
        try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            assertThat(report(ANY_EVENT, "id", Map.of("http.port", "" + mute.getLocalPort()), "--timeout=0"))
                    .isEqualTo(sent);
        }

        Run named = ask("127.0.0.1:" + closed);
        assertThat(named.status()).isZero();
        assertThat(named.err()).contains("netrel: note: cannot ask netrel at http://127.0.0.1:" + closed);
    }
}
