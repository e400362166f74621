package io.lienrisk.loan;

import static java.util.Objects.requireNonNull;

import io.lienrisk.internal.Annuity;
import java.util.Arrays;

/** Works out a schedule from a loan's terms. */
final class Amortization {
  /** A remainder this small against the payment is rounding error, not a debt. */
  private static final double DUST = 1e-11;

  private Amortization() {}

  static Schedule schedule(Terms terms) {
    int periods = terms.periods(terms.termMonths());
    int interestOnly = terms.periods(terms.interestOnlyMonths());
    double[] balances = new double[periods + 1];
    double[] interest = new double[periods];
    double[] payments = new double[periods];
    Arrays.fill(balances, 0, interestOnly + 1, terms.principal());

    double level = levelPayment(terms);
    boolean annuity = terms.payment() == null && terms.dayCount() == DayCount.THIRTY_360;
    if (annuity && interestOnly < periods) {
      fillAnnuityBalances(terms, level, interestOnly, balances);
    }
    for (int i = 0; i < periods; i++) {
      interest[i] = balances[i] * terms.accruedRate(i + 1);
      double owed = balances[i] + interest[i];
      if (i < interestOnly) {
        payments[i] = interest[i];
        continue;
      }
      if (!annuity) {
        balances[i + 1] = owed - level > level * DUST ? owed - level : 0;
      }
      payments[i] = balances[i + 1] == 0 ? owed : level;
    }
    return new Schedule(terms.frequency(), balances, interest, payments);
  }

  private static double levelPayment(Terms terms) {
    Double given = terms.payment();
    if (given != null) {
      return given;
    }
    Integer months = terms.amortizationMonths();
    return months == null
        ? 0
        : terms.principal() / Annuity.factor(terms.periodRate(), terms.periods(months));
  }

  /**
   * Runs back from the last balance. Running forward would multiply rounding error by the interest
   * of every period, and leave a balloon on a long loan that has none.
   */
  private static void fillAnnuityBalances(Terms terms, double level, int start, double[] balances) {
    int paidOff = start + terms.periods(requireNonNull(terms.amortizationMonths()));
    int last = Math.min(paidOff, balances.length - 1);
    balances[last] = level * Annuity.factor(terms.periodRate(), paidOff - last);
    double discount = 1 / (1 + terms.periodRate());
    for (int period = last - 1; period > start; period--) {
      balances[period] = (balances[period + 1] + level) * discount;
    }
  }
}
