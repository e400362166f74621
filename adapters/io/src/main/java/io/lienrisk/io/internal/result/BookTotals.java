package io.lienrisk.io.internal.result;

import io.lienrisk.Assessment;
import io.lienrisk.internal.Optionals;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.output.Summary;

/** Adds up a book as its assessments go by. */
public final class BookTotals {
  private long loans;
  private double balance;
  private double performing;
  private double expectedLoss;
  private double expectedDefaults;
  private double oneYearDefault;
  private double lifetimeDefault;
  private double contractYield;
  private double cashFlowBased;
  private double eclTwelveMonths;
  private double eclLifetime;
  private double stagedEcl;
  private long staged;

  public void add(Assessment loan) {
    double weight = loan.exposure().loan().principal();
    loans++;
    balance += weight;
    expectedLoss += loan.expectedLoss();
    eclTwelveMonths += loan.eclTwelveMonths();
    eclLifetime += loan.eclLifetime();
    stagedEcl += loan.ecl().orElse(0);
    staged += loan.exposure().stage().isPresent() ? 1 : 0;
    expectedDefaults += loan.lifetimeDefault();
    oneYearDefault += weight * loan.oneYearDefault();
    lifetimeDefault += weight * loan.lifetimeDefault();
    // A loan in default has a yield of hundreds of percent below zero, which would swamp a mean.
    if (loan.exposure().stage().orElse(1) != 3) {
      performing += weight;
      contractYield += weight * loan.expectedReturn().contractYield();
      cashFlowBased += weight * loan.expectedReturn().cashFlowBased();
    }
  }

  public Summary summary() {
    String weights = performing == balance ? "balance" : "performing balance";
    Summary summary =
        new Summary()
            .add("Loans", Style.COUNT, (double) loans)
            .add("Balance", Style.AMOUNT, balance)
            .add(
                "Expected loss",
                Style.AMOUNT.show(expectedLoss)
                    + " ("
                    + Style.FINE_PERCENT.show(expectedLoss / balance)
                    + " of balance)")
            .add("Expected defaults", Style.RATIO, expectedDefaults)
            .add("Default in one year, by balance", Style.FINE_PERCENT, oneYearDefault / balance)
            .add("Default over life, by balance", Style.FINE_PERCENT, lifetimeDefault / balance)
            .add(
                "Contract yield, by " + weights,
                Style.FINE_PERCENT,
                Optionals.ratio(contractYield, performing))
            .add(
                "Expected return (cash-flow-based), by " + weights,
                Style.FINE_PERCENT,
                Optionals.ratio(cashFlowBased, performing))
            .add("Expected credit loss, 12 months", Style.AMOUNT, eclTwelveMonths)
            .add("Expected credit loss, lifetime", Style.AMOUNT, eclLifetime);
    return staged == 0
        ? summary
        : summary.add(
            "Expected credit loss by stage",
            Style.AMOUNT.show(stagedEcl) + " (" + staged + " of " + loans + " loans have a stage)");
  }
}
