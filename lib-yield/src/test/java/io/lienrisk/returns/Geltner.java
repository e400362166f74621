package io.lienrisk.returns;

import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;

/** The worked example of Geltner's "Expected Returns vs. Stated Yields". */
final class Geltner {
  static final Loan GELTNER =
      Loan.builder()
          .principal(100)
          .rate(0.10)
          .termMonths(36)
          .frequency(Frequency.ANNUAL)
          .interestOnly()
          .build();
  static final HazardCurve HAZARDS = HazardCurve.ofAnnualHazards(0.01, 0.02, 0.03);
  static final Recoveries RECOVERIES = Recoveries.ofAnnual(0.80, 0.70, 0.70);

  private Geltner() {}
}
