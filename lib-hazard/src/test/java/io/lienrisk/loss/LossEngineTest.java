package io.lienrisk.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.outlook.LognormalOutlook;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the integration to a plain simulation that shares none of its points or code. */
class LossEngineTest {
  private static final int RUNS = 100_000;

  /** The tolerance is four standard errors of the simulation. */
  @ParameterizedTest
  @CsvSource({"75, 120, 0.8", "95, 66, 0.8", "80, 60, 1", "80, 60, -1", "85, 9, 0", "70, 300, 0.3"})
  void agreesWithPlainSimulation(double balance, int months, double correlation) {
    Exposure exposure = Examples.amortizing(balance, months);
    LognormalOutlook outlook =
        LognormalOutlook.defaults().withCorrelation(correlation).withValueGrowth(0.02);
    double[] losses = PlainSimulation.losses(exposure, outlook, RUNS);
    LossTable table = Examples.table(exposure, outlook);
    agrees(table.lifetimeDefault(), Arrays.stream(losses).map(loss -> loss < 0 ? 0 : 1));
    agrees(table.expectedLoss(), Arrays.stream(losses).map(loss -> Math.max(0, loss)));
  }

  private static void agrees(double figure, DoubleStream simulated) {
    DescriptiveStatistics sample = new DescriptiveStatistics(simulated.toArray());
    assertThat(figure)
        .isCloseTo(sample.getMean(), within(4 * sample.getStandardDeviation() / Math.sqrt(RUNS)));
  }

  /** Computed independently, by adaptive quadrature. The first year resolves tiny probabilities. */
  @ParameterizedTest
  @CsvSource({"75, 0.00410337", "60, 5.76204e-06", "50, 3.15287e-09"})
  void firstYearKeepsItsRelativeAccuracyInTheTail(double balance, double expected) {
    LossTable table =
        Examples.table(Examples.amortizing(balance, 120), LognormalOutlook.defaults());
    assertThat(table.years().get(0).hazard()).isCloseTo(expected, withinPercentage(0.1));
  }

  /** Computed independently from the lognormal distribution function. */
  @Test
  void chancesOfBreachAreTheMarginalOnes() {
    LossYear last =
        Examples.table(Examples.amortizing(75, 120), LognormalOutlook.defaults()).years().get(9);
    assertThat(last.probabilityDscrBelowOne()).isCloseTo(0.0981422095, within(1e-9));
    assertThat(last.probabilityLtvAboveOne()).isCloseTo(0.0926953158, within(1e-9));
  }
}
