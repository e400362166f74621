package io.lienrisk.internal;

/** Level payments in arrears. */
public final class Annuity {
  private Annuity() {}

  /** The present value of 1 a period, accurate down to a rate of zero. */
  public static double factor(double periodRate, int periods) {
    if (Math.abs(periodRate) < Double.MIN_NORMAL) {
      return periods;
    }
    return -Math.expm1(-periods * Math.log1p(periodRate)) / periodRate;
  }

  /** A year's monthly payments on a loan of 1. An amortization period of 0 is interest-only. */
  public static double mortgageConstant(double rate, int amortizationMonths) {
    return amortizationMonths == 0 ? rate : 12 / factor(rate / 12, amortizationMonths);
  }
}
