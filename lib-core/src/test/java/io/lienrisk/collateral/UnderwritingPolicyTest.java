package io.lienrisk.collateral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.loan.Loan;
import org.junit.jupiter.api.Test;

class UnderwritingPolicyTest {
  private static final UnderwritingPolicy POLICY =
      UnderwritingPolicy.ofMaxLtv(0.75).withMinCoverage(1.25);
  private static final Property SHOP = Property.builder().noi(10).value(100).build();

  /** By hand: 8 a year carries 50 at 16%, and repays 80 over ten years at no interest. */
  @Test
  void theLesserLimitBinds() {
    JustifiedLoan dear = POLICY.justifiedLoan(SHOP, 0.16, 0);
    assertThat(dear.amount()).isEqualTo(50);
    assertThat(dear.binding()).isEqualTo(Limit.COVERAGE);
    JustifiedLoan free = POLICY.justifiedLoan(SHOP, 0, 120);
    assertThat(free.byCoverage()).hasValue(80);
    assertThat(free.amount()).isEqualTo(75);
    assertThat(free.binding()).isEqualTo(Limit.LTV);
    Loan maturing = Loan.builder().principal(60).rate(0.05).termMonths(12).interestOnly().build();
    assertThat(dear.refinancingGap(maturing)).isEqualTo(10);
    assertThat(free.refinancingGap(maturing)).isZero();
  }

  @Test
  void noCostOfServiceIsNoLimitAndNoIncomeIsNoLoan() {
    assertThat(POLICY.justifiedLoan(SHOP, 0, 0).byCoverage()).isEmpty();
    assertThat(POLICY.justifiedLoan(SHOP, -0.01, 0).byCoverage()).isEmpty();
    assertThat(
            POLICY.justifiedLoan(Property.builder().noi(-1).value(100).build(), 0.05, 360).amount())
        .isZero();
  }

  /** Computed independently: 1,000 at 6% over 360 months costs 5.995505 a month. */
  @Test
  void coverageUsesTheMortgageConstant() {
    assertThat(POLICY.justifiedLoan(SHOP, 0.06, 360).byCoverage().orElseThrow())
        .isCloseTo(8 / (12 * 0.005995505), within(1e-4));
    assertThat(POLICY.justifiedLoan(SHOP, 0.06, 360).byLtv()).isEqualTo(75);
  }
}
