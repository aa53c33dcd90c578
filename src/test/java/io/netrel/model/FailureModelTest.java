package io.netrel.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailureModelTest {
    private static FailureModel failing(String value) {
        return new FailureModel.Failing(new BigDecimal(value));
    }

    private static void assertFails(FailureModel model, double expected) {
        assertThat(model.probability().failing()).isCloseTo(expected, withinPercentage(1e-9));
    }

    @Test
    void complementIsTakenInDecimal() {
        assertThat(Probability.ofWorking(new BigDecimal("0.999999999999")).failing())
                .isEqualTo(1e-12);
    }

    @Test
    void zeroAndOneAreProbabilities() {
        assertThat(Probability.ofWorking(BigDecimal.ONE)).isEqualTo(Probability.CERTAIN);
        assertThat(Probability.ofWorking(BigDecimal.ZERO)).isEqualTo(Probability.FAILED);
    }

    @Test
    void probabilityAboveOneIsRefused() {
        assertThatThrownBy(() -> new FailureModel.Working(new BigDecimal("1.1")))
                .isInstanceOf(BadInputException.class)
                .hasMessage("probability must be between 0 and 1, but is 1.1");
    }

    @Test
    void repairGivesLongRunAvailability() {
        assertFails(new FailureModel.Repairable(990, 10), 0.01);
        // Two cuts a year are 4,380 hours apart.
        assertFails(new FailureModel.CutRate(500, 4, 20), 20.0 / 4400);
    }

    @Test
    void hazardsFollowTheirIntegrals() {
        assertFails(new FailureModel.Hazard(HazardShape.CONSTANT, 1e-20, 0, 3), 3e-20);
        assertFails(new FailureModel.Hazard(HazardShape.LINEAR, 0.1, 0.2, 2), 1 - Math.exp(-0.6));
        assertFails(new FailureModel.Hazard(HazardShape.WEIBULL, 0.3, 2, 2), 1 - Math.exp(-0.8));
        assertFails(new FailureModel.Hazard(HazardShape.EXTREME_VALUE, 0.1, 0.5, 2), 1 - Math.exp(-0.2 * (Math.E - 1)));
    }

    @Test
    void twoOutOfThreeKeepsTinyFailures() {
        assertFails(new FailureModel.KOutOfM(2, List.of(failing("1e-13"), failing("2e-13"), failing("3e-13"))), 11e-26);
    }

    @Test
    void identicalStandbyUnitsGiveThePoissonSum() {
        assertFails(new FailureModel.Standby(List.of(failing("0.1"), failing("0.1"))), 1 - 0.9 * (1 - Math.log(0.9)));
        assertFails(new FailureModel.Standby(List.of(failing("1e-13"), failing("1e-13"))), 0.5e-26);
    }

    @Test
    void unlikeStandbyUnitsGiveTheSumOfTwoLifetimes() {
        double first = -Math.log(0.9);
        double second = -Math.log(0.6);
        assertFails(
                new FailureModel.Standby(List.of(failing("0.1"), failing("1"), failing("0.4"))),
                1 - (second * 0.9 - first * 0.6) / (second - first));
    }
}
