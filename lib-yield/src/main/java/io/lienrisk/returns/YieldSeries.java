package io.lienrisk.returns;

import io.lienrisk.loan.Loan;
import java.util.Arrays;

/**
 * Solves the yields of all default dates at once, in time that grows in line with their number.
 *
 * <p>Let d be the change in the log discount factor from the contract yield's. The present value is
 * then a power series in d, whose k-th coefficient sums discounted amount × time^k / k!. From one
 * date to the next those sums only gain a term. And d × time is near ln(1 / recovery) on every
 * date, so few coefficients reach full precision. Newton's method runs on all dates side by side,
 * in loops that the JIT vectorizes.
 */
final class YieldSeries {
  /**
   * The largest d × time that is solved here. Beyond it the series is slower than plain solving.
   */
  private static final double MAX_REACH = 2.5;

  private static final int MAX_STEPS = 8;

  /** In units of d × time. The error left after such a step is about half its square. */
  private static final double LAST_STEP = 3e-8;

  private static final double[][] POWERS = powers(1, Loan.MAX_MONTHS, termsFor(MAX_REACH));

  /**
   * Allocating the coefficients afresh would take a third of an expected return's time. Nothing
   * carries over.
   */
  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[POWERS.length][0]);

  private YieldSeries() {}

  /**
   * Yields a period; NaN for a date that is out of the series' reach and has to be solved plainly.
   */
  static double[] solve(
      double price, double[] payments, double[] lasts, double lag, double contractYield) {
    int dates = lasts.length;
    double discount = 1 / (1 + contractYield);
    double lagDiscount = lag == 0 ? 1 : Math.pow(discount, lag);
    double[] earlier = new double[dates];
    double[] last = new double[dates];
    double[] change = new double[dates];
    double factor = 1 / price;
    double value = 0;
    double timeWeighted = 0;
    double reach = 0;
    for (int i = 0; i < dates; i++) {
      factor *= discount;
      earlier[i] = payments[i] * factor;
      last[i] = lasts[i] * factor * lagDiscount;
      double time = i + 1 + lag;
      change[i] = firstGuess(value + last[i], timeWeighted + last[i] * time);
      double needed = Math.abs(change[i]) * time;
      reach = needed > reach ? needed : reach;
      value += earlier[i];
      timeWeighted += earlier[i] * (i + 1);
    }
    reach = Math.min(MAX_REACH, 1.1 * reach + 0.01);
    double[] steps = refine(coefficients(earlier, last, lag, termsFor(reach)), change, lag, reach);
    for (int i = 0; i < dates; i++) {
      double time = i + 1 + lag;
      boolean solved =
          Math.abs(steps[i]) * time <= LAST_STEP && Math.abs(change[i]) * time <= reach;
      change[i] = solved ? (1 + contractYield) * Math.exp(-change[i]) - 1 : Double.NaN;
    }
    return change;
  }

  /** As if everything arrived at its mean time: -ln(value) over that time, by a Padé form of ln. */
  private static double firstGuess(double value, double timeWeighted) {
    return 3 * (1 - value * value) * value / ((1 + value * (4 + value)) * timeWeighted);
  }

  /** An even number of terms that leaves less than rounding error. */
  private static int termsFor(double reach) {
    int terms = 2;
    for (double next = reach * reach / 2; next > 1e-15; terms += 2) {
      next *= reach * reach / ((terms + 1) * (terms + 2));
    }
    return terms;
  }

  /** time^k / k! for each power k, at times a period apart. */
  private static double[][] powers(double firstTime, int dates, int terms) {
    double[][] powers = new double[terms][dates];
    Arrays.fill(powers[0], 1);
    for (int k = 1; k < terms; k++) {
      double inverse = 1.0 / k;
      for (int i = 0; i < dates; i++) {
        powers[k][i] = powers[k - 1][i] * (firstTime + i) * inverse;
      }
    }
    return powers;
  }

  /** By power and date. Two powers a pass give the processor two sums to overlap. */
  private static double[][] coefficients(double[] earlier, double[] last, double lag, int terms) {
    double[][] lagged = lag == 0 ? POWERS : powers(1 + lag, last.length, terms);
    double[][] scratch = SCRATCH.get();
    if (scratch[0].length < last.length) {
      Arrays.setAll(scratch, k -> new double[last.length]);
    }
    double[][] series = Arrays.copyOf(scratch, terms);
    for (int k = 0; k < terms; k += 2) {
      double[] even = series[k];
      double[] odd = series[k + 1];
      double[] evenPower = POWERS[k];
      double[] oddPower = POWERS[k + 1];
      double[] evenLagged = lagged[k];
      double[] oddLagged = lagged[k + 1];
      double evenSum = 0;
      double oddSum = 0;
      for (int i = 0; i < last.length; i++) {
        even[i] = evenSum + last[i] * evenLagged[i];
        odd[i] = oddSum + last[i] * oddLagged[i];
        evenSum += earlier[i] * evenPower[i];
        oddSum += earlier[i] * oddPower[i];
      }
    }
    return series;
  }

  /** Moves each change to its root, and returns the last steps. */
  private static double[] refine(double[][] series, double[] change, double lag, double reach) {
    double[] value = new double[change.length];
    double[] slope = new double[change.length];
    for (int round = 0; round < MAX_STEPS; round++) {
      Arrays.fill(value, 0);
      Arrays.fill(slope, 0);
      for (int k = series.length - 1; k >= 0; k--) {
        horner(value, slope, change, series[k]);
      }
      for (int i = 0; i < change.length; i++) {
        value[i] = (value[i] - 1) / slope[i];
        change[i] -= value[i];
      }
      if (settled(value, change, lag, reach)) {
        break;
      }
    }
    return value;
  }

  private static void horner(double[] value, double[] slope, double[] at, double[] coefficients) {
    for (int i = 0; i < value.length; i++) {
      slope[i] = slope[i] * at[i] + value[i];
      value[i] = value[i] * at[i] + coefficients[i];
    }
  }

  private static boolean settled(double[] steps, double[] change, double lag, double reach) {
    for (int i = steps.length - 1; i >= 0; i--) {
      double time = i + 1 + lag;
      if (Math.abs(steps[i]) * time > LAST_STEP && Math.abs(change[i]) * time <= 2 * reach) {
        return false;
      }
    }
    return true;
  }
}
