package io.lienrisk.loss;

import io.lienrisk.loss.internal.LossRule;
import io.lienrisk.outlook.internal.Points;
import io.lienrisk.outlook.internal.Projection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The weight that has not yet defaulted at each point, and the shortfalls there so far. */
final class Survivors {
  private final double[] alive;
  private final double[] arrears;

  Survivors(double[] weights, double arrearsSoFar) {
    alive = weights.clone();
    arrears = new double[weights.length];
    Arrays.fill(arrears, arrearsSoFar);
  }

  double meanArrears(double[] weights) {
    double mean = 0;
    for (int i = 0; i < arrears.length; i++) {
      mean += weights[i] * arrears[i];
    }
    return mean;
  }

  /** Takes out the year's defaults, and adds its shortfalls. */
  YearRisk examine(
      LossRule rule, Projection projection, Points points, LossEngine.@Nullable Observer observer) {
    if (Arrays.stream(alive).noneMatch(weight -> weight > 1e-200)) {
      // Nothing survives. A hazard given survival then has no meaning, and no effect either.
      System.arraycopy(points.weights, 0, alive, 0, alive.length);
    }
    double[] weights = new double[alive.length];
    double[] losses = new double[alive.length];
    double atRisk = 0;
    double defaulted = 0;
    double inTerm = 0;
    double delinquency = 0;
    double principal = 0;
    for (int i = 0; i < alive.length; i++) {
      double income = projection.noiUnit() * points.noi[i];
      double value = projection.valueUnit() * points.value[i];
      double termProbability = rule.termProbability(income, value);
      double probability = rule.withBalloon(termProbability, value);
      arrears[i] += rule.shortfall(income);
      weights[i] = alive[i] * probability;
      losses[i] = rule.loss(arrears[i], value);
      atRisk += alive[i];
      defaulted += weights[i];
      inTerm += alive[i] * termProbability;
      principal += weights[i] * rule.principalLoss(value);
      delinquency += weights[i] * Math.max(0, losses[i] - rule.principalLoss(value));
      alive[i] *= 1 - probability;
    }
    if (observer != null) {
      observer.year(weights, losses);
    }
    return defaulted == 0
        ? new YearRisk(0, 0, 0, 0)
        : new YearRisk(
            defaulted / atRisk, inTerm / atRisk, delinquency / defaulted, principal / defaulted);
  }
}
