package io.netrel.monitor.assess;

import static org.assertj.core.api.Assertions.assertThat;

import io.netrel.model.ElementRef;
import io.netrel.monitor.incident.TwoRings;
import io.netrel.monitor.publish.NetworkSnapshot;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrialRunnerTest {
    private static final long SLOW_EVALUATION = Duration.ofSeconds(1).toNanos();

    @Test
    void inASteadyStreamTheTrialThatHasWaitedRunsAndANewOneDoesNot() throws InterruptedException {
        TwoRings rings = new TwoRings().cut("bgd-krb", "z1");
        Assessment assessment =
                ((NetworkSnapshot) rings.daemon.network(TwoRings.NETWORK).orElseThrow()).assessment();
        TrialRunner trials =
                new TrialRunner(assessment.compiled().evaluator(assessment.revision().definition.baseline), Map.of());

        trials.begin(assessment.revision().observedElements, false, SLOW_EVALUATION);
        assertThat(runs(trials, "bgd-krb")).isFalse();
        Thread.sleep(300);
        trials.begin(assessment.revision().observedElements, false, SLOW_EVALUATION);

        assertThat(runs(trials, "z1")).isFalse();
        assertThat(runs(trials, "bgd-krb")).isTrue();
        assertThat(trials.hasDeferred()).isTrue();
    }

    private static boolean runs(TrialRunner trials, String link) {
        return trials.withOnly(ElementRef.link(link), trial -> trial) != null;
    }
}
