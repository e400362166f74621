package example;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.loan.Loan;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SpreadTest {
  /** The test kit supplies the exposures, with no set-up. */
  @Property(seed = "1", tries = 100)
  boolean riskNeverAddsToTheYieldOfAParBullet(@ForAll Exposure exposure) {
    Loan loan = exposure.loan();
    Loan par =
        Loan.builder()
            .principal(loan.principal())
            .rate(loan.rate())
            .termMonths(loan.termMonths())
            .interestOnly()
            .build();
    return Spread.costOfRisk(exposure.withLoan(par)) > -1e-12;
  }
}
