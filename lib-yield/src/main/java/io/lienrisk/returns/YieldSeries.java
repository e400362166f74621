package io.lienrisk.returns;

import io.lienrisk.loan.Loan;
import io.lienrisk.loan.Schedule;
import java.util.Arrays;

/**
 * Solves the yields of all default dates at once, in time that grows in line with their number.
 *
 * <p>Let d be the change in the log discount factor from the contract yield's. The present value is
 * then a power series in d, whose k-th coefficient sums discounted amount × time^k / k!. From one
 * date to the next those sums only gain a term. And d × time is near ln(1 / recovery) on every
 * date, so few coefficients reach full precision. Newton's method runs on all dates side by side,
 * in loops that are short enough for the JIT to vectorize.
 */
final class YieldSeries {
  /**
   * The largest d × time that is solved here. Beyond it the series is slower than plain solving.
   */
  private static final double MAX_REACH = 2.5;

  private static final int MAX_STEPS = 8;

  /** In units of d × time. The error left after such a step is about half its square. */
  private static final double LAST_STEP = 3e-8;

  /** The size of the first term left out: in the end, and in the steps that only come closer. */
  private static final double ROUNDING = 1e-15;

  private static final double[] ROUGH = {1e-4, 1e-9};

  /** Below this, six terms give e^x − 1 to rounding error. */
  private static final double SMALL = 1.0 / 128;

  private static final double[][] POWERS =
      powers(1, Loan.MAX_MONTHS, termsFor(MAX_REACH, ROUNDING));

  /** Allocating these rows afresh would take as long as the solving. Nothing carries over. */
  private static final ThreadLocal<double[][]> SCRATCH =
      ThreadLocal.withInitial(() -> new double[POWERS.length + 4][0]);

  private final int dates;
  private final double lag;

  /** The coefficients, by power and date. */
  private final double[][] series;

  /** Each date's payment and last amount, discounted at the contract yield, over the price. */
  private final double[] earlier;

  private final double[] last;

  private final double[] steps;
  private final double[] slopes;

  /** Each date's d. */
  private final double[] changes;

  private YieldSeries(int dates, double lag) {
    this.dates = dates;
    this.lag = lag;
    series = SCRATCH.get();
    if (series[0].length < dates) {
      Arrays.setAll(series, k -> new double[dates]);
    }
    earlier = series[POWERS.length];
    last = series[POWERS.length + 1];
    steps = series[POWERS.length + 2];
    slopes = series[POWERS.length + 3];
    changes = new double[dates];
  }

  /**
   * Yields a period; NaN for a date that is out of the series' reach and has to be solved plainly.
   */
  static double[] solve(
      double price, Schedule schedule, double[] lasts, double lag, double contractYield) {
    YieldSeries solver = new YieldSeries(lasts.length, lag);
    double reach = solver.start(price, schedule, lasts, 1 / (1 + contractYield));
    solver.refine(reach);
    return solver.toYields(contractYield, reach);
  }

  /**
   * Discounts the amounts and guesses each d. Returns the d × time that the series has to reach.
   */
  private double start(double price, Schedule schedule, double[] lasts, double discount) {
    double lagDiscount = lag == 0 ? 1 : Math.pow(discount, lag);
    double factor = 1 / price;
    double value = 0;
    double timeWeighted = 0;
    double reach = 0;
    double time = 0;
    for (int i = 0; i < dates; i++) {
      time++;
      factor *= discount;
      double payment = schedule.payment(i + 1) * factor;
      double ending = lasts[i] * factor * lagDiscount;
      double guess = firstGuess(value + ending, timeWeighted + ending * (time + lag));
      earlier[i] = payment;
      last[i] = ending;
      changes[i] = guess;
      double needed = Math.abs(guess) * (time + lag);
      if (needed > reach) {
        reach = needed;
      }
      value += payment;
      timeWeighted += payment * time;
    }
    return Math.min(MAX_REACH, 1.1 * reach + 0.01);
  }

  /** As if everything arrived at its mean time: -ln(value) over that time, by a Padé form of ln. */
  private static double firstGuess(double value, double timeWeighted) {
    return 3 * (1 - value * value) * value / ((1 + value * (4 + value)) * timeWeighted);
  }

  /** An even number of terms, such that the next is at most the given size. */
  private static int termsFor(double reach, double size) {
    int terms = 2;
    for (double next = reach * reach / 2; next > size; terms += 2) {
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

  /** Two powers a pass give the processor two sums to overlap. */
  private void fillSeries(int terms) {
    double[][] lagged = lag == 0 ? POWERS : powers(1 + lag, dates, terms);
    for (int k = 0; k < terms; k += 2) {
      double[] even = series[k];
      double[] odd = series[k + 1];
      double[] evenPower = POWERS[k];
      double[] oddPower = POWERS[k + 1];
      double[] evenLagged = lagged[k];
      double[] oddLagged = lagged[k + 1];
      double evenSum = 0;
      double oddSum = 0;
      for (int i = 0; i < dates; i++) {
        double ending = last[i];
        double payment = earlier[i];
        double evenTerm = evenSum + ending * evenLagged[i];
        double oddTerm = oddSum + ending * oddLagged[i];
        evenSum += payment * evenPower[i];
        oddSum += payment * oddPower[i];
        even[i] = evenTerm;
        odd[i] = oddTerm;
      }
    }
  }

  /** Moves each d to its root, and leaves the last steps, which used every term. */
  private void refine(double reach) {
    int terms = termsFor(reach, ROUNDING);
    fillSeries(terms);
    for (double size : ROUGH) {
      step(termsFor(reach, size));
    }
    for (int round = ROUGH.length; round < MAX_STEPS; round++) {
      step(terms);
      if (settled(reach)) {
        return;
      }
    }
  }

  private void step(int terms) {
    double[] values = steps;
    System.arraycopy(series[terms - 1], 0, values, 0, dates);
    Arrays.fill(slopes, 0, dates, 0);
    for (int k = terms - 2; k >= 0; k--) {
      horner(values, slopes, changes, series[k]);
    }
    newton(values, slopes, changes);
  }

  private static void horner(double[] values, double[] slopes, double[] at, double[] coefficients) {
    for (int i = 0; i < at.length; i++) {
      double x = at[i];
      double value = values[i];
      double coefficient = coefficients[i];
      slopes[i] = slopes[i] * x + value;
      values[i] = value * x + coefficient;
    }
  }

  /** Each value gives way to the step taken from it. */
  private static void newton(double[] values, double[] slopes, double[] at) {
    for (int i = 0; i < at.length; i++) {
      values[i] = (values[i] - 1) / slopes[i];
      at[i] -= values[i];
    }
  }

  private boolean settled(double reach) {
    double time = lag;
    for (int i = 0; i < dates; i++) {
      time++;
      if (Math.abs(steps[i]) * time > LAST_STEP && Math.abs(changes[i]) * time <= 2 * reach) {
        return false;
      }
    }
    return true;
  }

  private double[] toYields(double contractYield, double reach) {
    double time = lag;
    for (int i = 0; i < dates; i++) {
      time++;
      boolean solved =
          Math.abs(steps[i]) * time <= LAST_STEP && Math.abs(changes[i]) * time <= reach;
      changes[i] = solved ? contractYield + (1 + contractYield) * expm1(-changes[i]) : Double.NaN;
    }
    return changes;
  }

  /** Most changes are small, and there the series takes a fraction of {@code Math.exp}'s time. */
  private static double expm1(double x) {
    if (Math.abs(x) > SMALL) {
      return Math.exp(x) - 1;
    }
    return x
        + x * x * (1.0 / 2 + x * (1.0 / 6 + x * (1.0 / 24 + x * (1.0 / 120 + x * (1.0 / 720)))));
  }
}
