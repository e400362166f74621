package io.lienrisk.loss.internal;

import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.hazard.internal.Hazards;
import io.lienrisk.internal.Checks;
import io.lienrisk.liquidation.LiquidationCosts;
import io.lienrisk.loan.Loan;
import java.io.Serializable;
import java.util.List;

/** The model itself: what one outcome of income and value means for a loan on one review date. */
public record LossRule(Review review, LogisticDefault model, LiquidationCosts costs)
    implements Serializable {
  /** Stands for the unbounded DSCR of a year in which nothing is due. */
  private static final double FULL_COVER = 1e100;

  /** An LTV at which the property counts as worthless. */
  private static final double WORTHLESS = 1e100;

  public static List<LossRule> allOf(Loan loan, LogisticDefault model, LiquidationCosts costs) {
    Checks.given("defaultModel", model);
    Checks.given("costs", costs);
    return Review.allOf(loan).stream().map(review -> new LossRule(review, model, costs)).toList();
  }

  public boolean hasBalloonDefault() {
    return review.balloon() && model.balloonDefault();
  }

  /** The probability of default over the year or part-year, without balloon default. */
  public double termProbability(double income, double value) {
    if (!(value * WORTHLESS > review.balance())) {
      return 1;
    }
    double dscr = review.debtService() == 0 ? FULL_COVER : income / review.debtService();
    return Hazards.over(model.annualProbability(review.balance() / value, dscr), review.length());
  }

  /** That probability, raised to balloon default's where there is one. */
  public double withBalloon(double termProbability, double value) {
    return hasBalloonDefault() && termProbability < 1
        ? Math.max(termProbability, model.balloonProbability(review.balance() / value))
        : termProbability;
  }

  /** The year's debt service that income leaves unpaid. */
  public double shortfall(double income) {
    return review.length() * Math.max(0, review.debtService() - Math.max(0, income));
  }

  public double principalLoss(double value) {
    return Math.max(
        0, review.balance() - Math.max(0, value * costs.recoveredShare() - costs.fixedCosts()));
  }

  /** The whole loss on default, given the shortfalls so far. */
  public double loss(double arrears, double value) {
    return Math.min(review.exposure(), arrears + principalLoss(value));
  }
}
