package io.lienrisk.hazard.internal;

/** Combines hazards without losing the digits of small ones. */
public final class Hazards {
  private Hazards() {}

  /** The hazard over a part of the period, at constant intensity: 1 − (1 − h)^part. */
  public static double over(double hazard, double part) {
    return part == 1 ? hazard : 0 - Math.expm1(part * Math.log1p(-hazard));
  }

  /** The chance that either of two independent risks strikes: 1 − (1 − a)(1 − b). */
  public static double either(double a, double b) {
    return a + (1 - a) * b;
  }
}
