package example;

import io.lienrisk.Assessment;
import io.lienrisk.Assumptions;
import io.lienrisk.CreditRisk;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.collateral.Property;
import io.lienrisk.loan.Loan;

/** A bank's own code on top of Lienrisk. */
public final class Spread {
  private static final CreditRisk RISK = CreditRisk.of(Assumptions.defaults());

  private Spread() {}

  /** Returns the yield that default is expected to cost. */
  public static double costOfRisk(Exposure exposure) {
    Assessment loan = RISK.assess(exposure);
    return loan.expectedReturn().contractYield() - loan.expectedReturn().cashFlowBased();
  }

  /** Prints it for a made-up loan. */
  public static void main(String[] args) {
    Loan loan =
        Loan.builder().principal(75).rate(0.07).termMonths(120).amortizationMonths(360).build();
    Property property = Property.builder().noi(7.784).value(100).build();
    long basisPoints = Math.round(10_000 * costOfRisk(Exposure.of(loan, property)));
    System.out.println("Cost of risk: " + basisPoints + " bp");
  }
}
