package io.netrel.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.event.Feed;
import io.netrel.event.Origin;
import io.netrel.model.ElementRef;
import io.netrel.model.Link;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReceiptTimingTest {
    private static final String AB_DOWN = "{'type':'link.down','network':'n','link':'ab'}";
    private static final Duration PAST_STALE = Duration.ofMillis(251);

    private final LocalDaemon daemon = new LocalDaemon().load(Ring.named("n"));
    private final ManualWorkers workers = new ManualWorkers(daemon);

    /** The higher partition makes it the later of two events with one time. */
    private void ask(String event) {
        daemon.receive(Feed.ofEvents("events"), new Origin("events", 1, 0), event.replace('\'', '"'), "id");
        daemon.tick();
    }

    private NetworkView view() {
        return daemon.network("n").orElseThrow();
    }

    private List<ElementRef> down() {
        return view().down().stream().map(DownElement::element).toList();
    }

    private List<Fate> fates() {
        return daemon.receipts.stream().map(Receipt::fate).toList();
    }

    @Test
    void aReceiptComesWithTheFiguresAndAlertsOfItsEvent() {
        ask(AB_DOWN);
        assertThat(fates()).isEmpty();
        workers.finishOne();
        assertThat(fates()).containsExactly(Fate.APPLIED);
        assertThat(down()).containsExactly(ElementRef.link("ab"));
        assertThat(view().firingAlerts()).isNotEmpty();
        assertThat(view().targets()).noneMatch(TargetStatus::stale);
    }

    @Test
    void aSlowNetworkGivesItsReceiptOnceItsFiguresAreMarkedStale() {
        daemon.down("n", "de");
        ask("{'type':'link.upsert','network':'n','link':'ac','from':'a','to':'c'}");
        assertThat(fates()).isEmpty();
        daemon.advanceClock(PAST_STALE);
        assertThat(fates()).containsExactly(Fate.APPLIED);
        assertThat(view().topology().links()).map(Link::id).contains("ac");
        assertThat(view().targets()).allMatch(TargetStatus::stale);
    }

    @Test
    void theViewNeverGoesBackBehindAReceipt() {
        daemon.down("n", "de");
        daemon.up("n", "de");
        daemon.advanceClock(Duration.ofMillis(200));
        workers.finishOne();
        ask(AB_DOWN);
        daemon.advanceClock(Duration.ofMillis(60));
        assertThat(fates()).containsExactly(Fate.APPLIED);
        workers.finishOne();
        assertThat(down()).containsExactly(ElementRef.link("ab"));
    }

    @Test
    void aBacklogHoldsNoReceiptBack() {
        daemon.caughtUp = false;
        ask(AB_DOWN);
        assertThat(fates()).containsExactly(Fate.APPLIED);
        assertThat(down()).containsExactly(ElementRef.link("ab"));
    }

    @Test
    void aHeldEventIsListedWhenItsReceiptComes() {
        ask(AB_DOWN.replace("ab", "typo"));
        assertThat(fates()).containsExactly(Fate.HELD);
        assertThat(view().held()).containsExactly(ElementRef.link("typo"));
    }

    @Test
    void aRemovedNetworkIsGoneWhenItsReceiptComes() {
        ask("{'type':'network.remove','network':'n'}");
        daemon.advanceClock(PAST_STALE);
        assertThat(fates()).containsExactly(Fate.APPLIED);
        assertThat(daemon.networks()).isEmpty();
    }

    @Test
    void aRejectedEventHasItsReceiptEvenIfItLeavesNoNetwork() {
        ask("{'type':'topology.part','network':'new','id':'x','part':1,'parts':1,'data':'[','time':1772359200}");
        assertThat(daemon.receipts).singleElement().satisfies(receipt -> {
            assertThat(receipt.fate()).isEqualTo(Fate.REJECTED);
            assertThat(receipt.detail()).contains("bad JSON");
        });
    }
}
