package io.lienrisk.returns;

import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.Loan;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The chance, seen from today, of each way in which a loan can end on each date. Default comes
 * first; a loan that makes its payment may then prepay, unless it is locked out or the date is its
 * last.
 */
final class Exits implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[] defaults;
  final double[] prepayments;

  /** The chance that the date's payment is made. */
  final double[] paid;

  Exits(Loan loan, HazardCurve hazards, @Nullable HazardCurve prepayment) {
    int dates = hazards.periods();
    defaults = new double[dates];
    prepayments = new double[dates];
    paid = new double[dates];
    int firstOpen = loan.lockoutMonths() / loan.frequency().periodMonths();
    double notPrepaid = 1;
    for (int i = 0; i < dates; i++) {
      defaults[i] = notPrepaid * hazards.unconditionalDefault(i + 1);
      paid[i] = notPrepaid * hazards.survival(i + 1);
      if (prepayment != null && i >= firstOpen && i < dates - 1) {
        prepayments[i] = paid[i] * prepayment.hazard(i + 1);
        notPrepaid *= 1 - prepayment.hazard(i + 1);
      }
    }
  }
}
