package io.lienrisk.io.internal.result;

import io.lienrisk.Assessment;
import io.lienrisk.internal.Optionals;
import java.util.OptionalDouble;

/**
 * A book's yields, weighted by balance. Loans in default are left out: theirs, hundreds of percent
 * below zero, would swamp a mean.
 */
public final class MeanYields {
  private double balance;
  private double contractYield;
  private double cashFlowBased;
  private boolean anyLeftOut;

  public void add(Assessment loan) {
    if (loan.exposure().isInDefault()) {
      anyLeftOut = true;
      return;
    }
    double weight = loan.exposure().loan().principal();
    balance += weight;
    contractYield += weight * loan.expectedReturn().contractYield();
    cashFlowBased += weight * loan.expectedReturn().cashFlowBased();
  }

  public OptionalDouble contractYield() {
    return Optionals.ratio(contractYield, balance);
  }

  public OptionalDouble cashFlowBased() {
    return Optionals.ratio(cashFlowBased, balance);
  }

  /** What the means are weighted by, in words. */
  String weights() {
    return anyLeftOut ? "performing balance" : "balance";
  }
}
