package io.lienrisk.returns;

import static io.lienrisk.returns.Geltner.GELTNER;
import static io.lienrisk.returns.Geltner.HAZARDS;
import static io.lienrisk.returns.Geltner.RECOVERIES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.Frequency;
import io.lienrisk.loan.Loan;
import java.util.Arrays;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectedReturnTest {
  /** Half of the last digit of a percentage printed to two decimals. */
  private static final Offset<Double> PRINTED = within(5e-5);

  private static final Loan MONTHLY = GELTNER.toBuilder().frequency(Frequency.MONTHLY).build();

  /** Published. The slides print the second with a minus sign, which is a slip. */
  @ParameterizedTest
  @CsvSource({"3, 0.7, 0.1112", "2, 0.7, 0.1711", "1, 0.8, 0.2200", "3, 0.8, 0.0713"})
  void reproducesGeltnersDegradations(int year, double recovery, double degradation) {
    YieldDegradation result = YieldDegradation.of(GELTNER, year, Recoveries.ofConstant(recovery));
    assertThat(result.conditionalDegradation()).isCloseTo(degradation, PRINTED);
    assertThat(result.realizedYield()).isCloseTo(0.10 - degradation, PRINTED);
    assertThat(result.recovered()).isCloseTo(110 * recovery, within(1e-12));
  }

  /** Published. */
  @ParameterizedTest
  @CsvSource({"0, 0.0889", "0.1, 0.0718"})
  void reproducesGeltnersUnconditionalExamples(double secondYear, double expected) {
    HazardCurve curve = HazardCurve.ofUnconditionalDefaults(Frequency.ANNUAL, 0, secondYear, 0.1);
    assertThat(ExpectedReturn.of(GELTNER, curve, Recoveries.ofConstant(0.7)).returnBased())
        .isCloseTo(expected, PRINTED);
  }

  /**
   * Published, except the cash-flow-based and monthly figures, which are computed independently.
   */
  @Test
  void reproducesGeltnersHazardExample() {
    ExpectedReturn result = ExpectedReturn.of(GELTNER, HAZARDS, RECOVERIES);
    assertThat(result.returnBased()).isCloseTo(0.0912, PRINTED);
    assertThat(result.exAnteDegradation()).isCloseTo(0.0088, PRINTED);
    assertThat(result.lifetimeDefault()).isCloseTo(0.0589, PRINTED);
    assertThat(result.cashFlowBased()).isCloseTo(0.0940352694646, within(1e-12));
    ExpectedReturn monthly = ExpectedReturn.of(MONTHLY, HAZARDS, RECOVERIES);
    assertThat(monthly.returnBased()).isCloseTo(0.0854551356644, within(1e-12));
    assertThat(monthly.cashFlowBased()).isCloseTo(0.0944932705829, within(1e-12));
  }

  /** By hand: 1% × 22 + (1.98% + 2.9106%) × 33. */
  @Test
  void expectedLossIsOwedLessRecovered() {
    ExpectedReturn result = ExpectedReturn.of(GELTNER, HAZARDS, RECOVERIES);
    assertThat(result.expectedLoss()).isCloseTo(1.833898, within(1e-12));
    assertThat(result.lgd().orElseThrow()).isCloseTo(1.833898 / (0.058906 * 110), within(1e-12));
    assertThat(ExpectedReturn.of(GELTNER, HazardCurve.ofConstantAnnualHazard(0), RECOVERIES).lgd())
        .isEmpty();
  }

  /** By hand: 88 for 100 after a year and a half. */
  @Test
  void lagMayBeAFractionOfAPeriod() {
    Recoveries late = RECOVERIES.withLagMonths(6);
    double expected = Math.pow(0.88, 1 / 1.5) - 1;
    assertThat(YieldDegradation.of(GELTNER, 1, late).realizedYield())
        .isCloseTo(expected, within(1e-14));
    assertThat(
            ExpectedReturn.of(GELTNER, HazardCurve.ofConstantAnnualHazard(1), late).cashFlowBased())
        .isCloseTo(expected, within(1e-14));
  }

  @Test
  void receivingNothingIsMinusOneHundredPercentAPeriod() {
    ExpectedReturn result =
        ExpectedReturn.of(MONTHLY, HazardCurve.ofConstantAnnualHazard(1), Recoveries.ofConstant(0));
    assertThat(result.cashFlowBased()).isEqualTo(-12);
    assertThat(result.returnBased()).isCloseTo(-12, within(1e-14));
    assertThat(result.lgd()).hasValue(1);
  }

  /** By hand: 0.9 × 110 + 0.1 × 55 for 100; with one date the two methods agree. */
  @Test
  void onePaymentLoan() {
    ExpectedReturn result =
        ExpectedReturn.of(
            GELTNER.toBuilder().termMonths(12).build(),
            HazardCurve.ofAnnualHazards(0.1),
            Recoveries.ofPaymentDates(0.5));
    assertThat(result.cashFlowBased()).isCloseTo(0.045, within(1e-14));
    assertThat(result.returnBased()).isCloseTo(0.045, within(1e-14));
  }

  /** The general root finder is the independent reference for the lender's solver. */
  @ParameterizedTest
  @CsvSource({"480, 0.06, 0.6, 1", "480, 0, 1e-200, 1", "1200, 1, 0, 10", "360, 1e-9, 1, 0.0001"})
  void longAndExtremeLoansAgreeWithIrr(int months, double rate, double recovery, double price) {
    Loan loan = MONTHLY.toBuilder().termMonths(months).rate(rate).price(price).build();
    ExpectedReturn result =
        ExpectedReturn.of(
            loan, HazardCurve.ofConstantAnnualHazard(0.3), Recoveries.ofConstant(recovery));
    for (int period : new int[] {24, months / 2, months}) {
      double[] flows = new double[period + 1];
      Arrays.setAll(flows, t -> t == 0 ? -100 * price : loan.schedule().payment(t));
      flows[period] = recovery * loan.schedule().amountOwed(period);
      assertThat(result.defaultDates().get(period - 1).givenDefault().realizedYield())
          .isCloseTo(12 * Irr.of(flows), within(1e-11));
    }
    assertThat(result.cashFlowBased()).isFinite().isGreaterThan(-12);
  }

  @Test
  void annualRecoveriesApplyToEveryDateOfTheirYear() {
    assertThat(RECOVERIES.rate(MONTHLY, 12)).isEqualTo(0.8);
    assertThat(RECOVERIES.rate(MONTHLY, 13)).isEqualTo(0.7);
    assertThat(Recoveries.ofPaymentDates(0.1, 0.2).withLastHeldFlat().rate(MONTHLY, 30))
        .isEqualTo(0.2);
  }

  @Test
  void refusesShortListsAndBadValues() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ExpectedReturn.of(MONTHLY, HAZARDS, Recoveries.ofAnnual(0.8, 0.7)))
        .withMessageContainingAll("24 months that the recoveries cover", "36");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> ExpectedReturn.of(MONTHLY, HAZARDS, Recoveries.ofPaymentDates(0.8, 0.7, 0.7)))
        .withMessageContainingAll("3 months", "36");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Recoveries.ofConstant(70))
        .withMessage("recovery must be from 0 to 1, but was 70");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RECOVERIES.withLagMonths(-1))
        .withMessageStartingWith("lagMonths");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> YieldDegradation.of(GELTNER, 4, RECOVERIES))
        .withMessageStartingWith("period");
  }

  /** Ten times par for one month is -90% a month, and 10^1200 is no double. */
  @Test
  void aLagThatCannotBeDiscountedIsRefused() {
    Loan loan =
        Loan.builder().principal(100).rate(0).termMonths(1).interestOnly().price(10).build();
    HazardCurve hazards = HazardCurve.ofConstantAnnualHazard(0.1);
    Recoveries recoveries = Recoveries.ofConstant(0.5);
    assertThat(ExpectedReturn.of(loan, hazards, recoveries.withLagMonths(120)).eclLifetime())
        .isFinite();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ExpectedReturn.of(loan, hazards, recoveries.withLagMonths(1200)))
        .withMessageStartingWith("lagMonths must be short enough")
        .withMessageEndingWith("but was 1200");
  }

  @Test
  void curvesHaveToCoverTheLoanAndNoMore() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ExpectedReturn.of(GELTNER, HAZARDS, Recoveries.ofAnnual(0.8, 0.7)))
        .withMessageContaining("the 24 months that the recoveries cover")
        .withMessageEndingWith("but was 36");
    assertThat(
            ExpectedReturn.of(GELTNER, HazardCurve.ofAnnualHazards(0, 0, 0), RECOVERIES)
                .withPrepayment(HazardCurve.ofAnnualHazards(0.5, 0.5, 0.5))
                .lifetimePrepayment())
        .isEqualTo(0.75);
  }
}
