package io.lienrisk.extension;

import io.lienrisk.outlook.internal.RandomStreams;
import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * One block of paths that every loan of a run shares: the short rate by month, and the noise for
 * each loan's first test, second test and so on. Numbers are drawn a date at a time, so a longer
 * loan in the run changes nothing for a shorter one.
 */
final class MortgageMarket {
  /** The term of the yield on which the mortgage rate is set. */
  static final double BENCHMARK_YEARS = 10;

  final int paths;

  /** Indexed by month and path. */
  final double[][] shortRates;

  /** The Brownian motion that drives the short rate, by month and path. */
  final double[][] rateMotion;

  /** Standard normals by test and path. */
  final double[][] incomeNoise;

  final double[][] capRateNoise;

  MortgageMarket(CirRates rates, long seed, int block, int paths, int months, int tests) {
    this.paths = paths;
    shortRates = new double[months + 1][paths];
    rateMotion = new double[months + 1][paths];
    Arrays.fill(shortRates[0], rates.shortRate());
    CirStep step = new CirStep(rates);
    double scale = Math.sqrt(CirStep.YEARS);
    ZigguratSampler.NormalizedGaussian normals =
        RandomStreams.normals(RandomStreams.key(seed, "short rate"), block);
    for (int month = 1; month <= months; month++) {
      double[] shocks = RandomStreams.draw(normals, paths);
      step.next(shortRates[month - 1], shocks, shortRates[month]);
      double[] before = rateMotion[month - 1];
      double[] after = rateMotion[month];
      for (int path = 0; path < paths; path++) {
        after[path] = before[path] + scale * shocks[path];
      }
    }
    incomeNoise = new double[tests][];
    capRateNoise = new double[tests][];
    normals = RandomStreams.normals(RandomStreams.key(seed, "property"), block);
    for (int test = 0; test < tests; test++) {
      incomeNoise[test] = RandomStreams.draw(normals, paths);
      capRateNoise[test] = RandomStreams.draw(normals, paths);
    }
  }
}
