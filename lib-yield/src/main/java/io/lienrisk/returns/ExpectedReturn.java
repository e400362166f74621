package io.lienrisk.returns;

import com.google.common.base.MoreObjects;
import com.google.common.collect.ImmutableList;
import io.lienrisk.hazard.HazardCurve;
import io.lienrisk.internal.Checks;
import io.lienrisk.internal.Optionals;
import io.lienrisk.loan.Loan;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A loan's expected return once default is allowed for, after Geltner, "Expected Returns vs. Stated
 * Yields: Measuring the Impact of Default Risk".
 *
 * <p>Default can fall on any payment date. Yields are rates a period against the price paid, times
 * the payments a year. Where one number is wanted, use {@link #cashFlowBased}.
 *
 * <p>Immutable. Serializable for transport within one version, not for storage.
 */
public final class ExpectedReturn implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Loan loan;
  private final HazardCurve hazards;
  private final Recoveries recoveries;
  private final double[] recovered;
  private final double[] realizedYields;
  private final double contractYield;
  private final double cashFlowBased;

  private ExpectedReturn(Loan loan, HazardCurve hazards, Recoveries recoveries) {
    this.loan = loan;
    this.hazards = hazards;
    this.recoveries = recoveries;
    this.contractYield = loan.contractYield();
    int dates = hazards.periods();
    this.recovered = new double[dates];
    this.realizedYields = new double[dates];
    double[] expectedPayments = new double[dates];
    double[] expectedRecoveries = new double[dates];
    LenderYields yields = new LenderYields(loan, recoveries.lagMonths());
    double guess = contractYield;
    for (int period = 1; period <= dates; period++) {
      int i = period - 1;
      recovered[i] = recoveries.rate(loan, period) * loan.schedule().amountOwed(period);
      realizedYields[i] = yields.afterDefault(period, recovered[i], guess);
      guess = realizedYields[i];
      expectedPayments[i] = hazards.survival(period) * loan.schedule().cashFlow(period);
      expectedRecoveries[i] = hazards.unconditionalDefault(period) * recovered[i];
    }
    this.cashFlowBased = yields.of(expectedPayments, expectedRecoveries, contractYield);
  }

  /**
   * Works out a loan's expected return. The curve may have any frequency.
   *
   * @throws IllegalArgumentException if the hazards or the recoveries end before the loan does
   */
  public static ExpectedReturn of(Loan loan, HazardCurve hazards, Recoveries recoveries) {
    return new ExpectedReturn(
        loan,
        Checks.given("hazards", hazards).forLoan(loan),
        Checks.given("recoveries", recoveries));
  }

  /** Returns the yield if every payment is made. */
  public double contractYield() {
    return contractYield;
  }

  /** Returns the yield on the probability-weighted cash flows: Geltner's method 2. */
  public double cashFlowBased() {
    return cashFlowBased;
  }

  /**
   * Returns the probability-weighted mean of the realized yields: Geltner's method 1.
   *
   * <p>It depends on the payment frequency, because an early monthly default annualizes to hundreds
   * of percent. Geltner's loan gives 9.12% paid annually and 8.55% paid monthly.
   */
  public double returnBased() {
    return contractYield - exAnteDegradation();
  }

  /** Returns the sum over the dates of unconditional default × conditional degradation. */
  public double exAnteDegradation() {
    return expectedOnDefault(i -> contractYield - realizedYields[i]);
  }

  /** Returns the probability of default at any time in the loan's life. */
  public double lifetimeDefault() {
    return hazards.cumulativeDefault(hazards.periods());
  }

  /** Returns the sum of unconditional default × (amount owed − recovered), undiscounted. */
  public double expectedLoss() {
    return expectedOnDefault(i -> loan.schedule().amountOwed(i + 1) - recovered[i]);
  }

  /**
   * Returns loss given default: the expected loss over the sum of unconditional default × amount
   * owed. Empty if the loan cannot default.
   */
  public OptionalDouble lgd() {
    return Optionals.ratio(
        expectedLoss(), expectedOnDefault(i -> loan.schedule().amountOwed(i + 1)));
  }

  private double expectedOnDefault(IntToDoubleFunction byDateIndex) {
    double sum = 0;
    for (int i = 0; i < recovered.length; i++) {
      sum += hazards.unconditionalDefault(i + 1) * byDateIndex.applyAsDouble(i);
    }
    return sum;
  }

  /** Returns the probabilities that were used: one period for each payment date. */
  public HazardCurve hazardCurve() {
    return hazards;
  }

  /** Returns the table that explains the result: a row for each date on which default can fall. */
  public List<DefaultDate> defaultDates() {
    ImmutableList.Builder<DefaultDate> rows = ImmutableList.builder();
    for (int period = 1; period <= recovered.length; period++) {
      rows.add(
          new DefaultDate(
              hazards.unconditionalDefault(period),
              hazards.survival(period) * loan.schedule().cashFlow(period),
              new YieldDegradation(
                  period,
                  loan.schedule().amountOwed(period),
                  recovered[period - 1],
                  realizedYields[period - 1],
                  contractYield)));
    }
    return rows.build();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExpectedReturn that
        && loan.equals(that.loan)
        && hazards.equals(that.hazards)
        && recoveries.equals(that.recoveries);
  }

  @Override
  public int hashCode() {
    return Objects.hash(loan, hazards, recoveries);
  }

  @Override
  public String toString() {
    return MoreObjects.toStringHelper(this)
        .add("contractYield", contractYield)
        .add("cashFlowBased", cashFlowBased)
        .add("returnBased", returnBased())
        .add("lifetimeDefault", lifetimeDefault())
        .toString();
  }
}
