package io.lienrisk.loss;

import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.hazard.internal.Hazards;
import io.lienrisk.liquidation.LiquidationCosts;
import io.lienrisk.outlook.internal.Points;
import io.lienrisk.outlook.internal.Projection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Integrates default and loss over a projection's points, year by year. No default is drawn. */
final class LossEngine {
  /** Stands for the unbounded DSCR of a year in which nothing is due. */
  private static final double FULL_COVER = 1e100;

  /** An LTV at which the property counts as worthless. */
  private static final double WORTHLESS = 1e100;

  private final double noi;
  private final double value;
  private final LogisticDefault model;
  private final LiquidationCosts costs;

  /** Takes the note's share of today's income and value. */
  LossEngine(double noi, double value, LogisticDefault model, LiquidationCosts costs) {
    this.noi = noi;
    this.value = value;
    this.model = model;
    this.costs = costs;
  }

  /** Draws each year afresh. Earlier shortfalls enter at their plain means. */
  List<YearRisk> inIndependentYears(List<Review> reviews, Projection projection) {
    List<YearRisk> risks = new ArrayList<>();
    double meanArrears = 0;
    for (Review review : reviews) {
      Points points = projection.marginal(review.month());
      double[] arrears = new double[points.weights.length];
      Arrays.fill(arrears, meanArrears);
      risks.add(examine(review, points, points.weights.clone(), arrears));
      meanArrears = 0;
      for (int i = 0; i < arrears.length; i++) {
        meanArrears += points.weights[i] * arrears[i];
      }
    }
    return risks;
  }

  /**
   * Carries survival and shortfalls along each path.
   *
   * <p>The first year has no history, so its figures come from the marginal points, which resolve
   * far smaller probabilities than paths can. Cumulative default on later dates is the paths' own.
   * Both rise with LTV and fall with DSCR point by point, so the result does too, which would not
   * hold if the paths' later hazards were simply chained to the first year's.
   */
  List<YearRisk> alongPaths(List<Review> reviews, Projection projection) {
    List<YearRisk> risks = inIndependentYears(reviews.subList(0, 1), projection);
    if (reviews.size() == 1) {
      return risks;
    }
    Points first = projection.paths(reviews.get(0).month());
    double[] alive = first.weights.clone();
    double[] arrears = new double[alive.length];
    double reported = risks.get(0).hazard();
    double onPaths = examine(reviews.get(0), first, alive, arrears).hazard();
    // The paths' survival over the reported survival, less one.
    double surplus = reported == 1 ? 0 : Math.max(-1, (reported - onPaths) / (1 - reported));
    for (Review review : reviews.subList(1, reviews.size())) {
      if (Arrays.stream(alive).noneMatch(weight -> weight > 1e-200)) {
        // No path survives. A hazard given survival then has no meaning, and no effect either.
        alive = first.weights.clone();
      }
      YearRisk risk = examine(review, projection.paths(review.month()), alive, arrears);
      double hazard = Hazards.either(risk.hazard(), -surplus);
      double termHazard = Hazards.either(risk.termHazard(), -surplus);
      risks.add(
          new YearRisk(
              Math.max(0, hazard),
              Math.max(0, termHazard),
              risk.delinquencySeverity(),
              risk.principalSeverity()));
      surplus = Math.max(0, -hazard);
    }
    return risks;
  }

  /** Takes the year's defaults out of {@code alive}, and adds its shortfalls to {@code arrears}. */
  private YearRisk examine(Review review, Points points, double[] alive, double[] arrears) {
    boolean balloon = review.balloon() && model.balloonDefault();
    double debtService = review.debtService();
    double recoveredShare = costs.recoveredShare();
    double atRisk = 0;
    double defaulted = 0;
    double defaultedInTerm = 0;
    double delinquency = 0;
    double principal = 0;
    for (int i = 0; i < alive.length; i++) {
      double income = noi * points.noi[i];
      double worth = Math.max(0, value * points.value[i]);
      double inTerm = 1;
      double probability = 1;
      if (worth * WORTHLESS > review.balance()) {
        double ltv = review.balance() / worth;
        double dscr = debtService == 0 ? FULL_COVER : income / debtService;
        inTerm = Hazards.over(model.annualProbability(ltv, dscr), review.length());
        probability = balloon ? Math.max(inTerm, model.balloonProbability(ltv)) : inTerm;
      }
      arrears[i] += review.length() * Math.max(0, debtService - Math.max(0, income));
      double principalLoss =
          Math.max(0, review.balance() - Math.max(0, worth * recoveredShare - costs.fixedCosts()));
      double weight = alive[i] * probability;
      atRisk += alive[i];
      defaulted += weight;
      defaultedInTerm += alive[i] * inTerm;
      principal += weight * principalLoss;
      delinquency += weight * Math.min(arrears[i], Math.max(0, review.exposure() - principalLoss));
      alive[i] *= 1 - probability;
    }
    return defaulted == 0
        ? new YearRisk(0, 0, 0, 0)
        : new YearRisk(
            defaulted / atRisk,
            defaultedInTerm / atRisk,
            delinquency / defaulted,
            principal / defaulted);
  }
}
