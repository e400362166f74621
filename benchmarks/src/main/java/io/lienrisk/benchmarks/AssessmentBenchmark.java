package io.lienrisk.benchmarks;

import io.lienrisk.Assessment;
import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.collateral.Exposure;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;

/** One full assessment of a ten-year loan along paths, beside 50,000 exponentials. */
public class AssessmentBenchmark extends Defaults {
  private final CreditRisk risk = CreditRisk.of(Assumptions.defaults());
  private final Exposure exposure = MadeUp.exposure();
  private final double[] exponents = new SplittableRandom(1).doubles(50_000, -10, 10).toArray();

  @Benchmark
  public Assessment assess() {
    return risk.assess(exposure);
  }

  @Benchmark
  public double exp50000() {
    double sum = 0;
    for (double exponent : exponents) {
      sum += Math.exp(exponent);
    }
    return sum;
  }
}
