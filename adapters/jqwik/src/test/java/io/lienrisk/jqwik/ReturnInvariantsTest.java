package io.lienrisk.jqwik;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.loan.Loan;
import io.lienrisk.loan.Schedule;
import io.lienrisk.returns.DefaultDate;
import io.lienrisk.returns.ExpectedReturn;
import io.lienrisk.returns.Recoveries;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;

class ReturnInvariantsTest {
  /** Rounding in yields of up to 1,200%. */
  private static final double ROUNDING = 1e-11;

  /** The same loan at a fixed rate, on 30/360 and at par. */
  private static Loan atPar(Loan loan) {
    Loan.Builder fixed =
        Loan.builder()
            .principal(loan.principal())
            .rate(loan.rate())
            .termMonths(loan.termMonths())
            .frequency(loan.frequency())
            .interestOnlyMonths(loan.interestOnlyMonths());
    loan.amortizationMonths().ifPresentOrElse(fixed::amortizationMonths, fixed::interestOnly);
    return fixed.build();
  }

  private static double[] returns(Loan loan, HazardCurve hazards, Recoveries recoveries) {
    ExpectedReturn result = ExpectedReturn.of(loan, hazards, recoveries);
    return new double[] {result.cashFlowBased(), result.returnBased()};
  }

  private static void noHigher(double[] worse, double[] better) {
    assertThat(worse[0]).isLessThanOrEqualTo(better[0] + ROUNDING);
    assertThat(worse[1]).isLessThanOrEqualTo(better[1] + ROUNDING);
  }

  @Property(seed = "1", tries = 400)
  void principalPaidSumsToTheLoan(@ForAll Loan loan) {
    Schedule schedule = loan.schedule();
    double paid =
        IntStream.rangeClosed(1, schedule.periods()).mapToDouble(schedule::principal).sum();
    assertThat(paid + schedule.balloon()).isCloseTo(loan.principal(), withinPercentage(1e-9));
  }

  @Property(seed = "2", tries = 300)
  void noHazardGivesTheContractYield(@ForAll Loan loan, @ForAll Recoveries recoveries) {
    assertThat(returns(loan, HazardCurve.ofConstantAnnualHazard(0), recoveries))
        .containsOnly(new double[] {loan.contractYield()}, within(ROUNDING));
  }

  @Property(seed = "3", tries = 300)
  void lessRecoveryNeverRaisesAReturn(
      @ForAll Loan loan,
      @ForAll HazardCurve hazards,
      @ForAll Recoveries more,
      @ForAll @DoubleRange(max = 1) @Scale(4) double cut) {
    double[] rates =
        IntStream.rangeClosed(1, loan.schedule().payoffPeriod())
            .mapToDouble(period -> cut * more.rate(loan, period))
            .toArray();
    Recoveries less = Recoveries.ofPaymentDates(rates).withLagMonths(more.lagMonths());
    noHigher(returns(loan, hazards, less), returns(loan, hazards, more));
  }

  @Property(seed = "4", tries = 300)
  void fullRecoveryAtParGivesTheCoupon(@ForAll Loan loan, @ForAll HazardCurve hazards) {
    assertThat(returns(atPar(loan), hazards, Recoveries.ofConstant(1)))
        .containsOnly(new double[] {loan.rate()}, within(ROUNDING));
  }

  @Property(seed = "5", tries = 300)
  void moreHazardAtParNeverRaisesAReturn(
      @ForAll Loan loan,
      @ForAll HazardCurve less,
      @ForAll HazardCurve extra,
      @ForAll @DoubleRange(max = 1) @Scale(4) double recovery) {
    HazardCurve more =
        HazardCurve.ofAnnualHazards(
            IntStream.rangeClosed(1, 100)
                .mapToDouble(year -> Math.max(less.hazard(year), extra.hazard(year)))
                .toArray());
    Recoveries constant = Recoveries.ofConstant(recovery);
    noHigher(returns(atPar(loan), more, constant), returns(atPar(loan), less, constant));
  }

  @Property(seed = "6", tries = 300)
  void scalingAmountsChangesNoReturn(
      @ForAll Loan loan,
      @ForAll HazardCurve hazards,
      @ForAll Recoveries recoveries,
      @ForAll @IntRange(min = -9, max = 12) int power) {
    Loan scaled = loan.resizedTo(loan.principal() * Math.pow(10, power));
    assertThat(returns(scaled, hazards, recoveries))
        .containsExactly(returns(loan, hazards, recoveries), within(ROUNDING));
  }

  @Property(seed = "7", tries = 300)
  void theTableAddsUpToTheHeadline(
      @ForAll Loan loan, @ForAll HazardCurve hazards, @ForAll Recoveries recoveries) {
    ExpectedReturn result = ExpectedReturn.of(loan, hazards, recoveries);
    List<DefaultDate> table = result.defaultDates();
    assertThat(result.contractYield() - sum(table, DefaultDate::exAnteDegradation))
        .isCloseTo(result.returnBased(), within(ROUNDING));
    assertThat(sum(table, DefaultDate::unconditionalDefault))
        .isCloseTo(result.lifetimeDefault(), within(1e-14));
    assertThat(sum(table, DefaultDate::expectedLoss))
        .isCloseTo(result.expectedLoss(), within(1e-12 * loan.principal()));

    double growth = 1 + result.cashFlowBased() / loan.frequency().periodsPerYear();
    double lag = recoveries.lagMonths() / loan.frequency().periodMonths();
    if (growth > 0) {
      double value =
          sum(
              table,
              date ->
                  (date.expectedPayment() + date.expectedRecovery() * Math.pow(growth, -lag))
                      * Math.pow(growth, -date.period()));
      assertThat(value).isCloseTo(loan.price() * loan.principal(), withinPercentage(1e-8));
    }
  }

  @Property(seed = "8", tries = 300)
  void lifetimeEclIsThePriceLessTheDiscountedExpectedCashFlows(
      @ForAll Loan loan, @ForAll HazardCurve hazards, @ForAll Recoveries recoveries) {
    ExpectedReturn result = ExpectedReturn.of(loan, hazards, recoveries);
    Assume.that(result.contractYield() > -0.5 && result.contractYield() < 10);
    double worth = result.priceFor(result.contractYield()).orElse(0);
    assertThat(result.eclLifetime() / loan.principal())
        .isCloseTo(loan.price() - worth, within(ROUNDING));
    ExpectedReturn par = ExpectedReturn.of(atPar(loan), hazards, recoveries);
    assertThat(par.eclTwelveMonths())
        .isLessThanOrEqualTo(par.eclLifetime() + ROUNDING * loan.principal());
  }

  @Property(seed = "9", tries = 300)
  void defaultPrepaymentAndSurvivalSumToOne(
      @ForAll Loan loan,
      @ForAll HazardCurve hazards,
      @ForAll HazardCurve prepayment,
      @ForAll @IntRange(max = 60) int lockout) {
    ExpectedReturn result =
        ExpectedReturn.of(
                loan.toBuilder().lockoutMonths(lockout).build(),
                hazards,
                Recoveries.ofConstant(0.6))
            .withPrepayment(prepayment);
    assertThat(result.lifetimeDefault() + result.lifetimePrepayment() + result.survival())
        .isCloseTo(1, within(1e-13));
  }

  private static double sum(List<DefaultDate> table, ToDoubleFunction<DefaultDate> column) {
    return table.stream().mapToDouble(column).sum();
  }
}
