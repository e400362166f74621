package io.lienrisk.outlook.internal;

import org.apache.commons.math3.special.Erf;

/** The normal distribution, with a deviation of zero allowed. */
public final class Normals {
  private static final double ROOT_TWO = Math.sqrt(2);

  private Normals() {}

  /** The probability of a value strictly below x. */
  public static double below(double x, double mean, double deviation) {
    if (deviation == 0) {
      return mean < x ? 1 : 0;
    }
    return Erf.erfc((mean - x) / (deviation * ROOT_TWO)) / 2;
  }

  /** The standard normal quantile. */
  public static double quantile(double probability) {
    return ROOT_TWO * Erf.erfInv(2 * probability - 1);
  }
}
