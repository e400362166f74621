package io.lienrisk.io.internal.report;

import io.lienrisk.Assessment;
import io.lienrisk.collateral.Exposure;
import io.lienrisk.internal.Periods;
import java.util.OptionalDouble;

/** One assessed loan's figures. The balloon is on projected rates, where the loan floats. */
record Position(
    Exposure exposure,
    OptionalDouble ltv,
    OptionalDouble dscr,
    double oneYearDefault,
    double lifetimeDefault,
    double expectedLoss,
    double eclTwelveMonths,
    double eclLifetime,
    double contractYield,
    double expectedReturn,
    double balloon) {
  static Position of(Exposure exposure, Assessment loan) {
    return new Position(
        exposure,
        loan.exposure().ltv(),
        loan.exposure().dscr(),
        loan.oneYearDefault(),
        loan.lifetimeDefault(),
        loan.expectedLoss(),
        loan.eclTwelveMonths(),
        loan.eclLifetime(),
        loan.expectedReturn().contractYield(),
        loan.expectedReturn().cashFlowBased(),
        loan.exposure().loan().schedule().balloon());
  }

  String id() {
    return exposure.id().orElse("");
  }

  double balance() {
    return exposure.loan().principal();
  }

  /** The year of the last payment, counted from 1. */
  int years() {
    return Periods.covering(
        exposure.loan().schedule().payoffPeriod(), exposure.loan().frequency().periodsPerYear());
  }
}
