package io.lienrisk.io.internal.result;

import io.lienrisk.Assessment;
import io.lienrisk.io.internal.output.Style;
import io.lienrisk.io.internal.output.Summary;

/** Adds up a book as its assessments go by. */
public final class BookTotals {
  private final MeanYields yields = new MeanYields();
  private long loans;
  private double balance;

  private double expectedLoss;
  private double expectedDefaults;
  private double oneYearDefault;
  private double lifetimeDefault;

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
    yields.add(loan);
  }

  public Summary summary() {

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
                "Contract yield, by " + yields.weights(),
                Style.FINE_PERCENT,
                yields.contractYield())
            .add(
                "Expected return (cash-flow-based), by " + yields.weights(),
                Style.FINE_PERCENT,
                yields.cashFlowBased())
            .add("Expected credit loss, 12 months", Style.AMOUNT, eclTwelveMonths)
            .add("Expected credit loss, lifetime", Style.AMOUNT, eclLifetime);
    return staged == 0
        ? summary
        : summary.add(
            "Expected credit loss by stage",
            Style.AMOUNT.show(stagedEcl) + " (" + staged + " of " + loans + " loans have a stage)");
  }
}
