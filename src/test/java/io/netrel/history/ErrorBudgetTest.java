package io.netrel.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.netrel.history.ErrorBudget.Forecast;
import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorBudgetTest {
    private static final double HOUR = 3600;
    private static final double MONTH = 720 * HOUR;
    private static final Reports.Downtime NONE = new Reports.Downtime(Duration.ZERO, Duration.ZERO, false);

    private static Double chance(double allowed, Double outages, boolean outNow, double planned) {
        return ErrorBudget.of(allowed, NONE, new Forecast(MONTH, planned, outages, HOUR, outNow))
                .chanceOfMissing();
    }

    @Test
    void whatIsLeftTurnsNegativeAndTheMissIsThenCertain() {
        ErrorBudget budget = ErrorBudget.of(
                600,
                new Reports.Downtime(Duration.ofMinutes(15), Duration.ofMinutes(4), false),
                new Forecast(MONTH, 0, null, 0, false));
        assertThat(budget).isEqualTo(new ErrorBudget(600, 900, 240, 1.0));
        assertThat(budget.remainingSeconds()).isEqualTo(-300);
    }

    @Test
    void withoutAFrequencyOnlyACertainOutcomeIsGiven() {
        assertThat(chance(HOUR, null, false, 0)).isNull();
        assertThat(chance(HOUR, null, true, 0)).isNull();
        assertThat(chance(HOUR, null, false, 2 * HOUR)).isEqualTo(1);
        assertThat(chance(MONTH, null, true, 0)).isZero();
    }

    @Test
    void withNoBudgetAnyOutageIsAMiss() {
        assertThat(chance(0, 0.3, false, 0)).isCloseTo(-Math.expm1(-0.3), withinPercentage(1e-7));
        assertThat(chance(0, 0.0, false, 0)).isZero();
    }

    @Test
    void aRareOutageMustOutlastWhatPlannedWorkLeaves() {
        assertThat(chance(3 * HOUR, 1e-12, false, HOUR)).isCloseTo(1e-12 * Math.exp(-2), withinPercentage(1e-7));
        assertThat(chance(3 * HOUR, 0.0, true, HOUR)).isCloseTo(Math.exp(-2), withinPercentage(1e-7));
    }

    @Test
    void theNormalDistributionContinuesTheSum() {
        assertThat(chance(700 * HOUR, 1e6, false, 0)).isEqualTo(1);
        double summed = ErrorBudget.of(1040, NONE, new Forecast(MONTH, 0, 1000.0, 1, false))
                .chanceOfMissing();
        double normal = ErrorBudget.of(1040, NONE, new Forecast(MONTH, 0, 1000.001, 1, false))
                .chanceOfMissing();
        assertThat(normal).isCloseTo(summed, within(0.005));
    }

    /** Two parallel links fail and are repaired at random. The pair is out while both are down. */
    @ParameterizedTest
    @CsvSource({"200, 8, 0.999", "200, 8, 0.99", "100, 12, 0.98", "1000, 24, 0.9999"})
    void theEstimateIsWithinOnePointOfSimulatedMonths(double mtbf, double mttr, double objective) {
        double failing = mttr / (mtbf + mttr);
        double outagesPerHour = 2 * failing / (mtbf + mttr);
        double allowedHours = (1 - objective) * 720;
        SplittableRandom random = new SplittableRandom(1);
        int months = 20_000;
        int missed = 0;
        for (int month = 0; month < months; month++) {
            double downtime = 0;
            int down = 0;
            for (double time = 0; time < 720; ) {
                double failures = (2 - down) / mtbf;
                double rate = failures + down / mttr;
                double stay = Math.min(720 - time, random.nextExponential() / rate);
                downtime += down == 2 ? stay : 0;
                time += stay;
                down += random.nextDouble(rate) < failures ? 1 : -1;
            }
            missed += downtime > allowedHours ? 1 : 0;
        }
        Forecast forecast = new Forecast(MONTH, 0, outagesPerHour * 720, mttr / 2 * HOUR, false);
        assertThat(ErrorBudget.of(allowedHours * HOUR, NONE, forecast).chanceOfMissing())
                .isCloseTo((double) missed / months, within(0.01));
    }
}
