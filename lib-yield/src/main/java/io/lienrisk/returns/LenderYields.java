package io.lienrisk.returns;

import io.lienrisk.internal.Receipts;
import io.lienrisk.loan.Loan;
import io.lienrisk.loan.Schedule;
import java.util.Arrays;

/** Annual yields on the price of one loan, for what its lender may receive. */
final class LenderYields {
  private final Schedule schedule;
  private final double price;
  private final int perYear;
  private final double lag;

  LenderYields(Loan loan, double lagMonths) {
    this.schedule = loan.schedule();
    this.price = loan.price() * loan.principal();
    this.perYear = loan.frequency().periodsPerYear();
    this.lag = lagMonths / loan.frequency().periodMonths();
  }

  /** The yield on the payments before a period, and a recovery in place of that period's. */
  double afterDefault(int period, double recovered, double guess) {
    double[] payments = new double[period];
    Arrays.setAll(payments, i -> i + 1 < period ? schedule.payment(i + 1) : 0);
    double[] recoveries = new double[period];
    recoveries[period - 1] = recovered;
    return of(payments, recoveries, guess);
  }

  /** The yield on a payment and a lagged recovery for each date. */
  double of(double[] payments, double[] recoveries, double guess) {
    return perYear * new Receipts(payments, recoveries, lag).yieldOn(price, guess / perYear);
  }
}
