package io.lienrisk.outlook.internal;

/**
 * Weighted outcomes for one date, in multiples of today's income and value. The weights sum to one.
 * The arrays are shared between loans and threads, and nothing may write to them.
 */
public final class Points {
  public final double[] weights;
  public final double[] noi;
  public final double[] value;

  public Points(double[] weights, double[] noi, double[] value) {
    this.weights = weights;
    this.noi = noi;
    this.value = value;
  }
}
