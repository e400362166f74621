package io.lienrisk.benchmarks;

import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.estimate.Simulation;
import io.lienrisk.portfolio.JointLosses;
import io.lienrisk.portfolio.Portfolio;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/**
 * The joint simulation of 100 ten-year loans, beside one ziggurat normal for each of its
 * loan-years. Left to itself the JIT inlines the sampler in only some runs, which halves a draw's
 * time. The flag makes it always do so, which is the harder comparison.
 */
@Fork(jvmArgsAppend = "-XX:InlineSmallCode=20000")
public class PortfolioBenchmark extends Defaults {
  private static final int SCENARIOS = 10_000;

  private final Portfolio book =
      CreditRisk.of(
              Assumptions.defaults().withSimulation(Simulation.defaults().withPaths(SCENARIOS)))
          .portfolio(MadeUp.book(100));
  private final ZigguratSampler.NormalizedGaussian normals =
      ZigguratSampler.NormalizedGaussian.of(new XoShiRo256PlusPlus(1, 2, 3, 4));

  @Benchmark
  public JointLosses simulate() {
    return book.simulate(Runnable::run, done -> {});
  }

  @Benchmark
  public double ziggurat() {
    double sum = 0;
    for (int draw = 0; draw < 100 * 10 * SCENARIOS; draw++) {
      sum += normals.sample();
    }
    return sum;
  }
}
