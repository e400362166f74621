package io.lienrisk.returns;

import static io.lienrisk.returns.Geltner.GELTNER;
import static io.lienrisk.returns.Geltner.HAZARDS;
import static io.lienrisk.returns.Geltner.RECOVERIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProvisionsAndPricingTest {

  /** By hand: 1% × 22 / 1.1, then 1.98% and 2.9106% of 33, discounted. */
  @Test
  void expectedCreditLoss() {
    ExpectedReturn result = ExpectedReturn.of(GELTNER, HAZARDS, RECOVERIES);
    assertThat(result.oneYearDefault()).isEqualTo(0.01);
    assertThat(result.eclTwelveMonths()).isCloseTo(0.2, within(1e-13));
    assertThat(result.eclLifetime())
        .isCloseTo(0.2 + 0.6534 / 1.21 + 0.960498 / 1.331, within(1e-13));
    assertThat(ExpectedReturn.of(GELTNER, HAZARDS, RECOVERIES.withLagMonths(12)).eclTwelveMonths())
        .isCloseTo(0.01 * 30 / 1.1, within(1e-13));
    assertThat(
            ExpectedReturn.of(
                    GELTNER.toBuilder().price(0.4).build(), HAZARDS, Recoveries.ofConstant(0.9))
                .eclLifetime())
        .isNegative();
  }

  /**
   * By hand: locked out in year 1, half of those who pay in year 2 prepay, and none can in year 3.
   */
  @Test
  void prepaymentCompetesWithDefaultAfterTheLockout() {
    Loan loan = GELTNER.toBuilder().lockoutMonths(12).price(0.9).build();
    ExpectedReturn held = ExpectedReturn.of(loan, HAZARDS, RECOVERIES);
    ExpectedReturn result = held.withPrepayment(HazardCurve.ofConstantAnnualHazard(0.5));
    assertThat(result.lifetimePrepayment()).isCloseTo(0.4851, within(1e-15));
    assertThat(result.lifetimeDefault()).isCloseTo(0.0298 + 0.014553, within(1e-15));
    assertThat(result.survival()).isCloseTo(0.470547, within(1e-15));
    assertThat(result.cashFlowBased())
        .isCloseTo(
            Irr.of(-90, 9.9 + 0.88, 9.702 + 48.51 + 1.5246, 0.470547 * 110 + 0.014553 * 77),
            within(1e-13));
    assertThat(result.returnBased())
        .isCloseTo(
            0.01 * Irr.of(-90, 88)
                + 0.0198 * Irr.of(-90, 10, 77)
                + 0.4851 * Irr.of(-90, 10, 110)
                + 0.014553 * Irr.of(-90, 10, 10, 77)
                + 0.470547 * held.contractYield(),
            within(1e-13));
    assertThat(result.defaultDates().get(1).unconditionalPrepayment())
        .isEqualTo(result.lifetimePrepayment());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.094, 0.5})
  void aSolvedRateOrPriceMeetsItsTarget(double target) {
    Loan loan = GELTNER.toBuilder().frequency(Frequency.QUARTERLY).build();
    Recoveries late = RECOVERIES.withLagMonths(7);
    double rate = Pricing.rateFor(target, loan, HAZARDS, late).orElseThrow();
    double price = ExpectedReturn.of(loan, HAZARDS, late).priceFor(target).orElseThrow();
    assertThat(ExpectedReturn.of(loan.repricedAt(rate), HAZARDS, late).cashFlowBased())
        .isCloseTo(target, within(1e-12));
    assertThat(
            ExpectedReturn.of(loan.toBuilder().price(price).build(), HAZARDS, late).cashFlowBased())
        .isCloseTo(target, within(1e-12));
  }

  @Test
  void saysWhenNoRateOrPriceWillDo() {
    HazardCurve certain = HazardCurve.ofConstantAnnualHazard(1);
    assertThat(Pricing.rateFor(0.05, GELTNER, certain, Recoveries.ofConstant(0.1))).isEmpty();
    assertThat(ExpectedReturn.of(GELTNER, certain, Recoveries.ofConstant(0)).priceFor(0.05))
        .isEmpty();
    assertThat(Pricing.rateFor(0.05, GELTNER.toBuilder().price(0.5).build(), HAZARDS, RECOVERIES))
        .isEmpty();
    assertThat(Pricing.rateFor(0, GELTNER, HAZARDS, Recoveries.ofConstant(1))).hasValue(0);
  }

  /**
   * By construction, the return is 0.1 − (rate − 0.555)², which peaks between two of the scan's
   * steps.
   */
  @ParameterizedTest
  @CsvSource({"0.09, 0.455", "0.099999, 0.554"})
  void givesTheLowerOfTwoRates(double target, double expected) {
    Function<Loan, ExpectedReturn> model =
        loan ->
            ExpectedReturn.of(
                loan,
                HazardCurve.ofConstantAnnualHazard(
                    Math.max(0, 1 - (1.1 - Math.pow(loan.rate() - 0.555, 2)) / (1 + loan.rate()))),
                Recoveries.ofConstant(0));
    assertThat(Pricing.rateFor(target, GELTNER, model).orElseThrow())
        .isCloseTo(expected, within(1e-9));
    assertThat(Pricing.rateFor(0.1001, GELTNER, model)).isEmpty();
  }
}
