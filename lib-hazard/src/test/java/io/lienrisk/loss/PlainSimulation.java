package io.lienrisk.loss;

import io.lienrisk.collateral.Exposure;
import io.lienrisk.hazard.LogisticDefault;
import io.lienrisk.loan.Schedule;
import io.lienrisk.outlook.LognormalOutlook;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** The model as the paper runs it: random paths and a random draw for default. Slow and plain. */
final class PlainSimulation {
  private PlainSimulation() {}

  /**
   * One loss for each run of a monthly loan under the default model and costs; -1 for no default.
   */
  static double[] losses(Exposure exposure, LognormalOutlook outlook, int runs) {
    RandomGenerator random = new Well19937c(7);
    return IntStream.range(0, runs).mapToDouble(run -> loss(exposure, outlook, random)).toArray();
  }

  private static double loss(Exposure exposure, LognormalOutlook outlook, RandomGenerator random) {
    Schedule schedule = exposure.loan().schedule();
    LogisticDefault model = LogisticDefault.defaults();
    double noi = exposure.property().noi().orElseThrow();
    double value = exposure.property().value().orElseThrow();
    double rho = outlook.correlation();
    double arrears = 0;
    for (int start = 0; start < schedule.periods(); start += 12) {
      int end = Math.min(start + 12, schedule.periods());
      double time = (end - start) / 12.0;
      double shock = random.nextGaussian();
      noi *= step(outlook.noiGrowth(), outlook.noiVolatility(), time, shock);
      value *=
          step(
              outlook.valueGrowth(),
              outlook.valueVolatility(),
              time,
              rho * shock + Math.sqrt(1 - rho * rho) * random.nextGaussian());
      double due = 12 * schedule.payment(end);
      double balance = schedule.balanceAfter(end);
      arrears += time * Math.max(0, due - noi);
      double chance = 1 - Math.pow(1 - model.annualProbability(balance / value, noi / due), time);
      if (end == schedule.periods()) {
        chance = Math.max(chance, model.annualProbability(balance / value, 1));
      }
      if (random.nextDouble() < chance) {
        return Math.min(
            schedule.amountOwed(start + 1), arrears + Math.max(0, balance - 0.76 * value));
      }
    }
    return -1;
  }

  private static double step(double growth, double volatility, double time, double shock) {
    return Math.exp(
        (growth - volatility * volatility / 2) * time + volatility * Math.sqrt(time) * shock);
  }
}
