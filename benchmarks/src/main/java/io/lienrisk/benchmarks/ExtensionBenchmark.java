package io.lienrisk.benchmarks;

import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.collateral.Property;
import io.lienrisk.extension.ExtensionRisk;
import io.lienrisk.loan.Loan;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloMultiAssetBlackScholesModel;
import net.finmath.time.TimeDiscretizationFromArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/**
 * The extension model's base case at 100,000 paths, beside finmath's Euler scheme for two
 * correlated factors over 120 steps and as many paths, on one thread.
 */
@Fork(
    jvmArgsAppend =
        "-Dnet.finmath.montecarlo.process.EulerSchemeFromProcessModel.isUseMultiThreadding=false")
public class ExtensionBenchmark extends Defaults {
  private final CreditRisk risk = CreditRisk.of(Assumptions.defaults());
  private final Exposure exposure =
      Exposure.of(
          Loan.builder()
              .principal(8226.03)
              .rate(0.080349)
              .termMonths(120)
              .amortizationMonths(360)
              .build(),
          Property.builder().noi(1000).value(10968.04).build());

  @Benchmark
  public ExtensionRisk lienrisk() {
    return risk.extension(exposure);
  }

  @Benchmark
  public double finmath() throws CalculationException {
    MonteCarloMultiAssetBlackScholesModel model =
        new MonteCarloMultiAssetBlackScholesModel(
            new BrownianMotionFromMersenneRandomNumbers(
                new TimeDiscretizationFromArray(0, 120, 1.0 / 12), 2, 100_000, 1),
            new double[] {1000, 0.06},
            0.03,
            new double[] {0.12, 0.08},
            new double[][] {{1, 0.2}, {0.2, 1}});
    return model.getAssetValue(120, 0).getAverage() + model.getAssetValue(120, 1).getAverage();
  }
}
